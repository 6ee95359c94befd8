import { mat3, mat4, type quat, type ReadonlyVec3, vec3, vec4 } from 'gl-matrix'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity, Quat, Store, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Interpolated, Transform } from './components.ts'
import { lookRotation } from './look-at.ts'

// Scratch space, which carries nothing from one call to the next.
const position: vec3 = [0, 0, 0]
const rotation: quat = [0, 0, 0, 1]
const scale: vec3 = [1, 1, 1]
const earlierVector: vec3 = [0, 0, 0]
const earlierRotation: quat = [0, 0, 0, 1]
const axes: vec3[] = [
  [0, 0, 0],
  [0, 0, 0],
  [0, 0, 0],
]
const local = /* @__PURE__ */ new Float64Array(16)
const product = /* @__PURE__ */ new Float64Array(16)

type Pose = Store<typeof Transform.schema>

/**
 * An entity's pose in the world, worked out from its columns and its ancestors', so it is never stale. With
 * `time.alpha` as `alpha`, it is the pose at which `Interpolated` entities are drawn.
 */
export function worldMatrix<Out extends mat4>(world: World, entity: Entity, out: Out, alpha = 1): Out {
  const current = world.store(Transform)
  const earlier = alpha < 1 ? world.store(Interpolated) : null
  let link: Entity | null = entity
  do {
    readPose(current, link)
    if (earlier?.remembered[link]) blendFrom(earlier, link, alpha)
    vec4.normalize(rotation, rotation)
    mat4.fromRotationTranslationScale(link === entity ? product : local, rotation, position, scale)
    if (link !== entity) mat4.multiply(product, local, product)
    link = world.parentOf(link)
  } while (link !== null)
  return mat4.copy(out, product) as Out
}

/** Where an entity is in the world. See `worldMatrix`. */
export function worldPosition<Out extends vec3>(world: World, entity: Entity, out: Out, alpha = 1): Out {
  return mat4.getTranslation(out, worldMatrix(world, entity, product, alpha)) as Out
}

/** Turns an entity so that its -Z points at `target`, a point in the world. */
export function lookAt(world: World, entity: Entity, target: ReadonlyVec3, up: ReadonlyVec3 = [0, 1, 0]): void {
  const toParent = inverseOf(world, world.parentOf(entity))
  const direction = vec3.transformMat4([0, 0, 0], target, toParent)
  vec3.subtract(direction, direction, world.get(entity, Transform).position)
  const localUp = vec3.transformMat3([0, 0, 0], up, mat3.fromMat4(mat3.create(), toParent))
  world.set(entity, Transform, { rotation: lookRotation([0, 0, 0, 1], direction, localUp) })
}

/** Rewrites the child's pose so that it stays put under `parent`. Shear, which a pose cannot hold, is lost. */
export function keepWorldPose(world: World, child: Entity, parent: Entity | null): void {
  const matrix = inverseOf(world, parent)
  mat4.multiply(matrix, matrix, worldMatrix(world, child, product))
  const pose = decompose(matrix)
  if (world.has(child, Transform)) world.set(child, Transform, pose)
  else world.add(child, Transform(pose))
  // The remembered pose was relative to the old parent.
  world.store(Interpolated).remembered[child] = 0
}

function inverseOf(world: World, entity: Entity | null): mat4 {
  const matrix = mat4.identity(new Float64Array(16))
  if (entity === null || mat4.invert(matrix, worldMatrix(world, entity, matrix))) return matrix
  throw new ColonnadeError(
    'INVALID_VALUE',
    `No pose can be worked out under ${world.describe(entity)}, whose scale is zero. Give it a scale first.`,
  )
}

/** The pose of a matrix, without its shear. */
export function decompose(
  matrix: mat4,
  out = { position: [0, 0, 0] as Vec3, rotation: [0, 0, 0, 1] as Quat, scale: [1, 1, 1] as Vec3 },
) {
  for (let axis = 0; axis < 3; axis++) {
    out.scale[axis] = vec3.length(vec3.set(axes[axis], matrix[axis * 4], matrix[axis * 4 + 1], matrix[axis * 4 + 2]))
  }
  if (mat4.determinant(matrix) < 0) out.scale[0] *= -1
  // A flattened axis points nowhere, but the other two tell where it would.
  if (out.scale[1] === 0) vec3.cross(axes[1], axes[2], axes[0])
  if (out.scale[2] === 0) vec3.cross(axes[2], axes[0], axes[1])
  mat4.getTranslation(out.position, matrix)
  lookRotation(out.rotation, vec3.negate(axes[2], axes[2]), axes[1])
  return out
}

function readPose(pose: Pose, entity: Entity): void {
  readVector(position, pose.position, entity)
  readVector(scale, pose.scale, entity)
  readVector(rotation, pose.rotation, entity)
  rotation[3] = pose.rotation.w[entity]
}

function blendFrom(earlier: Pose, entity: Entity, alpha: number): void {
  vec3.lerp(position, readVector(earlierVector, earlier.position, entity), position, alpha)
  vec3.lerp(scale, readVector(earlierVector, earlier.scale, entity), scale, alpha)
  readVector(earlierRotation, earlier.rotation, entity)
  earlierRotation[3] = earlier.rotation.w[entity]
  if (vec4.dot(earlierRotation, rotation) < 0) vec4.scale(earlierRotation, earlierRotation, -1)
  vec4.lerp(rotation, earlierRotation, rotation, alpha)
}

function readVector(out: vec3, { x, y, z }: Pose['position'], entity: Entity): vec3 {
  out[0] = x[entity]
  out[1] = y[entity]
  out[2] = z[entity]
  return out
}
