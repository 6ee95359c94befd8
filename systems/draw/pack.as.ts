import * as pose from '../transform/pose.as'
import { at, gather, mul, scatter } from '../transform/simd.as'

// Columns of Mesh.
declare const materialIds: usize
declare const colorR: usize
declare const colorG: usize
declare const colorB: usize
declare const colorA: usize
declare const receivesShadow: usize

declare const visible: usize
/** For each entry of `visible`, the row that it goes to. */
declare const places: usize
/** Instance rows, laid out as in render/draw-list.ts. */
declare const rows: usize

/**
 * Writes the rows of `count` visible entities. It goes in entity order and scatters whole rows, because one row is one
 * cache line, whereas drawing order would jump about in fifteen columns.
 */
export function pack(count: u32): void {
  // The last group is filled up with entity 0, and those rows land just past the end.
  v128.store(at(visible, count), i32x4.splat(0))
  v128.store(at(places, count), i32x4.splat(count))

  for (let item: u32 = 0; item < count; item += 4) {
    const entities = at(visible, item)
    const a = load<u32>(entities)
    const b = load<u32>(entities, 4)
    const c = load<u32>(entities, 8)
    const d = load<u32>(entities, 12)
    const rowA = rowOf(item)
    const rowB = rowOf(item + 1)
    const rowC = rowOf(item + 2)
    const rowD = rowOf(item + 3)

    // biome-ignore format: the arguments read best in their groups
    pose.compose(
      gather(pose.positionX, a, b, c, d), gather(pose.positionY, a, b, c, d), gather(pose.positionZ, a, b, c, d),
      gather(pose.rotationX, a, b, c, d), gather(pose.rotationY, a, b, c, d),
      gather(pose.rotationZ, a, b, c, d), gather(pose.rotationW, a, b, c, d),
      gather(pose.scaleX, a, b, c, d), gather(pose.scaleY, a, b, c, d), gather(pose.scaleZ, a, b, c, d),
      rowA, rowB, rowC, rowD,
    )
    copyIfPlaced(a, rowA)
    copyIfPlaced(b, rowB)
    copyIfPlaced(c, rowC)
    copyIfPlaced(d, rowD)

    const redGreen = packHalves(gather(colorR, a, b, c, d), gather(colorG, a, b, c, d))
    const blueAlpha = packHalves(gather(colorB, a, b, c, d), gather(colorA, a, b, c, d))
    const materials = gather(materialIds, a, b, c, d)
    const ids = i32x4(idOf(a), idOf(b), idOf(c), idOf(d))
    scatter(redGreen, blueAlpha, materials, ids, rowA + 48, rowB + 48, rowC + 48, rowD + 48)
  }
}

// @inline
function idOf(entity: u32): u32 {
  return entity | (u32(load<u8>(receivesShadow + entity)) << 24)
}

// @inline
function rowOf(item: u32): usize {
  return rows + (load<u32>(at(places, item)) << 6)
}

// @inline
function copyIfPlaced(entity: u32, row: usize): void {
  if (load<u8>(pose.isPlaced + entity) === 0) return
  const matrix = pose.matrixOf(entity)
  v128.store(row, v128.load(matrix))
  v128.store(row, v128.load(matrix, 16), 16)
  v128.store(row, v128.load(matrix, 32), 32)
}

/** As GLSL's packHalf2x16, with values clamped to what a half holds without a sign. */
// @inline
function packHalves(low: v128, high: v128): v128 {
  return v128.or(toHalf(low), i32x4.shl(toHalf(high), 16))
}

// @inline
function toHalf(value: v128): v128 {
  const clamped = f32x4.pmin(f32x4.pmax(f32x4.splat(0), value), f32x4.splat(65504))
  // Multiplying by 2^-112 moves the exponent from a float's bias to a half's; then 13 bits are rounded away.
  const rebiased = mul(clamped, i32x4.splat(15 << 23))
  return i32x4.shr_u(i32x4.add(rebiased, i32x4.splat(1 << 12)), 13)
}
