import { type ScatterRule, Terrain } from 'colonnade/noise'
import { fir, heather, maple, rock, tuft } from '../../shared/plants.ts'
import { LOOKS } from '../art/looks.ts'
import { HEATHER_LINE } from './glen.ts'
import { drifts, relief, woodland } from './relief.ts'

export const VIEW_DISTANCE = 850

/** The scatter rules that grow trees, by their place in the list. */
export const TREE_RULES = [0, 1]

export function createTerrain() {
  return Terrain({
    graph: relief(),
    horizontalScale: 1,
    heightScale: 1,
    cellSize: 3,
    chunkCells: 8,
    viewDistance: VIEW_DISTANCE,
    castShadow: false,
    water: true,
    material: LOOKS.ground,
    waterMaterial: LOOKS.water,
    scatters: flora(),
    workers: 1,
  })
}

function flora(): ScatterRule[] {
  const tree = { material: LOOKS.tree, mask: woodland(), slope: [0, 0.6] as const }
  const turf = { material: LOOKS.turf, castShadow: false, lean: 0.7, slope: [0, 0.6] as const }
  return [
    {
      ...tree,
      geometry: fir(),
      density: 0.012,
      distance: 380,
      height: [1.5, 60],
      scale: [0.9, 1.7],
      tint: ['#2a5a48', '#4d7a45'],
    },
    {
      ...tree,
      geometry: maple(),
      density: 0.004,
      distance: 260,
      height: [1, 22],
      scale: [0.8, 1.4],
      tint: ['#d9a62e', '#c8622a'],
    },
    {
      geometry: rock(),
      material: LOOKS.solid,
      density: 0.004,
      distance: 110,
      mask: drifts(30, 0.2, 3),
      scale: [0.3, 0.85],
      tint: ['#8b8890', '#b5ad9f'],
      lean: 1,
    },
    {
      ...turf,
      geometry: heather(),
      density: 0.3,
      mask: drifts(7, 0.6, 6),
      distance: 46,
      height: [HEATHER_LINE - 0.5, 70],
      scale: [0.8, 1.35],
      tint: ['#c4c0ff', '#ffe8e0'],
    },
    {
      ...turf,
      geometry: tuft(),
      density: 0.3,
      distance: 34,
      height: [0.5, HEATHER_LINE],
      mask: drifts(9, 0.55, 4),
      scale: [0.7, 1.2],
      tint: ['#6f9a3c', '#a9b04c'],
    },
  ]
}
