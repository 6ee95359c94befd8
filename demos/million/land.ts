import { type Color, type Geometry, toColor, type Vec3 } from 'colonnade'
import { type Face, faceted, mix } from '../shared/shapes.ts'

/** The land is a square of cells about the origin, in metres. The lake is at height 0. */
export const CELL = 10
export const CELLS = 160
export const EDGE = (CELL * CELLS) / 2
/** The radius of the open meadow that rings the lake. */
export const TRAIL = 190

const SAND = toColor('#c9b27c')
const LUSH = toColor('#4f9236')
const DRY = toColor('#9db247')
const WOOD = toColor('#35552a')
const CRAG = toColor('#857a78')

export function ramp(value: number, from: number, to: number): number {
  const share = Math.min(Math.max((value - from) / (to - from), 0), 1)
  return share * share * (3 - 2 * share)
}

/** From -1 to 1, in blotches about `size` across. */
export function blotches(x: number, z: number, size: number): number {
  const u = (x * 3) / size
  const v = (z * 3) / size
  return (Math.sin(u + 1.7 * Math.sin(v * 0.61 + size)) + Math.sin(v * 0.93 + 1.7 * Math.sin(u * 0.53 + size))) / 2
}

/** A lake in rolling hills, in a ring of mountains. */
export function hillsAt(x: number, z: number): number {
  const distance = Math.sqrt(x * x + z * z)
  const basin = ramp(distance + 38 * blotches(x, z, 110), 70, 215) * 17 - 7
  const hills = ramp(distance, 170, 430) * (26 + 24 * blotches(x, z, 170))
  const ridges = 1 - Math.abs(blotches(x, z, 260)) + 0.16 * blotches(x, z, 70)
  return basin + hills + ramp(distance, 480, 780) * (10 + 115 * ridges) + 1.6 * blotches(x, z, 45)
}

/** From 0, open ground, to 1, thick forest. */
export function woodsAt(x: number, z: number): number {
  const offTrail = ramp(Math.abs(Math.sqrt(x * x + z * z) - TRAIL), 10, 42)
  const height = hillsAt(x, z)
  return offTrail * ramp(blotches(x, z, 95), -0.4, 0.25) * ramp(height, 0.8, 3) * ramp(height, 125, 80)
}

export function grassColorAt(x: number, z: number): Color {
  return mix(LUSH, DRY, 0.45 + 0.5 * blotches(x, z, 38))
}

/** The hills as flat triangles, two to a cell. */
export class Land {
  private readonly heights = Float32Array.from({ length: (CELLS + 1) ** 2 }, (_, index) =>
    hillsAt((index % (CELLS + 1)) * CELL - EDGE, Math.floor(index / (CELLS + 1)) * CELL - EDGE),
  )

  /** On those triangles, so that what stands there neither floats nor sinks. */
  heightAt(x: number, z: number): number {
    const { heights } = this
    const u = (x + EDGE) / CELL
    const v = (z + EDGE) / CELL
    const first = Math.floor(v) * (CELLS + 1) + Math.floor(u)
    const most = Math.max(u % 1, v % 1)
    const least = Math.min(u % 1, v % 1)
    const between = u % 1 > v % 1 ? first + 1 : first + CELLS + 1
    return heights[first] * (1 - most) + heights[between] * (most - least) + heights[first + CELLS + 2] * least
  }

  /** A square of `size` cells. */
  tile(firstColumn: number, firstRow: number, size: number): Geometry {
    const faces: Face[] = []
    for (let row = firstRow; row < firstRow + size; row++) {
      for (let column = firstColumn; column < firstColumn + size; column++) {
        const [from, to] = [this.corner(column, row), this.corner(column + 1, row + 1)]
        faces.push(painted(from, to, this.corner(column + 1, row)), painted(from, this.corner(column, row + 1), to))
      }
    }
    return faceted(faces)
  }

  private corner(column: number, row: number): Vec3 {
    return [column * CELL - EDGE, this.heights[row * (CELLS + 1) + column], row * CELL - EDGE]
  }
}

function painted(a: Vec3, b: Vec3, c: Vec3): Face {
  const [x, y, z] = a.map((part, axis) => (part + b[axis] + c[axis]) / 3)
  const green = mix(grassColorAt(x, z), WOOD, woodsAt(x, z))
  return [a, b, c, mix(mix(SAND, green, ramp(y, -0.2, 1.2)), CRAG, ramp(y, 85, 125))]
}
