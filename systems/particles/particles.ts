import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Packer } from './packer.ts'
import { POOL, type Pool } from './pool.ts'
import type { Simulation } from './simulation.ts'

/** A box along the axes of the world. */
export interface ParticleBounds {
  min: Vec3
  max: Vec3
}

/** Tells of a world's particles as the latest frame left them, with or without a canvas. */
export class Particles {
  private readonly world: World
  private readonly simulation: Simulation
  private readonly packer: Packer

  /** @internal */
  constructor(world: World, simulation: Simulation, packer: Packer) {
    this.world = world
    this.simulation = simulation
    this.packer = packer
  }

  /** How many are alive, with those that linger. */
  get alive(): number {
    return this.simulation.count
  }

  /** How many are in the camera's view. */
  get visible(): number {
    return this.packer.count
  }

  /** How many of one emitter's are alive. */
  count(emitter: Entity): number {
    return this.poolOf(emitter)?.count ?? 0
  }

  /** A box that holds the sprites of an emitter's particles; `null` if it has none. */
  bounds(emitter: Entity, out: ParticleBounds = { min: [0, 0, 0], max: [0, 0, 0] }): ParticleBounds | null {
    const pool = this.poolOf(emitter)
    if (!pool?.count) return null
    const { floats } = this.simulation.machine.heap
    for (let axis = 0; axis < 3; axis++) {
      out.min[axis] = floats[pool.base + POOL.min + axis]
      out.max[axis] = floats[pool.base + POOL.max + axis]
    }
    return out
  }

  /** A new list of where in the world an emitter's particles are, in no particular order. */
  positions(emitter: Entity): Vec3[] {
    const pool = this.poolOf(emitter)
    if (!pool) return []
    const { heap, kernel } = this.simulation.machine
    const room = pool.count + 1
    const list = heap.allocate(room)
    const table = heap.allocate(room * 8)
    const length = kernel.pack(pool.address, 0, false, table, 0, list, 0)
    const positions = Array.from({ length }, (_, index): Vec3 => {
      const row = (table >> 2) + index * pool.recipe.rowTexels * 4
      return [heap.floats[row], heap.floats[row + 1], heap.floats[row + 2]]
    })
    heap.free(table)
    heap.free(list)
    return positions
  }

  /** Ends an emitter's particles at once; with no emitter, all that there are, lingering ones too. */
  clear(emitter?: Entity): void {
    if (emitter !== undefined) this.poolOf(emitter)?.clear()
    else for (const pool of this.simulation.pools) pool.clear()
  }

  /** An emitter has none until its first frame. */
  private poolOf(entity: Entity): Pool | undefined {
    const { world, simulation } = this
    world.registry.entities.checkAlive(entity, 'find the particles of')
    if (world.has(entity, simulation.component)) return simulation.poolOf.get(entity)
    throw new ColonnadeError('MISSING_COMPONENT', `${world.describe(entity)} has no Emitter. Add one with world.add.`)
  }
}
