import { quat, vec3 } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'

// Between a store, which has a column for each lane, and gl-matrix, which wants the lanes side by side.

type Vec3Lanes = Readonly<Record<'x' | 'y' | 'z', Float32Array>>
type QuatLanes = Readonly<Record<'x' | 'y' | 'z' | 'w', Float32Array>>

export function readVec3(out: vec3, { x, y, z }: Vec3Lanes, entity: Entity): vec3 {
  return vec3.set(out, x[entity], y[entity], z[entity])
}

export function writeVec3({ x, y, z }: Vec3Lanes, entity: Entity, value: vec3): void {
  x[entity] = value[0]
  y[entity] = value[1]
  z[entity] = value[2]
}

export function readQuat(out: quat, { x, y, z, w }: QuatLanes, entity: Entity): quat {
  return quat.set(out, x[entity], y[entity], z[entity], w[entity])
}

export function writeQuat(lanes: QuatLanes, entity: Entity, value: quat): void {
  writeVec3(lanes, entity, value)
  lanes.w[entity] = value[3]
}
