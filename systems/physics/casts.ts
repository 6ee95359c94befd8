import { vec4 } from 'gl-matrix'
import { ColonnadeError, checkChoice, checkNumber, checkOptions } from '../../ecs/errors.ts'
import type { Entity, Quat } from '../../ecs/schema.ts'
import { checkVector } from './check-vector.ts'
import { COLLIDER_FIELDS } from './fields.ts'
import { COLLIDER } from './rows.ts'
import { LARGEST } from './rules.ts'

/** Which colliders a cast can meet. */
export interface CastOptions {
  /** The greatest distance, in metres. Default `Infinity`. */
  far?: number
  /** A bit mask: only colliders whose `layers` share a bit with it. Default: all. */
  layers?: number
  /** Leaves out this entity and all below it. */
  ignore?: Entity | null
}

/** What `castShape` moves along a ray. Its sizes and their defaults are those of a `Collider`. */
export interface CastShape {
  shape: 'box' | 'sphere' | 'capsule' | 'cylinder'
  size?: ArrayLike<number>
  radius?: number
  height?: number
  /** A quaternion. Default: none. */
  rotation?: ArrayLike<number>
}

const SHAPES = ['box', 'sphere', 'capsule', 'cylinder'] as const
const LENGTH = { above: 0, max: LARGEST }

/** @internal Checks a shape, and gives it as a collider's row. */
export function readShape(description: CastShape): { row: Float64Array; turn: Quat } {
  checkOptions("A cast's shape", description, ['shape', 'size', 'radius', 'height', 'rotation'])
  const { size = [1, 1, 1], radius = 0.5, height = 1, rotation = [0, 0, 0, 1] } = description
  const shape = checkChoice('A cast\'s "shape"', description.shape, SHAPES)
  checkVector('A cast\'s "size"', size)
  checkVector('A cast\'s "rotation"', rotation, 4)
  const turn = vec4.normalize([0, 0, 0, 1], Array.from(rotation) as Quat) as Quat
  if (vec4.length(turn) === 0) throw new ColonnadeError('INVALID_ARGUMENT', 'A cast\'s "rotation" is all zeros.')
  const extents =
    shape === 'box'
      ? Array.from(size, (side) => checkNumber('Each side in a cast\'s "size"', side, LENGTH) / 2)
      : [checkNumber('A cast\'s "radius"', radius, LENGTH), checkNumber('A cast\'s "height"', height, LENGTH) / 2, 0]
  const row = new Float64Array(COLLIDER.length)
  row.set(extents, COLLIDER.extents)
  row[COLLIDER.shape] = COLLIDER_FIELDS.shape.indexOf(shape)
  return { row, turn }
}
