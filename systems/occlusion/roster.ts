import { vec3 } from 'gl-matrix'
import type { Entity, HandleColumn } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { View } from '../camera/view.ts'
import type { Statics } from '../static/statics.ts'
import { worldMatrix } from '../transform/pose.ts'
import { fromRows, toRows, transformSphere } from '../transform/rows.ts'
import { Mesh } from '../visibility/components.ts'
import type { Culler } from '../visibility/culler.ts'

/** Of those in view, this many are tried in a frame. */
const MOST_CHOSEN = 512
/** An occluder whose sphere spans less of the picture's height hides too little to be worth drawing. */
const LEAST_SHARE = 1 / 32

/** Knows where the occluders are, and chooses those that look largest. */
export class Roster {
  /** The result of `choose`, from the largest down. */
  readonly chosen = new Uint32Array(MOST_CHOSEN)
  /** The world sphere of the entity that was last located: its mesh's, if it has one. */
  readonly sphere = new Float32Array(4)
  private readonly shares = new Float64Array(MOST_CHOSEN)
  private readonly world: World
  private readonly statics: Statics
  private readonly culler: Culler
  private readonly ownGeometries: HandleColumn<Geometry | null>
  private readonly meshGeometries: HandleColumn<Geometry | null>
  private readonly hasMesh: Uint8Array
  /** By entity: whether it is static, and is in `stillSpheres` and `stillMatrices`. */
  private readonly isSettled: Uint8Array
  private readonly stillSpheres: Float32Array
  /** Kept, so that a raw write, which does not move a static mesh, does not move its occluder either. */
  private readonly stillMatrices = new Map<Entity, Float64Array>()
  // Scratch space.
  private readonly matrix = new Float64Array(16)
  private readonly rows = new Float32Array(12)
  private readonly local = new Float32Array(4)

  constructor(world: World, statics: Statics, culler: Culler, ownGeometries: HandleColumn<Geometry | null>) {
    this.world = world
    this.statics = statics
    this.culler = culler
    this.ownGeometries = ownGeometries
    this.meshGeometries = world.store(Mesh).geometry
    this.hasMesh = world.registry.table(Mesh).present
    this.isSettled = new Uint8Array(world.columnLength)
    this.stillSpheres = new Float32Array(world.columnLength * 4)
  }

  /** Call it when anything about a static entity has changed. */
  readonly unsettle = (entity: Entity): void => {
    if (this.isSettled[entity]) this.stillMatrices.delete(entity)
    this.isSettled[entity] = 0
  }

  /** Fills `chosen` from `entities`, and returns how many it took. */
  choose(entities: readonly Entity[], view: View): number {
    const { chosen, shares, sphere, isSettled, stillSpheres } = this
    const { planes } = view
    let count = 0
    for (let index = 0; index < entities.length; index++) {
      const entity = entities[index]
      // Most leave here, before their spheres are copied.
      if (isSettled[entity] && !isInside(planes, stillSpheres, entity * 4)) continue
      this.locate(entity)
      if (!isInside(planes, sphere, 0)) continue
      const share = shareOf(sphere, view)
      if (!(share >= LEAST_SHARE) || (count === MOST_CHOSEN && share <= shares[count - 1])) continue
      if (count < MOST_CHOSEN) count++
      let place = count - 1
      for (; place > 0 && shares[place - 1] < share; place--) {
        shares[place] = shares[place - 1]
        chosen[place] = chosen[place - 1]
      }
      shares[place] = share
      chosen[place] = entity
    }
    return count
  }

  /** Writes `sphere`. */
  locate(entity: Entity): void {
    const { sphere, stillSpheres } = this
    if (this.isSettled[entity]) {
      for (let part = 0; part < 4; part++) sphere[part] = stillSpheres[entity * 4 + part]
    } else if (this.statics.isStill(entity)) {
      // It is drawn at its latest pose, even if it is Interpolated.
      this.stillMatrices.set(entity, worldMatrix(this.world, entity, new Float64Array(16)))
      this.isSettled[entity] = 1
      this.measure(entity)
      stillSpheres.set(sphere, entity * 4)
    } else if (this.hasMesh[entity]) {
      const { centerX, centerY, centerZ, radius } = this.culler.spheres
      sphere[0] = centerX[entity]
      sphere[1] = centerY[entity]
      sphere[2] = centerZ[entity]
      sphere[3] = radius[entity]
    } else {
      this.measure(entity)
    }
  }

  /** The matrix that a located entity is drawn with. The next call may overwrite it. */
  matrixOf(entity: Entity): Float64Array {
    const { matrix } = this
    const { isPlaced, matrices } = this.culler.bindings
    if (this.isSettled[entity]) return this.stillMatrices.get(entity) as Float64Array
    if (!isPlaced[entity]) return worldMatrix(this.world, entity, matrix)
    fromRows(matrix, matrices, entity * 12)
    matrix[15] = 1
    return matrix
  }

  private measure(entity: Entity): void {
    const { rows, local, sphere } = this
    const geometry = (this.hasMesh[entity] ? this.meshGeometries : this.ownGeometries).get(entity)
    sphere[3] = -Infinity
    if (!geometry) return
    toRows(rows, 0, this.matrixOf(entity))
    vec3.copy(local, geometry.bounds.center)
    local[3] = geometry.bounds.radius
    transformSphere(sphere, 0, local, rows, 0)
  }
}

/** The share of the picture's height that a sphere spans, as levels of detail reckon it. */
export function shareOf(sphere: Float32Array, { projection, position }: View): number {
  const x = sphere[0] - position[0]
  const y = sphere[1] - position[1]
  const z = sphere[2] - position[2]
  return (sphere[3] * projection[5]) / (projection[15] ? 1 : Math.sqrt(x * x + y * y + z * z + 1e-20))
}

function isInside(planes: Float32Array, spheres: Float32Array, start: number): boolean {
  const x = spheres[start]
  const y = spheres[start + 1]
  const z = spheres[start + 2]
  for (let at = 0; at < 24; at += 4) {
    const distance = planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3]
    if (!(distance + spheres[start + 3] >= 0)) return false
  }
  return true
}
