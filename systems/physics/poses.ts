import { mat4, vec4 } from 'gl-matrix'
import { type EntityListener, tell } from '../../ecs/entities.ts'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Entity, Quat, Store, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Interpolated, Transform } from '../transform/components.ts'
import { decompose, worldMatrix } from '../transform/pose.ts'
import { LARGEST } from './rules.ts'

// A pose is the start of a row of numbers: | position x y z | rotation x y z w | scale x y z |
export const POSITION = 0
export const ROTATION = 3
export const SCALE = 7
export const POSE_END = 10

/** Goes between Transforms, which are relative to parents, and Rapier's poses, which are not. */
export class Poses {
  private readonly world: World
  private readonly transform: Store<typeof Transform.schema>
  private readonly earlier: Store<typeof Interpolated.schema>
  private readonly parent: Uint32Array
  private readonly listeners: readonly EntityListener[]
  private readonly parts = { position: [0, 0, 0] as Vec3, rotation: [0, 0, 0, 1] as Quat, scale: [1, 1, 1] as Vec3 }
  private readonly local = new Float64Array(POSE_END)
  private readonly product = new Float64Array(16)
  private readonly factor = new Float64Array(16)

  constructor(world: World) {
    this.world = world
    this.transform = world.store(Transform)
    this.earlier = world.store(Interpolated)
    this.parent = world.registry.hierarchy.parent
    this.listeners = world.registry.table(Transform).onWrite
  }

  /** The pose in the world. A root's is its columns, to the bit. */
  read(entity: Entity, pose: Float64Array): void {
    const { position } = this.transform
    this.readLocal(entity, pose)
    // Most ancestors only group things, and for those the matrices can be spared.
    let above = this.parent[entity]
    for (; above !== 0 && this.onlyShifts(above); above = this.parent[above]) {
      pose[POSITION] += position.x[above]
      pose[POSITION + 1] += position.y[above]
      pose[POSITION + 2] += position.z[above]
    }
    if (above !== 0) this.split(worldMatrix(this.world, entity, this.product), pose)
  }

  /** The pose as seen from `frame`, which stands in for that of the ancestor `owner`. */
  readBelow(entity: Entity, owner: Entity, frame: Float64Array, pose: Float64Array): void {
    const { product, factor, local } = this
    mat4.identity(product)
    for (let link = entity; link !== owner; link = this.parent[link]) {
      this.readLocal(link, local)
      mat4.multiply(product, this.compose(local, factor), product)
    }
    this.split(mat4.multiply(product, this.compose(frame, factor), product), pose)
  }

  /** Moves an entity to a pose in the world, and leaves in `pose` what `read` will now give, but for the scale. */
  write(entity: Entity, pose: Float64Array, turns: boolean): void {
    const { position, rotation } = this.transform
    const isRoot = this.parent[entity] === 0
    if (!isRoot && !this.localize(entity, pose)) return
    const local = isRoot ? pose : this.local
    position.x[entity] = local[POSITION]
    position.y[entity] = local[POSITION + 1]
    position.z[entity] = local[POSITION + 2]
    if (turns) {
      rotation.x[entity] = local[ROTATION]
      rotation.y[entity] = local[ROTATION + 1]
      rotation.z[entity] = local[ROTATION + 2]
      rotation.w[entity] = local[ROTATION + 3]
    }
    this.read(entity, this.local)
    for (let at = 0; at < SCALE; at++) pose[at] = this.local[at]
    // As a checked write would, so that a body that is Static is drawn where it is.
    tell(this.listeners, entity)
  }

  /** Keeps an `Interpolated` entity that was teleported from being drawn on the way, unless only an ancestor moved. */
  forgetEarlier(entity: Entity): void {
    const { x, y, z } = this.transform.position
    const { position, remembered } = this.earlier
    const isSame =
      x[entity] === position.x[entity] && y[entity] === position.y[entity] && z[entity] === position.z[entity]
    if (!isSame) remembered[entity] = 0
  }

  /** Into `local`. It fails under a scale of zero. */
  private localize(entity: Entity, pose: Float64Array): boolean {
    const { product, factor, local } = this
    if (!mat4.invert(product, worldMatrix(this.world, this.parent[entity], product))) return false
    mat4.multiply(product, product, this.compose(pose, factor))
    // Its own scale stays as it is, so any mirror in that must not end up in the rotation too.
    this.readLocal(entity, local)
    for (let at = 0; at < 12; at++) if (local[SCALE + (at >> 2)] < 0) product[at] *= -1
    this.split(product, local)
    return true
  }

  private onlyShifts(entity: Entity): boolean {
    const { rotation, scale } = this.transform
    const isUpright = rotation.x[entity] === 0 && rotation.y[entity] === 0 && rotation.z[entity] === 0
    return isUpright && scale.x[entity] === 1 && scale.y[entity] === 1 && scale.z[entity] === 1
  }

  private readLocal(entity: Entity, pose: Float64Array): void {
    const { position, rotation, scale } = this.transform
    pose[POSITION] = position.x[entity]
    pose[POSITION + 1] = position.y[entity]
    pose[POSITION + 2] = position.z[entity]
    pose[ROTATION] = rotation.x[entity]
    pose[ROTATION + 1] = rotation.y[entity]
    pose[ROTATION + 2] = rotation.z[entity]
    pose[ROTATION + 3] = rotation.w[entity]
    pose[SCALE] = scale.x[entity]
    pose[SCALE + 1] = scale.y[entity]
    pose[SCALE + 2] = scale.z[entity]
  }

  private compose(pose: Float64Array, matrix: Float64Array): mat4 {
    const { position, rotation, scale } = this.parts
    rotationOf(pose, rotation)
    return mat4.fromRotationTranslationScale(matrix, rotation, take(position, pose, POSITION), take(scale, pose, SCALE))
  }

  private split(matrix: mat4, pose: Float64Array): void {
    const { position, rotation, scale } = decompose(matrix, this.parts)
    put(pose, POSITION, position)
    put(pose, ROTATION, rotation)
    put(pose, SCALE, scale)
  }
}

/** Fills `out` from a row. */
export function take<Out extends number[]>(out: Out, row: Float64Array | Float32Array, start: number): Out {
  for (let at = 0; at < out.length; at++) out[at] = row[start + at]
  return out
}

export function put(row: Float64Array, start: number, numbers: readonly number[]): void {
  for (let at = 0; at < numbers.length; at++) row[start + at] = numbers[at]
}

/** Of unit length, which a Transform's need not be. */
export function rotationOf(pose: Float64Array, out: Quat): Quat {
  return vec4.normalize(out, take(out, pose, ROTATION)) as Quat
}

/** Throws unless Rapier can take the pose: one NaN would spread to all that it touches. */
export function checkPose(pose: Float64Array): void {
  for (let at = 0; at < POSE_END; at++) {
    if (Math.abs(pose[at]) <= LARGEST) continue
    const part = at < ROTATION ? 'position' : at < SCALE ? 'rotation' : 'scale'
    const code = Number.isFinite(pose[at]) ? 'LIMIT_EXCEEDED' : 'NOT_FINITE'
    throw new ColonnadeError(code, `Its ${part} in the world must be within ±${LARGEST}; got ${show(pose[at])}.`)
  }
  if (pose[ROTATION] || pose[ROTATION + 1] || pose[ROTATION + 2] || pose[ROTATION + 3]) return
  throw new ColonnadeError('INVALID_VALUE', 'Its rotation is all zeros.')
}
