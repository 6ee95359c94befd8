import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { detailPlugin } from '../detail/plugin.ts'
import { staticPlugin } from '../static/plugin.ts'
import { Transform } from '../transform/components.ts'
import { flawOfSector, IN_SECTOR_FIELDS, PORTAL_FIELDS, SECTOR_FIELDS } from './fields.ts'
import { Locator } from './locator.ts'
import { Plan } from './plan.ts'
import { flawOfPoints } from './polygon.ts'
import { PortalCuller } from './portal-culler.ts'
import { SceneryTable } from './scenery-table.ts'
import { Sectors } from './sectors.ts'
import { Travel } from './travel.ts'

/** Culls by portals, sends `sector.change`, and offers `Sectors`. It comes with `Sector`, `Portal` and `InSector`. */
export const sectorsPlugin: CorePlugin<Sectors> = {
  name: 'sectors',
  requires: [cameraPlugin],
  start(app) {
    const { world } = app
    // Users cannot add it themselves.
    world.registry.bring(staticPlugin)
    const view = app.service(cameraPlugin)
    const sieve = app.service(detailPlugin)
    const statics = app.service(staticPlugin)
    const plan = new Plan(world, { Sector, Portal, InSector }, statics)
    const locator = new Locator(plan, statics)
    const travel = new Travel(plan, locator)
    const culler = new PortalCuller(plan, locator, view, sieve)
    const table = new SceneryTable(plan, statics.scenery)
    view.partition = sieve.partition = culler
    app.addSystem({
      name: 'cross-portals',
      // Here the outcome does not depend on how steps fall into frames.
      phase: 'fixedUpdate',
      reads: [Transform, Portal],
      writes: [InSector],
      run: ({ events }) => travel.step(events),
    })
    app.addSystem({
      name: 'cull-sectors',
      phase: 'visibility',
      sets: ['per-view'],
      after: ['bounds'],
      before: ['cull'],
      reads: [Transform, Sector, Portal, InSector],
      run({ time }) {
        culler.update(time.alpha)
        sieve.sectorTable = culler.culls ? table.write(culler.sightlines) : 0
      },
    })
    return new Sectors(plan, locator, culler)
  },
}

/** A room, or any part of a level. What is below its entity belongs to it, and is drawn only where portals show it. */
export const Sector = /* @__PURE__ */ defineComponent('Sector', SECTOR_FIELDS, {
  defaults: { fogColor: '#b4c3d6', fogNear: 10, fogFar: 100, fogDensity: 0.02 },
  requires: [Transform],
  plugin: sectorsPlugin,
  validate: flawOfSector,
})

/** An opening from the sector that its entity is below into another. */
export const Portal = /* @__PURE__ */ defineComponent('Portal', PORTAL_FIELDS, {
  defaults: { open: true, twoWay: true },
  requires: [Transform],
  plugin: sectorsPlugin,
  validate: ({ points }) => (points ? flawOfPoints(points) : undefined),
})

/** Puts an entity, and all below it, in a sector, and follows it through portals. After a teleport, add it again. */
export const InSector = /* @__PURE__ */ defineComponent('InSector', IN_SECTOR_FIELDS, {
  requires: [Transform],
  plugin: sectorsPlugin,
})
