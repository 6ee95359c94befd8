import { mat4, vec3 } from 'gl-matrix'
import { type ColorInput, toColor } from '../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions } from '../ecs/errors.ts'
import { checkGeometry, checkNumbers } from './checks.ts'
import { type Geometry, MOST_VERTICES } from './geometry.ts'
import { merge, type Part } from './merge.ts'

export interface GeometryPartOptions {
  /** Multiplies the part's vertex colours. */
  color?: ColorInput
}

/** How far from 0, 0, 0, 1 rounding may leave the bottom row of an affine matrix, as after an inversion. */
const AFFINE_SLACK = 1e-5

/**
 * Merges geometries into one, each placed by the matrix that is current when it is added. As on a 2D canvas, every
 * move is made in the space that the moves before it have set up.
 */
export class GeometryBuilder {
  /** Replaced and never changed, so that parts and the stack can hold it. */
  private matrix = mat4.identity(new Float64Array(16))
  private readonly stack: mat4[] = []
  private readonly parts: Part[] = []
  private vertexCount = 0

  /** Saves the current matrix, for `pop`. */
  push(): this {
    this.stack.push(this.matrix)
    return this
  }

  /** Goes back to the matrix of the matching `push`. */
  pop(): this {
    const saved = this.stack.pop()
    if (!saved) throw new ColonnadeError('INVALID_ARGUMENT', 'builder.pop has no push to match. Call push first.')
    this.matrix = saved
    return this
  }

  translate(offset: ArrayLike<number>): this {
    const checked = checkNumbers('builder.translate: the offset', offset, [3], '[x, y, z]')
    this.matrix = mat4.translate(new Float64Array(16), this.matrix, checked)
    return this
  }

  /** Turns anticlockwise, as seen from the tip of `axis`. */
  rotate(radians: number, axis: ArrayLike<number>): this {
    checkNumber('builder.rotate: the angle', radians)
    const direction = checkNumbers('builder.rotate: the axis', axis, [3], '[x, y, z]')
    if (vec3.squaredLength(direction) === 0) {
      throw new ColonnadeError('INVALID_ARGUMENT', 'builder.rotate: the axis is zero. Give a direction.')
    }
    this.matrix = mat4.rotate(new Float64Array(16), this.matrix, radians, vec3.normalize(direction, direction))
    return this
  }

  /** By one factor, or [x, y, z]. A negative one mirrors. */
  scale(factor: number | ArrayLike<number>): this {
    const factors = typeof factor === 'number' ? [factor, factor, factor] : factor
    const checked = checkNumbers('builder.scale: the factor', factors, [3], 'one number or [x, y, z]')
    this.matrix = mat4.scale(new Float64Array(16), this.matrix, checked)
    return this
  }

  /** Applies an affine matrix: 16 numbers, column by column. */
  transform(matrix: ArrayLike<number>): this {
    const checked = checkNumbers('builder.transform: the matrix', matrix, [16], '16 finite numbers')
    const bottomRow = [checked[3], checked[7], checked[11], checked[15]]
    if (bottomRow.some((value, column) => Math.abs(value - (column === 3 ? 1 : 0)) > AFFINE_SLACK)) {
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        `builder.transform: the bottom row must be 0, 0, 0, 1; got ${bottomRow.join(', ')}. Give it column by column.`,
      )
    }
    this.matrix = mat4.multiply(new Float64Array(16), this.matrix, checked)
    return this
  }

  add(geometry: Geometry, options: GeometryPartOptions = {}): this {
    checkGeometry('builder.add', geometry)
    checkOptions('builder.add', options, ['color'])
    const color = options.color === undefined ? null : toColor(options.color, 'builder.add: "color"')
    const { topology } = this.parts[0]?.geometry ?? geometry
    if (geometry.topology !== topology) {
      throw new ColonnadeError(
        'INVALID_GEOMETRY',
        `builder.add cannot merge ${geometry.topology} with ${topology}. Use a builder for each topology.`,
      )
    }
    const vertexCount = this.vertexCount + geometry.vertexCount
    if (vertexCount > MOST_VERTICES) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `builder.add: a geometry has at most ${MOST_VERTICES} vertices; this would make ${vertexCount}. Split it.`,
      )
    }
    this.vertexCount = vertexCount
    this.parts.push({ geometry, matrix: this.matrix, color })
    return this
  }

  /** All that has been added so far, as one geometry. The builder is left as it was. */
  build(): Geometry {
    return merge(this.parts)
  }
}

/** Starts merging geometries into one. */
export function createGeometryBuilder(): GeometryBuilder {
  return new GeometryBuilder()
}
