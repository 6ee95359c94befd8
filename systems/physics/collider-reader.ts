import { vec3 } from 'gl-matrix'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity, Quat, Vec3 } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Columns } from './columns.ts'
import { BOX, CAPSULE, DYNAMIC, FIXED, HULL, MESH, SPHERE, TERRAIN } from './fields.ts'
import { checkPose, POSE_END, POSITION, ROTATION, rotationOf, SCALE } from './poses.ts'
import { BODY, type BodyLink, CHARACTER, COLLIDER } from './rows.ts'
import { digestOf } from './shapes.ts'
import { siteOf } from './terrain/site.ts'

/** Things that grow from nothing, or shrink away, keep this much. */
const LEAST_SCALE = 1e-3

/** Works out what Rapier should know of a collider. */
export class ColliderReader {
  readonly row = new Float64Array(COLLIDER.length)
  private readonly columns: Columns
  private readonly digests = new WeakMap<Geometry, number>()
  private readonly frame = new Float64Array(POSE_END)
  private readonly offset: Vec3 = [0, 0, 0]
  private readonly rotation: Quat = [0, 0, 0, 1]

  constructor(columns: Columns) {
    this.columns = columns
  }

  read(entity: Entity, owner: BodyLink | undefined): void {
    const { row } = this
    const { store } = this.columns.collider
    const geometry = store.geometry.get(entity)
    row[COLLIDER.shape] = store.shape[entity]
    row[COLLIDER.digest] = geometry ? this.digest(geometry) : 0
    row[COLLIDER.friction] = store.friction[entity]
    row[COLLIDER.bounce] = store.bounce[entity]
    row[COLLIDER.density] = store.density[entity]
    row[COLLIDER.groups] = store.layers[entity] * 0x10000 + store.collidesWith[entity]
    row[COLLIDER.owner] = owner?.entity ?? 0
    row[COLLIDER.ownerHandle] = owner?.handle ?? -1
    if (store.shape[entity] === TERRAIN) {
      row.fill(0, 0, POSE_END)
      row[ROTATION + 3] = 1
      row[COLLIDER.digest] = siteOf(this.columns.app, entity)?.description.field.cellSize ?? 0
      return
    }
    if (owner) this.readPoseIn(entity, owner)
    else this.columns.poses.read(entity, row)
    this.applyOffset(entity)
    this.readExtents(entity)
  }

  /** Throws unless the row makes a collider. With `isOnlyMoved`, all but its pose is known to be right. */
  check(entity: Entity, owner: BodyLink | undefined, isOnlyMoved: boolean): void {
    const { row, columns } = this
    if (!isOnlyMoved) columns.check(entity, columns.collider.component)
    checkPose(row)
    const problem = mismatch(row, owner?.told[BODY.kind] ?? FIXED, owner?.entity === entity)
    if (problem) throw new ColonnadeError('INVALID_VALUE', problem)
  }

  private readPoseIn(entity: Entity, owner: BodyLink): void {
    const { row, frame } = this
    const { poses } = this.columns
    // Rapier's bodies have no scale, and those of characters no rotation either, so colliders take these on.
    const isOwn = owner.entity === entity
    const target = isOwn ? row : frame
    const kept = !isOwn && owner.told[BODY.kind] === CHARACTER ? ROTATION : SCALE
    for (let at = 0; at < POSE_END; at++) target[at] = at >= kept ? owner.told[at] : at === ROTATION + 3 ? 1 : 0
    if (!isOwn) poses.readBelow(entity, owner.entity, frame, row)
  }

  private applyOffset(entity: Entity): void {
    const { row, offset } = this
    const { x, y, z } = this.columns.collider.store.offset
    if (x[entity] === 0 && y[entity] === 0 && z[entity] === 0) return
    offset[0] = x[entity] * row[SCALE]
    offset[1] = y[entity] * row[SCALE + 1]
    offset[2] = z[entity] * row[SCALE + 2]
    vec3.transformQuat(offset, offset, rotationOf(row, this.rotation))
    for (let axis = 0; axis < 3; axis++) row[POSITION + axis] += offset[axis]
  }

  private readExtents(entity: Entity): void {
    const { row } = this
    const { size, radius, height } = this.columns.collider.store
    const shape = row[COLLIDER.shape]
    const x = Math.max(Math.abs(row[SCALE]), LEAST_SCALE)
    const y = Math.max(Math.abs(row[SCALE + 1]), LEAST_SCALE)
    const z = Math.max(Math.abs(row[SCALE + 2]), LEAST_SCALE)
    const at = COLLIDER.extents
    if (shape === BOX) {
      row[at] = (x * size.x[entity]) / 2
      row[at + 1] = (y * size.y[entity]) / 2
      row[at + 2] = (z * size.z[entity]) / 2
    } else if (shape >= HULL) {
      row[at] = row[SCALE] < 0 ? -x : x
      row[at + 1] = row[SCALE + 1] < 0 ? -y : y
      row[at + 2] = row[SCALE + 2] < 0 ? -z : z
    } else {
      row[at] = radius[entity] * Math.max(x, z, shape === SPHERE ? y : 0)
      row[at + 1] = shape === SPHERE ? 0 : (y * height[entity]) / 2
      row[at + 2] = 0
    }
  }

  private digest(geometry: Geometry): number {
    let digest = this.digests.get(geometry)
    if (digest === undefined) {
      digest = digestOf(geometry.positions, digestOf(geometry.indices))
      this.digests.set(geometry, digest)
    }
    return digest
  }
}

/** The rules that span components, which no single `validate` can see. */
function mismatch(row: Float64Array, kind: number, isOwn: boolean): string | undefined {
  const shape = row[COLLIDER.shape]
  if (kind === CHARACTER && isOwn && shape !== CAPSULE && shape !== SPHERE) {
    return "A Character's Collider must have the shape 'capsule' or 'sphere'."
  }
  if (shape === MESH && kind === DYNAMIC) {
    return "A mesh has no inside, so it cannot be part of a dynamic body. Use a 'hull', or several on children."
  }
  if (shape !== TERRAIN) return
  if (kind !== FIXED) return 'A terrain cannot move. Take away the Body at or above it.'
  if (row[COLLIDER.digest] === 0) return "The shape 'terrain' needs a Terrain on the same entity."
}
