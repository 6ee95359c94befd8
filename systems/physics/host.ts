import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import { Static } from '../static/plugin.ts'
import { Dynamic, Transform } from '../transform/components.ts'
import type { Columns } from './columns.ts'
import { Contacts } from './contacts.ts'
import { Pushes } from './pushes.ts'
import { Simulation } from './simulation.ts'

/** To the precision of a column. */
export const EARTH_GRAVITY: Readonly<Vec3> = [0, -9.8100004196167, 0]

/** The physics of one app: what lasts, and the simulation, which is made on first need and replaced by restoring. */
export class Host {
  readonly columns: Columns
  readonly gravity: Vec3 = [...EARTH_GRAVITY]
  readonly pushes = new Pushes()
  readonly contacts: Contacts
  simulation: Simulation | null = null
  private isDisposed = false

  constructor(columns: Columns) {
    const { registry } = columns.app.world
    this.columns = columns
    this.contacts = new Contacts(columns)
    const notice = (entity: Entity) => this.simulation?.notice(entity)
    const own = [columns.body, columns.collider, columns.character].map(({ component }) => component)
    for (const component of [...own, Transform, Static, Dynamic]) registry.watch(component, notice)
    registry.hierarchy.onMove.push(notice)
  }

  step(): void {
    const { columns } = this
    const { world } = columns.app
    if (!this.simulation && world.count(columns.body.component) + world.count(columns.collider.component) > 0) {
      this.simulation = new Simulation(columns)
    }
    if (this.simulation) this.simulation.step(this.gravity, this.pushes, this.contacts)
    else this.pushes.clear()
    this.contacts.announce()
  }

  replace(simulation: Simulation | null): void {
    this.simulation?.free()
    this.simulation = simulation
  }

  dispose(): void {
    this.replace(null)
    this.isDisposed = true
  }

  checkUsable(): void {
    if (this.isDisposed) throw new ColonnadeError('DISPOSED', 'Cannot use physics: the app was disposed.')
  }
}
