import type { AnyComponent } from '../../ecs/component.ts'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Settings } from './description.ts'
import { Site } from './site.ts'
import { Palette } from './stream/painter.ts'
import { TerrainPiece } from './stream/pieces.ts'

/** The terrains of one world. */
export class Sites {
  private readonly app: Runtime
  private readonly component: AnyComponent
  private readonly read: (entity: Entity) => Settings
  private readonly palette = new Palette()
  private readonly sites: Site[] = []
  private hasLostPieces = false

  constructor(app: Runtime, component: AnyComponent, read: (entity: Entity) => Settings) {
    this.app = app
    this.component = component
    this.read = read
    app.world.registry.watch(component, (entity) => this.find(entity)?.invalidate())
    app.world.registry.watch(TerrainPiece, (entity) => {
      this.hasLostPieces ||= !app.world.isAlive(entity)
    })
  }

  /** The entity must have a terrain. */
  of(entity: Entity): Site {
    const known = this.find(entity)
    if (known) return known
    const site = new Site(this.app, entity, this.palette, () => this.read(entity))
    this.sites.push(site)
    return site
  }

  update(): void {
    const { app, sites, component } = this
    for (let index = sites.length - 1; index >= 0; index--) {
      const entity = app.world.resolve(sites[index].ref)
      if (entity === null || !app.world.has(entity, component)) sites.splice(index, 1)[0].streamer.dispose()
    }
    const entities = app.world.query(component)
    for (let index = 0; index < entities.length; index++) this.updateSite(this.of(entities[index]))
    this.hasLostPieces = false
  }

  stopWorkers(): void {
    for (const { streamer } of this.sites) streamer.supplier.stop()
  }

  /** A terrain that is refused is reported, and the others go on. */
  private updateSite(site: Site): void {
    try {
      if (this.hasLostPieces) site.streamer.pieces.restore()
      site.update()
    } catch (error) {
      if (!(error instanceof ColonnadeError)) throw error
      this.app.failures.add(error)
    }
  }

  private find(entity: Entity): Site | undefined {
    const { sites } = this
    for (let index = 0; index < sites.length; index++) {
      if (this.app.world.resolve(sites[index].ref) === entity) return sites[index]
    }
  }
}
