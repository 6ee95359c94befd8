import type { Vec3 } from 'colonnade'
import {
  type ColorStop,
  curve,
  multiply,
  type NoiseGraph,
  ridgedMulti,
  scaleBias,
  scalePoint,
  simplex,
  type TerrainLayer,
  turbulence,
} from 'colonnade/noise'

/** Takes metres and gives metres, with the sea at 0. Within it, frequencies are for each kilometre. */
export function createLand(): NoiseGraph {
  const continents = simplex({ frequency: 0.09, octaves: 7, persistence: 0.43, seed: 4 })
  // From the sea bed, by beaches, plains and foothills, to the peaks. No rise is much over twice the one before it,
  // or the curve would dip between points.
  const heights = curve(inKilometres(continents), [
    [-0.8, -110],
    [-0.35, -45],
    [-0.1, 0],
    [0.08, 45],
    [0.21, 125],
    [0.36, 290],
    [0.58, 610],
    [1.1, 1150],
  ])
  const ridges = ridgedMulti({ frequency: 0.42, octaves: 8, lacunarity: 2.05, seed: 7 })
  // The share of that height which is left once valleys are carved.
  const carving = scaleBias(turbulence(ridges, { frequency: 0.9, power: 0.1, roughness: 2 }), 0.36, 0.55)
  return multiply(heights, inKilometres(carving))
}

function inKilometres(source: NoiseGraph): NoiseGraph {
  return scalePoint(source, [0.001, 0.001, 0.001])
}

/** Over a beach, looking across a bay at the mountains. */
export const VIEWPOINT: { position: Vec3; target: Vec3 } = { position: [-3620, 70, 2460], target: [1500, 200, 1900] }

export const LAYERS: readonly TerrainLayer[] = [
  { color: '#dccd9c', bumps: 0.08 },
  { color: '#6f9440', bumps: 0.15, above: 2, heightBlend: 0.8 },
  { color: '#486f36', bumps: 0.35, above: 90, heightBlend: 60 },
  { color: '#7c7c4c', bumps: 0.4, above: 280, heightBlend: 110 },
  { color: '#77726b', bumps: 0.9, steeperThan: 0.7 },
  { color: '#7b7976', bumps: 0.9, above: 400, heightBlend: 80 },
  { color: '#f2f5fa', bumps: 0.3, roughness: 0.7, above: 490, heightBlend: 70, flatterThan: 0.92 },
]

/** The same land on a map. */
export const MAP_COLORS: readonly ColorStop[] = [
  [-50, '#0f3a5f'],
  [-10, '#1f6f94'],
  [0, '#58bdb9'],
  [0, '#dccd9c'],
  [6, '#7ca049'],
  [110, '#486f36'],
  [290, '#7c7c4c'],
  [420, '#7b7976'],
  [540, '#f2f5fa'],
]
