import { add, at, dot3 } from '../transform/simd.as'
import { foreshortened, isCovered } from './hidden.as'
import { Depths, HEIGHT, LEVELS, ROW_BYTES, rowOf, WIDTH } from './layout.as'
import { commit } from './sheet.as'
import { drawTriangle, facing } from './triangle.as'

// A frame calls `clear`, `draw` for each occluder, and `reduce`.
export { initialize } from './sheet.as'

declare const depthsAddress: usize
/** Four columns, from the occluder's space to view space. */
declare const matrix: usize
/** Its vertices in view space, 16 bytes each. */
declare const points: usize
/** For each of its triangles: the side that the camera sees, if that is drawn, and `TAKEN`. */
declare const states: usize
/** Triangles of the sheet that are yet to be drawn. */
declare const pending: usize

const ANTICLOCKWISE: u32 = 1
const CLOCKWISE: u32 = 2
const TAKEN: u32 = 4
/** The layout is in shape.ts. */
const TRIANGLE_BYTES: usize = 24

// @inline
function currentDepths(): Depths {
  return changetype<Depths>(depthsAddress)
}

export function clear(): void {
  for (let row = 0; row < HEIGHT; row++) {
    const pixels = rowOf(currentDepths(), 0, row)
    for (let x = 0; x < WIDTH; x += 4) v128.store(at(pixels, x), f32x4.splat(-Infinity))
  }
}

/** Draws a shape's triangles of the windings in `sides`. Returns false if earlier ones hide it, which spares that. */
export function draw(shape: usize, vertexCount: u32, triangleCount: u32, sides: u32): bool {
  const depths = currentDepths()
  if (!place(depths, shape, vertexCount)) return false
  const triangles = shape + vertexCount * 12
  for (let index: u32 = 0; index < triangleCount; index++) {
    const triangle = triangles + index * TRIANGLE_BYTES
    const turn = facing(depths, pointOf(triangle, 0), pointOf(triangle, 1), pointOf(triangle, 2))
    store<u32>(at(states, index), sides & (turn > 0 ? ANTICLOCKWISE : turn < 0 ? CLOCKWISE : 0))
  }
  for (let index: u32 = 0; index < triangleCount; index++) {
    const state = load<u32>(at(states, index))
    if (state === ANTICLOCKWISE || state === CLOCKWISE) drawSheet(depths, triangles, index, state)
  }
  return true
}

/** Writes `points`, and tells whether any may be in sight. */
function place(depths: Depths, positions: usize, count: u32): bool {
  let least = f32x4.splat(Infinity)
  let most = f32x4.splat(-Infinity)
  for (let index: u32 = 0; index < count; index++) {
    const x = v128.load32_splat(positions + index * 12)
    const y = v128.load32_splat(positions + index * 12, 4)
    const z = v128.load32_splat(positions + index * 12, 8)
    const turned = dot3(v128.load(matrix), v128.load(matrix, 16), v128.load(matrix, 32), x, y, z)
    const point = add(turned, v128.load(matrix, 48))
    v128.store(points + (index << 4), point)
    const seen = foreshortened(depths, point)
    least = f32x4.pmin(least, seen)
    most = f32x4.pmax(most, seen)
  }
  const nearest = f32x4.extract_lane(least, 2)
  return nearest < depths.near || !isCovered(depths, f32x4.shuffle(least, most, 0, 1, 4, 5), nearest, false)
}

/** Spreads from one triangle over all that are joined to it and show the same side. */
function drawSheet(depths: Depths, triangles: usize, seed: u32, side: u32): void {
  store<u32>(at(states, seed), side | TAKEN)
  store<u32>(pending, seed)
  for (let count: u32 = 1; count > 0; ) {
    const triangle = triangles + load<u32>(at(pending, --count)) * TRIANGLE_BYTES
    let outline: u32 = 0
    for (let edge: u32 = 0; edge < 3; edge++) {
      const neighbour = load<i32>(at(triangle, edge), 12)
      const state = neighbour < 0 ? 0 : load<u32>(at(states, neighbour))
      if ((state & side) === 0) outline |= 1 << edge
      if (state !== side) continue
      store<u32>(at(states, neighbour), side | TAKEN)
      store<u32>(at(pending, count++), neighbour)
    }
    drawTriangle(depths, pointOf(triangle, 0), pointOf(triangle, 1), pointOf(triangle, 2), outline)
  }
  commit(depths)
}

// @inline
function pointOf(triangle: usize, corner: u32): usize {
  return points + (load<u32>(at(triangle, corner)) << 4)
}

/** Builds the pyramid: each pixel is the furthest of the four below it. */
export function reduce(): void {
  for (let level = 1; level < LEVELS; level++) {
    for (let row = 0; row < HEIGHT >> level; row++) {
      const from = rowOf(currentDepths(), level - 1, row * 2)
      const to = rowOf(currentDepths(), level, row)
      for (let x = 0; x < WIDTH >> level; x += 4) {
        const block = at(from, x * 2)
        const low = f32x4.pmin(v128.load(block), v128.load(block, ROW_BYTES))
        const high = f32x4.pmin(v128.load(block, 16), v128.load(block + ROW_BYTES, 16))
        v128.store(at(to, x), f32x4.pmin(f32x4.shuffle(low, high, 0, 2, 4, 6), f32x4.shuffle(low, high, 1, 3, 5, 7)))
      }
    }
  }
}
