import { mat4 } from 'gl-matrix'
import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Renderer } from '../../render/renderer.ts'
import { mainCamera } from '../camera/main-camera.ts'
import { worldMatrix, worldPosition } from '../transform/pose.ts'
import { type Description, describe, type Settings } from './description.ts'
import { Ground } from './ground.ts'
import type { Palette } from './stream/painter.ts'
import { Pieces } from './stream/pieces.ts'
import { Streamer } from './stream/streamer.ts'
import { Supplier } from './stream/supplier.ts'

/** Ties an entity's `Terrain` to what is worked out from it. */
export class Site {
  readonly entity: Entity
  readonly ref: EntityRef
  readonly ground = new Ground(this)
  readonly streamer: Streamer
  private readonly app: Runtime
  private readonly read: () => Settings
  private readonly camera = new Float64Array(3)
  private described: Description | null = null
  private isStreamerBehind = true

  constructor(app: Runtime, entity: Entity, palette: Palette, read: () => Settings) {
    // Without workers, each frame of a headless run is the same every time.
    const { renderer = null } = app as { renderer?: Renderer | null }
    this.app = app
    this.entity = entity
    this.ref = app.world.ref(entity)
    this.read = read
    this.streamer = new Streamer(
      new Supplier(app.log, renderer !== null),
      palette,
      new Pieces(app.world, entity, renderer),
    )
  }

  get description(): Description {
    if (this.app.world.resolve(this.ref) === null) {
      throw new ColonnadeError('DEAD_ENTITY', `This is the ground of entity ${this.entity}, which was despawned.`)
    }
    this.described ??= describe(this.read())
    return this.described
  }

  get isLoaded(): boolean {
    return !this.isStreamerBehind && this.findCamera() && this.streamer.isLoadedAt(this.camera)
  }

  /** The component was written, added or removed. */
  invalidate(): void {
    this.described = null
    this.isStreamerBehind = true
  }

  update(): void {
    this.catchUp()
    if (this.findCamera()) this.streamer.update(this.camera)
  }

  load(): void {
    if (!this.findCamera()) {
      throw new ColonnadeError('MISSING_COMPONENT', 'Terrain loads around the active Camera, and there is none.')
    }
    this.catchUp()
    this.streamer.load(this.camera)
  }

  private catchUp(): void {
    if (!this.isStreamerBehind) return
    const { world, log } = this.app
    // First, so that what is refused is reported once.
    this.isStreamerBehind = false
    this.streamer.change(this.description)
    if (mat4.equals(worldMatrix(world, this.entity, mat4.create()), mat4.create())) return
    log.warnOnce(`The terrain of ${world.describe(this.entity)} is moved, so it is not drawn where its heights are.`)
  }

  /** The view is a frame old, and before the first frame there is none. */
  private findCamera(): boolean {
    const { camera } = this
    const { world } = this.app
    const entity = mainCamera(world)
    if (entity === null) return false
    worldPosition(world, entity, camera)
    return Number.isFinite(camera[0] + camera[1] + camera[2])
  }
}
