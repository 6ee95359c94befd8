import {
  add,
  clamp,
  constant,
  cylinders,
  max,
  min,
  multiply,
  type NoiseGraph,
  ridgedMulti,
  scaleBias,
  select,
  simplex,
  translatePoint,
} from 'colonnade/noise'
import { type Circle, FOLD, GLEN_RADIUS, LOCH, WOODS } from './glen.ts'

// These graphs take metres and give metres, with the water at 0.

/** `cylinders` falls in a straight line for half of this, and so measures distance. Beyond, the glen recurs. */
const PERIOD = 40_000

const waves = (metres: number, octaves: number, seed: number) => simplex({ frequency: 1 / metres, octaves, seed })

/** Negative within it. */
function distanceOutside({ x, z, radius }: Circle): NoiseGraph {
  const cone = translatePoint(cylinders({ frequency: 1 / PERIOD }), [-x, 0, -z])
  return scaleBias(cone, -PERIOD / 4, PERIOD / 4 - radius)
}

const distanceOutsideAll = ([first, second, ...rest]: readonly Circle[]) =>
  min(distanceOutside(first), distanceOutside(second), ...rest.map(distanceOutside))

/** Eases from `near` to `far` between two distances from the fold. */
function outwards(near: NoiseGraph, far: NoiseGraph, from: number, to: number): NoiseGraph {
  const bounds = { lower: (from + to) / 2, upper: PERIOD, edgeFalloff: (to - from) / 2 }
  return select(near, far, distanceOutside({ x: 0, z: 0, radius: 0 }), bounds)
}

const shore = () => add(distanceOutsideAll(LOCH), scaleBias(waves(70, 2, 5), 7))

/** A level green, in rolling pasture, in mountains, with a loch cut through them. */
export function relief(): NoiseGraph {
  const pasture = scaleBias(waves(170, 3, 11), 8, 9.5)
  const crags = scaleBias(ridgedMulti({ frequency: 1 / 620, octaves: 4, seed: 3 }), 0.5, 0.6)
  const mountains = multiply(crags, clamp(scaleBias(waves(2200, 1, 2), 120, 150), 30, 300))
  const green = outwards(constant(FOLD.level), max(pasture, constant(2.5)), 20, 70)
  const land = add(green, outwards(constant(0), mountains, GLEN_RADIUS - 50, 720))
  // Shelving at the water's edge, and steeper further up.
  const banks = max(scaleBias(shore(), 0.16), scaleBias(shore(), 0.6, -22), constant(-5))
  return min(land, banks)
}

/** Where trees grow: in the glen's woods, and in great stands beyond it. */
export function woodland(): NoiseGraph {
  const woods = scaleBias(distanceOutsideAll(WOODS), -0.3)
  return outwards(woods, scaleBias(waves(260, 2, 8), 2.2, 0.15), GLEN_RADIUS - 6, GLEN_RADIUS + 14)
}

/** Drifts about so many metres across, which keep off the fold's green. More `cover` joins them up. */
export function drifts(metres: number, cover: number, seed: number): NoiseGraph {
  return outwards(constant(0), scaleBias(waves(metres * 2, 2, seed), 2, cover), FOLD.radius + 1, FOLD.radius + 9)
}
