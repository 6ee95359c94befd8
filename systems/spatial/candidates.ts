import { mat4 } from 'gl-matrix'
import type { Entity, HandleColumn } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { ROW_WORDS } from '../../render/resident-rows.ts'
import type { Statics } from '../static/statics.ts'
import { worldMatrix } from '../transform/pose.ts'
import { fromRows, toRows, transformSphere } from '../transform/rows.ts'
import { Mesh } from '../visibility/components.ts'
import type { MoverBounds } from './mover-bounds.ts'
import { Movers } from './movers.ts'
import { type Poses, Posing } from './posing.ts'
import type { SpatialOptions } from './questions.ts'
import { Search } from './search.ts'

const STATIC = 0
const MOVER = 1

/** A cursor over the meshes, static or not, whose bounds the search's shape touches. */
export class Candidates {
  readonly search: Search
  readonly movers: Movers
  // Of the one that `next` has come to.
  entity: Entity = 0
  placement = -1
  /** Who has just posed it, if it changes shape. */
  posedBy: Poses | null = null
  private readonly world: World
  private readonly statics: Statics
  private readonly bounds: MoverBounds
  private readonly geometries: HandleColumn<Geometry | null>
  private poses: Poses | null = null
  private isPosed: Uint8Array | null = null
  // Scratch space.
  private readonly local = new Float32Array(4)
  private readonly placed = new Float32Array(4)
  private readonly rows = new Float32Array(12)
  private readonly columns = mat4.identity(new Float64Array(16)) as Float64Array

  constructor(world: World, statics: Statics, bounds: MoverBounds) {
    const { heap } = statics.scenery
    this.world = world
    this.statics = statics
    this.bounds = bounds
    this.geometries = world.store(Mesh).geometry
    this.search = new Search(heap)
    this.movers = new Movers(world, bounds, heap)
  }

  /** Takes in what has changed, and goes to before the first. */
  begin(): void {
    const { search, movers, statics } = this
    if (!this.poses) this.lookForPoses()
    statics.update()
    movers.update()
    search.begin(statics.scenery.tree.size + this.world.registry.entities.end)
    search.addTree(statics.scenery.tree, STATIC)
    movers.addTo(search, MOVER)
  }

  next({ ignore, filter }: SpatialOptions): boolean {
    const { search } = this
    const { scenery } = this.statics
    while (search.next()) {
      const isMover = search.tag === MOVER
      const entity = isMover ? search.id : scenery.entityOf(search.id)
      this.entity = entity
      this.placement = isMover ? -1 : scenery.placementOf(search.id)
      if (ignore && this.world.registry.hierarchy.contains(ignore, entity)) continue
      if (filter && !filter(entity, this.placement)) continue
      // So far it was judged by all that it could reach.
      const isPosed = isMover && this.isPosed?.[entity] === 1 && this.poses?.pose(entity, this.local)
      this.posedBy = isPosed ? this.poses : null
      if (!isPosed || search.alsoTouches(this.sphere())) return true
    }
    return false
  }

  /** From its own space to the world's. The next call overwrites it. */
  matrix(): Float64Array {
    const { search, columns } = this
    if (search.tag === MOVER) return worldMatrix(this.world, this.entity, columns, this.bounds.alpha)
    return fromRows(columns, this.statics.scenery.rows.floats, search.id * ROW_WORDS)
  }

  /** Its bounding sphere in the world. The next call overwrites it. */
  sphere(): Float32Array {
    const { local, rows, placed } = this
    const bounds = this.geometries.get(this.entity)?.bounds
    if (!this.posedBy && bounds) {
      local.set(bounds.center)
      local[3] = bounds.radius
    }
    toRows(rows, 0, this.matrix())
    transformSphere(placed, 0, local, rows, 0)
    return placed
  }

  /** The animation plugin may be added at any time. */
  private lookForPoses(): void {
    this.poses = this.world.resource(Posing)
    if (!this.poses) return
    this.isPosed = this.world.registry.table(this.poses.marker).present
    this.movers.follow(this.poses)
  }
}
