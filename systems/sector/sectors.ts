import type { ReadonlyVec3 } from 'gl-matrix'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Locator } from './locator.ts'
import type { Plan } from './plan.ts'
import type { PortalCuller } from './portal-culler.ts'

/** Finds sectors, tells which were seen in the latest frame, and turns portal culling on and off. */
export class Sectors {
  private readonly plan: Plan
  private readonly locator: Locator
  private readonly culler: PortalCuller

  /** @internal */
  constructor(plan: Plan, locator: Locator, culler: PortalCuller) {
    this.plan = plan
    this.locator = locator
    this.culler = culler
  }

  /** With false, portals hide nothing. Fog and changes of sector go on. Default true. */
  get culling(): boolean {
    return this.culler.enabled
  }

  set culling(isOn: boolean) {
    this.culler.enabled = isOn
  }

  /** How many sectors there are. */
  get count(): number {
    return this.plan.world.count(this.plan.components.Sector)
  }

  /** How many were seen: all, if portals hid nothing. */
  get seenCount(): number {
    return this.culler.sightlines.count || this.count
  }

  /** The sector that the picture was from. */
  get cameraSector(): Entity | null {
    const sector = this.culler.home?.entity
    return sector && this.plan.world.has(sector, this.plan.components.Sector) ? sector : null
  }

  /** Whether a sector was seen. */
  isSeen(sector: Entity): boolean {
    const { world, components } = this.plan
    const { seen, count } = this.culler.sightlines
    if (!world.has(sector, components.Sector)) return false
    for (let index = 0; index < count; index++) if (seen[index].entity === sector) return true
    return count === 0
  }

  /** The sector that an entity belongs to, by `InSector` or by being below it. */
  of(entity: Entity): Entity | null {
    this.plan.world.registry.entities.checkAlive(entity, 'find the sector of')
    this.plan.beginStep()
    return this.plan.homeOf(entity)?.entity ?? null
  }

  /** The sector at a point of the world, judged by the boxes around sectors. */
  at(point: ReadonlyVec3): Entity | null {
    if (point?.length !== 3 || !Number.isFinite(point[0] + point[1] + point[2])) {
      throw new ColonnadeError('INVALID_ARGUMENT', `sectors.at takes finite numbers [x, y, z]; got ${show(point)}.`)
    }
    this.plan.beginStep()
    return this.locator.roomAt(point)?.entity ?? null
  }
}
