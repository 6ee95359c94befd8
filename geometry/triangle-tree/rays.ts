import { ColonnadeError, checkChoice, checkOptions, show } from '../../ecs/errors.ts'
import { checkCoordinates, putPoint } from './coordinates.ts'
import { RAY_WORDS, RAYS_AT_ONCE, type Workspace } from './workspace.ts'

/** A ray in the space of a tree's positions. Distances count lengths of `direction`, which need not be 1. */
export interface TriangleRay {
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

/** Words of the kernel's Ray. */
const NEAR = 0
const FAR = 1
const FACE_BITS = 2
const MASK = 3
const STOPS_AT_ANY = 12

/** Sets what the next casts look for. `mask` is the address of an alpha mask, or 0. */
export function putOptions(space: Workspace, options: TriangleRayOptions, mask: number, stopsAtAny: boolean): void {
  checkOptions('A ray query', options, OPTIONS)
  const { near = 0, far = Infinity, faces = 'both', alphaTest = true } = options
  if (typeof near !== 'number' || typeof far !== 'number' || !(near >= 0 && far >= 0)) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `A ray's "near" and "far" must be numbers, at least 0; got ${show(options.near ?? 0)} and ${show(options.far ?? Infinity)}.`,
    )
  }
  const { floats, words } = space.heap
  const ray = space.query >> 2
  floats[ray + NEAR] = near
  floats[ray + FAR] = far
  words[ray + FACE_BITS] = FACES.indexOf(checkChoice(`A ray's "faces"`, faces, FACES)) + 1
  words[ray + MASK] = alphaTest ? mask : 0
  words[ray + STOPS_AT_ANY] = stopsAtAny ? 1 : 0
}

/** Leaves the answer as the workspace's first hit. */
export function castOne(space: Workspace, tree: number, ray: TriangleRay): boolean {
  putPoint("A ray's origin", ray?.origin, space.heap.floats, space.rays >> 2)
  putPoint("A ray's direction", ray.direction, space.heap.floats, (space.rays >> 2) + 3)
  return space.kernel.castRays(tree, space.query, space.rays, space.hits, 1, space.stack) > 0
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
  read: (space: Workspace, out: Out, first: number, count: number) => void,
): number {
  const { floats } = space.heap
  const staged = space.rays >> 2
  const total = rays.length / RAY_WORDS
  let hitCount = 0
  for (let first = 0; first < total; first += RAYS_AT_ONCE) {
    const count = Math.min(RAYS_AT_ONCE, total - first)
    for (let word = 0; word < count * RAY_WORDS; word++) floats[staged + word] = rays[first * RAY_WORDS + word]
    hitCount += space.kernel.castRays(tree, space.query, space.rays, space.hits, count, space.stack)
    read(space, out, first, count)
  }
  return hitCount
}
