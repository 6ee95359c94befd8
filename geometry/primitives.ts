import { ColonnadeError, checkOptions, show } from '../ecs/errors.ts'
import { checkLength, checkSegments } from './checks.ts'
import { Geometry } from './geometry.ts'
import { GridBuilder } from './grid.ts'
import { lathe } from './lathe.ts'
import { arc } from './profile.ts'

/** The options of `box`. */
export interface BoxOptions {
  /** The edge, or [width, height, depth]. Default 1. */
  size?: number | readonly [number, number, number]
}

/** The options of `sphere`. */
export interface SphereOptions {
  /** Default 0.5. */
  radius?: number
  /** Around the equator; half as many run from pole to pole. From 3 to 1,024, default 32. */
  segments?: number
}

/** The options of `plane`. */
export interface PlaneOptions {
  /** The edge, or [width, depth]. Default 1. */
  size?: number | readonly [number, number]
  /** Along each edge. From 1 to 1,024, default 1. */
  segments?: number
}

/** For each face of a box: its normal, and the directions of right and down as seen from outside. */
// biome-ignore format: one face to a line
const FACES = [
  [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
  [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
  [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
  [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
  [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
  [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
]

/** A box about the origin. Each face shows the whole of a texture. */
export function box(options: BoxOptions = {}): Geometry {
  checkOptions('box', options, ['size'])
  const size = extents('box', options.size, 3)
  const builder = new GridBuilder()
  for (const [normal, right, down] of FACES) {
    builder.patch(1, 1, (u, v) => ({
      normal,
      position: size.map((edge, axis) => edge * (normal[axis] / 2 + right[axis] * (u - 0.5) + down[axis] * (v - 0.5))),
    }))
  }
  return new Geometry(builder.data, `box ${size}`)
}

/** A sphere about the origin, with its poles on the Y axis and the middle of a texture towards +Z. */
export function sphere(options: SphereOptions = {}): Geometry {
  checkOptions('sphere', options, ['radius', 'segments'])
  const radius = checkLength('sphere', 'radius', options.radius ?? 0.5)
  const segments = checkSegments('sphere', options.segments)
  const data = lathe(arc([0, 0], radius, 0, Math.PI, Math.ceil(segments / 2)), segments)
  return new Geometry(data, `sphere ${radius} ${segments}`)
}

/** A floor about the origin, facing +Y. */
export function plane(options: PlaneOptions = {}): Geometry {
  checkOptions('plane', options, ['size', 'segments'])
  const [width, depth] = extents('plane', options.size, 2)
  const segments = checkSegments('plane', options.segments ?? 1, 1)
  const { data } = new GridBuilder().patch(segments, segments, (u, v) => ({
    normal: [0, 1, 0],
    position: [(u - 0.5) * width, 0, (v - 0.5) * depth],
  }))
  return new Geometry(data, `plane ${width} ${depth} ${segments}`)
}

function extents(shape: string, size: number | readonly number[] = 1, count: number): number[] {
  const edges = typeof size === 'number' ? Array.from({ length: count }, () => size) : size
  if (edges?.length !== count) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${shape}: "size" must be one number or ${count}; got ${show(size)}.`)
  }
  return Array.from(edges, (edge) => checkLength(shape, 'size', edge))
}
