import { createGeometry, type Geometry, withLevels } from 'colonnade'

/** A low cushion of sprigs, dark at the roots and pale at the tips. It takes its colour from its placement. */
export function heather(): Geometry {
  return withLevels(sprigs(3, 0.3), [
    { geometry: sprigs(1, 0.5), below: 34 },
    { geometry: null, below: 13 },
  ])
}

/** Three-sided spikes, whose normals point up so that they are lit like the ground. */
function sprigs(count: number, radius: number): Geometry {
  const positions: number[] = []
  const colors: number[] = []
  const indices: number[] = []
  for (let sprig = 0; sprig < count; sprig++) {
    const [x, z] = [Math.cos(sprig * 2.1), Math.sin(sprig * 2.1)].map((part) => part * (0.5 - radius) * 1.2)
    const tip = positions.length / 3
    positions.push(x * 1.5, 0.46 - sprig * 0.07, z * 1.5)
    colors.push(1.5, 1.35, 1.45)
    for (let side = 0; side < 3; side++) {
      positions.push(x + radius * Math.sin(side * 2.1 + sprig), 0, z + radius * Math.cos(side * 2.1 + sprig))
      colors.push(0.55, 0.7, 0.45)
      indices.push(tip, tip + 1 + side, tip + 1 + ((side + 1) % 3))
    }
  }
  return createGeometry({ positions, colors, indices, normals: positions.map((_, at) => Number(at % 3 === 1)) })
}
