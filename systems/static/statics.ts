import { ColonnadeError } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity, HandleColumn, Store } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { deformerOf } from '../../render/deform/deformer.ts'
import { Mesh } from '../visibility/components.ts'
import type { Culler } from '../visibility/culler.ts'
import type { Placements } from './placements.ts'
import type { Scenery } from './scenery.ts'
import type { Tracker } from './tracker.ts'

/** The Scatter component in one world. */
export interface Scatters {
  readonly present: Uint8Array
  readonly placements: HandleColumn<Placements | null>
}

/** Keeps each mesh either among the culler's movers or in the scenery. */
export class Statics {
  readonly scenery: Scenery
  /** Told of each entity that is or was static, and may have changed. */
  onChange: ((entity: Entity) => void) | null = null
  private readonly app: Runtime
  private readonly tracker: Tracker
  private readonly culler: Culler
  private readonly scatters: Scatters
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly hasMesh: Uint8Array
  private readonly newEntities: Entity[] = []
  private readonly newScatters: Entity[] = []
  private newEntityCount = 0

  constructor(app: Runtime, tracker: Tracker, scenery: Scenery, culler: Culler, scatters: Scatters) {
    this.app = app
    this.tracker = tracker
    this.scenery = scenery
    this.culler = culler
    this.scatters = scatters
    this.meshes = app.world.store(Mesh)
    this.hasMesh = app.world.registry.table(Mesh).present
  }

  isStill(entity: Entity): boolean {
    return this.tracker.isStill(entity)
  }

  /** Takes in the changes since the last call. With none, it costs nothing. */
  update(): void {
    if (!this.tracker.hasChanges) return
    const { scenery, newEntities, newScatters } = this
    this.newEntityCount = 0
    this.tracker.takeChanges(this.withdraw)
    this.attempt(this.addEntities)
    while (newScatters.length > 0) this.attempt(this.addScatter)
    if (newEntities.length > 4096) newEntities.length = 0
    if (scenery.tree.size === 0) scenery.rows.clear()
  }

  /** Takes an entity out of the scenery, and notes whether it is to go back in. */
  private readonly withdraw = (entity: Entity): void => {
    const { geometry, visible } = this.meshes
    const hasMesh = this.hasMesh[entity] === 1 && this.app.world.isAlive(entity)
    const isStill = this.tracker.isStill(entity)
    this.onChange?.(entity)
    this.scenery.remove(entity)
    this.culler.setMover(entity, hasMesh && !isStill)
    if (!hasMesh || !isStill || !visible[entity] || geometry.ids[entity] === 0) return
    if (deformerOf(geometry.get(entity) as Geometry)) this.refuseDeformed(entity)
    else if (this.scatters.present[entity]) this.newScatters.push(entity)
    else this.newEntities[this.newEntityCount++] = entity
  }

  private readonly addEntities = (): void => this.scenery.addEntities(this.newEntities, this.newEntityCount)

  private readonly addScatter = (): void => {
    const entity = this.newScatters.pop() as Entity
    const placements = this.scatters.placements.get(entity)
    if (placements) this.scenery.addScatter(entity, placements)
  }

  private refuseDeformed(entity: Entity): void {
    const message =
      `The mesh of ${this.app.world.describe(entity)} is static, and cannot have the geometry of an animated character. ` +
      'Take a copy of the pose with animation.posedGeometry.'
    this.app.failures.add(new ColonnadeError('INVALID_VALUE', message))
  }

  /** What does not fit is reported and left out, and the rest of the world is still drawn. */
  private attempt(add: () => void): void {
    try {
      add()
    } catch (error) {
      if (!(error instanceof ColonnadeError)) throw error
      this.app.failures.add(error)
    }
  }
}
