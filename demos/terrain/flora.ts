import { standardMaterial } from 'colonnade'
import { type NoiseGraph, type ScatterRule, scaleBias, simplex } from 'colonnade/noise'
import { fir, flower, maple, rock, tuft } from '../shared/plants.ts'

/** Islands about `metres` across. More `cover` joins them up. */
function patches(metres: number, cover: number, seed: number): NoiseGraph {
  return scaleBias(simplex({ frequency: 0.5 / metres, octaves: 3, seed }), 2.5, cover)
}

export function createFlora(): ScatterRule[] {
  const flat = standardMaterial({ roughness: 1, flatShading: true })
  const meadow = { material: standardMaterial({ roughness: 1 }), castShadow: false, lean: 0.5 }
  return [
    {
      geometry: fir(),
      material: flat,
      density: 0.004,
      distance: 3600,
      height: [4, 330],
      slope: [0, 0.62],
      mask: patches(330, 0.45, 1),
      scale: [1.3, 2.6],
      tint: ['#2c6243', '#54843c'],
    },
    {
      geometry: maple(),
      material: flat,
      density: 0.002,
      distance: 1500,
      height: [2.6, 70],
      slope: [0, 0.4],
      mask: patches(170, 0.5, 2),
      scale: [1, 2],
      tint: ['#4f9436', '#c9b236'],
    },
    {
      geometry: rock(),
      material: flat,
      density: 0.003,
      distance: 400,
      height: [-1.5, 900],
      mask: patches(60, 0.1, 3),
      scale: [0.4, 2.2],
      tint: ['#7d7872', '#aaa294'],
      lean: 1,
    },
    {
      ...meadow,
      geometry: tuft(),
      density: 1.4,
      distance: 60,
      height: [2.6, 260],
      slope: [0, 0.6],
      scale: [0.9, 1.8],
      tint: ['#5d8a38', '#86a647'],
    },
    {
      ...meadow,
      geometry: flower(),
      density: 0.5,
      distance: 80,
      height: [3, 120],
      slope: [0, 0.5],
      mask: patches(18, -0.1, 4),
      scale: [1, 1.7],
      tint: ['#9a6cf0', '#ff9ec4'],
    },
  ]
}
