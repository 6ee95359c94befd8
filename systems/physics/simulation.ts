import type { World } from '@dimforge/rapier3d-compat'
import { EntitySet } from '../../ecs/entity-set.ts'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import { Bodies } from './bodies.ts'
import { Characters } from './character/characters.ts'
import { Colliders, TILED } from './colliders.ts'
import type { Columns } from './columns.ts'
import type { Contacts } from './contacts.ts'
import { areLinksSound, packLinks, unpackLinks } from './links.ts'
import { weighBodies } from './mass.ts'
import { Outcomes } from './outcomes.ts'
import type { Pushes } from './pushes.ts'
import { loadedRapier } from './rapier.ts'
import { BODY, COLLIDER } from './rows.ts'
import { Solver } from './solver.ts'
import { Tiles } from './terrain/tiles.ts'

/** All that it takes to go on as if nothing had happened. */
export interface ExactState {
  readonly rapier: Uint8Array
  readonly bodies: Float64Array
  readonly colliders: Float64Array
  readonly tiles: Float64Array
}

/** Rapier's world, and what keeps it in step with the columns. It is a cache: they are enough to make another. */
export class Simulation {
  readonly solver: Solver
  readonly bodies: Bodies
  readonly colliders: Colliders
  readonly tiles: Tiles
  private readonly columns: Columns
  private readonly outcomes: Outcomes
  private readonly characters: Characters
  /** Those below which static colliders may have moved. */
  private readonly disturbed: EntitySet

  constructor(columns: Columns, rapierWorld?: World) {
    const { world, time } = columns.app
    const rapier = loadedRapier()
    const solver = new Solver(rapier, rapierWorld ?? new rapier.World(rapier.VectorOps.zeros()))
    solver.world.timestep = time.fixedStep
    this.columns = columns
    this.solver = solver
    this.bodies = new Bodies(columns, solver)
    this.colliders = new Colliders(columns, solver, this.bodies)
    this.tiles = new Tiles(columns, solver, this.bodies, this.colliders)
    this.outcomes = new Outcomes(columns, solver, this.bodies)
    this.characters = new Characters(columns, solver, this.bodies, this.colliders, this.outcomes)
    this.disturbed = new EntitySet(world.columnLength, world.registry.turn)
    for (let entity = 1; entity < world.registry.entities.end; entity++) this.notice(entity)
  }

  /** `null` if Rapier cannot read it, or the rows do not fit what it read. */
  static restore(columns: Columns, state: ExactState): Simulation | null {
    const rapierWorld = readWorld(state, columns.app.world.capacity)
    if (!rapierWorld) return null
    const simulation = new Simulation(columns, rapierWorld)
    const { bodies, colliders, tiles } = simulation
    unpackLinks(state.bodies, BODY.length, bodies.link.bind(bodies))
    for (const link of unpackLinks(state.colliders, COLLIDER.length, colliders.link.bind(colliders)))
      colliders.enrol(link)
    if (tiles.restore(state.tiles)) return simulation
    simulation.free()
    return null
  }

  save(): ExactState {
    return {
      rapier: this.solver.world.takeSnapshot(),
      bodies: packLinks(this.bodies.links, BODY.length),
      colliders: packLinks(this.colliders.links, COLLIDER.length),
      tiles: this.tiles.save(),
    }
  }

  /** Has the next step look at an entity that may have changed, and at the colliders below it. Too often does no harm. */
  notice(entity: Entity): void {
    const { columns, colliders } = this
    if (columns.isBody(entity)) this.bodies.members.toggle(entity, true)
    if (columns.isCollider(entity) || colliders.links[entity]) colliders.polled.toggle(entity, true)
    if (columns.hierarchy.parents.has(entity)) this.disturbed.toggle(entity, true)
  }

  step(gravity: Vec3, pushes: Pushes, contacts: Contacts): void {
    const { columns, solver, bodies, colliders, characters, tiles } = this
    const walkers = columns.app.world.query(columns.character.component)
    characters.noteGrounds(walkers)
    this.pollDisturbed()
    bodies.sync()
    colliders.sync()
    weighBodies(columns, solver, bodies, colliders)
    tiles.lay()
    this.wakeFor(gravity)
    pushes.apply(solver, bodies.links)

    solver.step(gravity)

    pushes.release(solver, bodies.links)
    contacts.gather(solver, colliders)
    this.outcomes.write()
    characters.move(walkers, gravity)
    tiles.sweep()
  }

  free(): void {
    this.characters.probe.release(true)
    this.solver.free()
  }

  private pollDisturbed(): void {
    const { columns, disturbed } = this
    const { hierarchy } = columns
    const roots = disturbed.snapshot()
    for (let index = 0; index < roots.length; index++) {
      const root = roots[index]
      for (let entity = root; entity !== 0; ) {
        if (columns.isCollider(entity)) this.colliders.polled.toggle(entity, true)
        const hasOwnWalk = entity !== root && disturbed.has(entity)
        entity = hasOwnWalk ? hierarchy.past(entity, root) : hierarchy.following(entity, root)
      }
    }
    disturbed.clear()
  }

  /** Sleeping bodies would not notice new gravity. */
  private wakeFor(gravity: Vec3): void {
    const { world, bodies } = this.solver
    if (world.gravity.x === gravity[0] && world.gravity.y === gravity[1] && world.gravity.z === gravity[2]) return
    world.gravity = { x: gravity[0], y: gravity[1], z: gravity[2] }
    for (const link of this.bodies.links) if (link && link.handle !== null && !link.isNew) bodies.rbWakeUp(link.handle)
  }
}

function readWorld(state: ExactState, capacity: number): World | null {
  const world: World | null = loadedRapier().World.restoreSnapshot(state.rapier)
  if (!world) return null
  const isBody = (handle: number) => world.bodies.raw.contains(handle)
  const isCollider = (handle: number) => handle === TILED || world.colliders.raw.contains(handle)
  const fits =
    areLinksSound(state.bodies, BODY.length, capacity, isBody) &&
    areLinksSound(state.colliders, COLLIDER.length, capacity, isCollider)
  if (fits) return world
  world.free()
  return null
}
