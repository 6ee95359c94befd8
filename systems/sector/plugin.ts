import { defineComponent } from '../../ecs/component.ts'
import { Transform } from '../transform/components.ts'
import { flawOfSector, IN_SECTOR_FIELDS, PORTAL_FIELDS, SECTOR_FIELDS } from './fields.ts'
import { flawOfPoints } from './polygon.ts'

/** A room, or any part of a level. What is below its entity belongs to it, and is drawn only where portals show it. */
export const Sector = /* @__PURE__ */ defineComponent('Sector', SECTOR_FIELDS, {
  defaults: { fogColor: '#b4c3d6', fogNear: 10, fogFar: 100, fogDensity: 0.02 },
  requires: [Transform],
  validate: flawOfSector,
})

/** An opening from the sector that its entity is below into another. */
export const Portal = /* @__PURE__ */ defineComponent('Portal', PORTAL_FIELDS, {
  defaults: { open: true, twoWay: true },
  requires: [Transform],
  validate: ({ points }) => (points ? flawOfPoints(points) : undefined),
})

/** Puts an entity, and all below it, in a sector, and follows it through portals. After a teleport, add it again. */
export const InSector = /* @__PURE__ */ defineComponent('InSector', IN_SECTOR_FIELDS, {
  requires: [Transform],
})
