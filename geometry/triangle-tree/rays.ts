import { ColonnadeError, checkChoice, checkOptions, show } from '../../ecs/errors.ts'
import { checkCoordinates, putPoint } from './coordinates.ts'
import { HIT_WORDS, RAY_WORDS, type Workspace } from './workspace.ts'

/** A ray in the space of a tree's positions. Distances count lengths of `direction`, which need not be 1. */
export interface RayInput {
  readonly origin: ArrayLike<number>
  readonly direction: ArrayLike<number>
}

/** Which hits count. */
export interface TriangleRayOptions {
  /** The least distance. Default 0. */
  near?: number
  /** The greatest distance. Default `Infinity`. */
  far?: number
  /** The side from which a triangle can be hit. Its corners run anticlockwise from the front. Default `'both'`. */
  faces?: 'front' | 'back' | 'both'
  /** `false` ignores the tree's alpha mask. Default `true`. */
  alphaTest?: boolean
}

const OPTIONS = ['near', 'far', 'faces', 'alphaTest']
/** In the order of the kernel's bits, from 1. */
const FACES = ['front', 'back', 'both'] as const

/** The more rays are sorted together, the more nodes they share. This many take 10 MB of scratch. */
const RAYS_AT_ONCE = 2 ** 17

/** Words of the kernel's Ray. */
const NEAR = 0
const FAR = 1
const FACE_BITS = 2
const MASK = 3
const STOPS_AT_ANY = 12

/** Sets what the next casts look for. `mask` is the address of an alpha mask, or 0. */
export function putOptions(space: Workspace, options: TriangleRayOptions, mask: number, stopsAtAny: boolean): void {
  checkOptions('A ray query', options, OPTIONS)
  const { faces = 'both', alphaTest = true } = options
  const { floats, words } = space.heap
  const ray = space.query >> 2
  // Where a load sees both fractions and missing properties, V8 boxes the fractions. Asking first keeps them apart.
  floats[ray + NEAR] = 'near' in options ? (options.near ?? 0) : 0
  floats[ray + FAR] = 'far' in options ? (options.far ?? Infinity) : Infinity
  if (!(floats[ray + NEAR] >= 0 && floats[ray + FAR] >= 0)) {
    const name = floats[ray + NEAR] >= 0 ? 'far' : 'near'
    throw new ColonnadeError('INVALID_ARGUMENT', `A ray's "${name}" must be at least 0; got ${show(options[name])}.`)
  }
  words[ray + FACE_BITS] = FACES.indexOf(checkChoice(`A ray's "faces"`, faces, FACES)) + 1
  words[ray + MASK] = alphaTest ? mask : 0
  words[ray + STOPS_AT_ANY] = stopsAtAny ? 1 : 0
}

/** Leaves the answer in the workspace's hit. */
export function castOne(space: Workspace, tree: number, ray: RayInput): boolean {
  putPoint("A ray's origin", ray?.origin, space.heap.floats, space.ray >> 2)
  putPoint("A ray's direction", ray.direction, space.heap.floats, (space.ray >> 2) + 3)
  return space.kernel.castRays(tree, space.query, space.ray, space.hit, 1, space.stack, 0) > 0
}

/** Checks a batch, and returns how many rays it has. */
export function countRays(rays: Float32Array): number {
  if (!(rays instanceof Float32Array) || rays.length % RAY_WORDS !== 0) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `Rays must be a Float32Array with six numbers for each: an origin and a direction; got ${show(rays)}.`,
    )
  }
  checkCoordinates('rays', rays, 0, rays.length)
  return rays.length / RAY_WORDS
}

/** Casts a checked batch piece by piece, lets `read` copy out each piece's answers, and counts the hits. */
export function castMany<Out>(
  space: Workspace,
  tree: number,
  rays: Float32Array,
  out: Out,
  read: (space: Workspace, hits: number, out: Out, first: number, count: number) => void,
): number {
  const { heap, kernel } = space
  const total = rays.length / RAY_WORDS
  let hitCount = 0
  for (let first = 0; first < total; first += RAYS_AT_ONCE) {
    const count = Math.min(RAYS_AT_ONCE, total - first)
    const hits = space.borrow(count * (HIT_WORDS + RAY_WORDS) + kernel.sortWords(tree, count))
    const staged = hits + count * HIT_WORDS * 4
    const order = staged + count * RAY_WORDS * 4
    const { floats } = heap
    for (let word = 0; word < count * RAY_WORDS; word++) floats[(staged >> 2) + word] = rays[first * RAY_WORDS + word]
    hitCount += kernel.castRays(tree, space.query, staged, hits, count, space.stack, order)
    read(space, hits, out, first, count)
  }
  return hitCount
}
