import { ColonnadeError, checkOptions, show } from '../../ecs/errors.ts'
import { HIT_WORDS, type Workspace } from './workspace.ts'

/** Where a ray met a triangle. */
export interface TriangleHit {
  /** Its corners are `indices[3 * triangle]` and the next two. */
  triangle: number
  /** The point is `origin + distance * direction`. */
  distance: number
  /** The weights of the three corners, which add up to 1. */
  readonly barycentrics: [a: number, b: number, c: number]
  /** Of the triangle's front, whichever side was hit, and of unit length. */
  readonly normal: [x: number, y: number, z: number]
  /** Whether the ray came from behind. */
  backFace: boolean
}

/** The arrays that a batch of rays fills. A miss has triangle -1, distance `Infinity`, and zeros for the rest. */
export interface TriangleHits {
  /** One for each ray. */
  readonly triangles: Int32Array
  /** One for each ray. */
  readonly distances?: Float32Array
  /** Three for each ray. */
  readonly barycentrics?: Float32Array
  /** Three for each ray. */
  readonly normals?: Float32Array
}

/** Makes the object that `closestHit` fills, to be used again and again. */
export function createTriangleHit(): TriangleHit {
  return { triangle: -1, distance: Infinity, barycentrics: [NaN, NaN, NaN], normal: [NaN, NaN, NaN], backFace: false }
}

/** Words of the kernel's Hit, which starts with the triangle. */
const DISTANCE = 1
const U = 2
const V = 3
const NORMAL = 4
const FACE = 7
const BACK = 2

const ARRAYS = ['triangles', 'distances', 'barycentrics', 'normals']

export function checkHit(out: TriangleHit): void {
  if (out?.barycentrics && out.normal) return
  throw new ColonnadeError('INVALID_ARGUMENT', `closestHit fills a hit from createTriangleHit(); got ${show(out)}.`)
}

export function checkHits(out: TriangleHits, count: number): void {
  checkOptions('closestHits: "out"', out, ARRAYS)
  checkArray('closestHits: "triangles"', out.triangles, Int32Array, count)
  if (out.distances) checkArray('closestHits: "distances"', out.distances, Float32Array, count)
  if (out.barycentrics) checkArray('closestHits: "barycentrics"', out.barycentrics, Float32Array, count * 3)
  if (out.normals) checkArray('closestHits: "normals"', out.normals, Float32Array, count * 3)
}

export function checkArray(label: string, array: unknown, Type: new () => ArrayLike<number>, length: number): void {
  if (array instanceof Type && array.length >= length) return
  const problem =
    array instanceof Type
      ? `has room for ${array.length} numbers, and needs ${length}`
      : `must be of type ${Type.name}; got ${show(array)}`
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} ${problem}.`)
}

export function readHit(space: Workspace, out: TriangleHit): void {
  const { floats, words } = space.heap
  const hit = space.hit >> 2
  out.triangle = words[hit]
  out.distance = floats[hit + DISTANCE]
  out.barycentrics[0] = Math.max(0, 1 - floats[hit + U] - floats[hit + V])
  out.barycentrics[1] = floats[hit + U]
  out.barycentrics[2] = floats[hit + V]
  for (let axis = 0; axis < 3; axis++) out.normal[axis] = floats[hit + NORMAL + axis]
  out.backFace = words[hit + FACE] === BACK
}

export function readHits(space: Workspace, hits: number, out: TriangleHits, first: number, count: number): void {
  const { floats, words } = space.heap
  const { triangles, distances, barycentrics, normals } = out
  for (let ray = first, hit = hits >> 2; ray < first + count; ray++, hit += HIT_WORDS) {
    const missed = words[hit] < 0
    triangles[ray] = words[hit]
    if (distances) distances[ray] = missed ? Infinity : floats[hit + DISTANCE]
    if (barycentrics) {
      barycentrics[ray * 3] = missed ? 0 : Math.max(0, 1 - floats[hit + U] - floats[hit + V])
      barycentrics[ray * 3 + 1] = missed ? 0 : floats[hit + U]
      barycentrics[ray * 3 + 2] = missed ? 0 : floats[hit + V]
    }
    if (normals) {
      for (let axis = 0; axis < 3; axis++) normals[ray * 3 + axis] = missed ? 0 : floats[hit + NORMAL + axis]
    }
  }
}

export function readFlags(space: Workspace, hits: number, out: Uint8Array, first: number, count: number): void {
  const { words } = space.heap
  for (let ray = 0; ray < count; ray++) out[first + ray] = words[(hits >> 2) + ray * HIT_WORDS] < 0 ? 0 : 1
}
