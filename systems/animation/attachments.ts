import { mat4, quat, vec3 } from 'gl-matrix'
import type { Entity, Quat, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Transform } from '../transform/components.ts'
import { decompose } from '../transform/pose.ts'
import { Attachment } from './components.ts'
import type { Skeleton } from './skeleton.ts'

// Scratch space, which carries nothing from one call to the next.
const matrix = /* @__PURE__ */ new Float64Array(16)
const offset = /* @__PURE__ */ new Float64Array(16)
const pose = { position: [0, 0, 0] as Vec3, rotation: [0, 0, 0, 1] as Quat, scale: [1, 1, 1] as Vec3 }

/** Puts an entity where its joint is in the skeleton's matrices. Shear, which a Transform cannot hold, is lost. */
export function followJoint(world: World, skeleton: Skeleton, entity: Entity): void {
  const given = world.store(Attachment)
  const { position, rotation, scale } = pose
  vec3.set(position, given.position.x[entity], given.position.y[entity], given.position.z[entity])
  quat.set(
    rotation,
    given.rotation.x[entity],
    given.rotation.y[entity],
    given.rotation.z[entity],
    given.rotation.w[entity],
  )
  vec3.set(scale, given.scale.x[entity], given.scale.y[entity], given.scale.z[entity])
  mat4.fromRotationTranslationScale(offset, quat.normalize(rotation, rotation), position, scale)
  skeleton.matrixOf(skeleton.rig.jointIndex(given.joint.get(entity)), matrix)
  decompose(mat4.multiply(matrix, matrix, offset), pose)

  const out = world.store(Transform)
  out.position.x[entity] = position[0]
  out.position.y[entity] = position[1]
  out.position.z[entity] = position[2]
  out.rotation.x[entity] = rotation[0]
  out.rotation.y[entity] = rotation[1]
  out.rotation.z[entity] = rotation[2]
  out.rotation.w[entity] = rotation[3]
  out.scale.x[entity] = scale[0]
  out.scale.y[entity] = scale[1]
  out.scale.z[entity] = scale[2]
}
