import { at } from '../transform/simd.as'
import { centerX, centerY, centerZ, moversFrom, radius } from '../visibility/spheres.as'
import { distancesTo, lanesWithin, Shape } from './shape.as'

declare const layers: usize
declare const shapeAddress: usize
declare const touched: usize

/** Lists in `touched` the movers from `start`, a multiple of 32, to `end` that the shape touches. Returns how many. */
export function sweep(start: u32, end: u32): u32 {
  const shape = changetype<Shape>(shapeAddress)
  let count: u32 = 0
  for (let block = start; block < end; block += 32) {
    for (let first = block, bits = moversFrom(block); bits !== 0; first += 4, bits >>= 4) {
      if ((bits & 15) === 0) continue
      const x = v128.load(at(centerX, first))
      const y = v128.load(at(centerY, first))
      const z = v128.load(at(centerZ, first))
      const distances = distancesTo(shape, x, y, z, v128.load(at(radius, first)), v128.load(at(layers, first)))
      for (let lanes = bits & lanesWithin(shape, distances); lanes !== 0; lanes &= lanes - 1) {
        store<u32>(at(touched, count++), first + ctz(lanes))
      }
    }
  }
  return count
}
