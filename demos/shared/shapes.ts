import { type Color, createGeometry, type Geometry, type Vec3 } from 'colonnade'
import { vec4 } from 'gl-matrix'

export type Face = [a: Vec3, b: Vec3, c: Vec3, color: Color]

export function mix(from: Color, to: Color, amount: number): Color {
  const color: Color = [0, 0, 0, 0]
  vec4.lerp(color, from, to, Math.min(Math.max(amount, 0), 1))
  return color
}

export function withAlpha([r, g, b]: Color, alpha: number): Color {
  return [r, g, b, alpha]
}

/** Triangles that share no vertices, so each is shaded flat. */
export function faceted(faces: Face[]): Geometry {
  return createGeometry({
    positions: faces.flatMap(([a, b, c]) => [...a, ...b, ...c]),
    colors: faces.flatMap(([, , , color]) => [...color, ...color, ...color]),
  })
}

/** The faces of a right half, and their mirror images. */
export function mirrored(half: Face[]): Face[] {
  const flip = ([x, y, z]: Vec3): Vec3 => [-x, y, z]
  return [...half, ...half.map(([a, b, c, color]): Face => [flip(a), flip(c), flip(b), color])]
}

/** A sheet whose vertices are placed and painted by a function of `u` and `v`, which run from 0 to 1. */
export function sheet(columns: number, rows: number, vertexAt: (u: number, v: number) => [Vec3, Color]): Geometry {
  const positions: number[] = []
  const colors: number[] = []
  const indices: number[] = []
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [position, color] = vertexAt(column / columns, row / rows)
      positions.push(...position)
      colors.push(...color)
      const here = row * (columns + 1) + column
      const above = here + columns + 1
      if (row < rows && column < columns) indices.push(here, here + 1, above + 1, here, above + 1, above)
    }
  }
  return createGeometry({ positions, colors, indices })
}

/** A disc or ring that faces +Z and shades from stop to stop, listed from the middle outwards. */
export function radial(sides: number, stops: [radius: number, color: Color][]): Geometry {
  return sheet(stops.length - 1, sides, (u, v) => {
    const [radius, color] = stops[Math.round(u * (stops.length - 1))]
    return [[radius * Math.cos(v * 2 * Math.PI), radius * Math.sin(v * 2 * Math.PI), 0], color]
  })
}
