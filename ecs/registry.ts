import * as bitecs from 'bitecs'
import { type AnyComponent, checkComponent } from './component.ts'
import { Entities, type EntityListener } from './entities.ts'
import type { Turn } from './entity-set.ts'
import { ColonnadeError, show, suggest } from './errors.ts'
import { Hierarchy } from './hierarchy.ts'
import type { KernelMemory } from './kernel-memory.ts'
import { followMembers } from './membership.ts'
import type { ServiceKey } from './plugin.ts'
import { QueryCache } from './query-cache.ts'
import type { Entity } from './schema.ts'
import { Table } from './table.ts'

/**
 * Where the world meets bitecs. bitecs hands out ids and records who has what; our columns, queries and tree follow
 * through its queries, so they stay right whether a change came through the world or through bitecs' own functions.
 */
export class Registry {
  readonly turn: Turn = { current: 0 }
  readonly entities: Entities
  readonly hierarchy: Hierarchy
  readonly queries: QueryCache
  /** Set by the app: starts a plugin that something in the world needs. */
  bring: (plugin: ServiceKey<unknown>) => void = () => {}
  /** @internal @friend */
  readonly tables = new Map<AnyComponent, Table>()
  private readonly host: object
  private readonly capacity: number
  private readonly memory: KernelMemory
  /** Entities despawned by the running system. They keep their ids and values until it ends. */
  private readonly departed: Entity[] = []
  private departedCount = 0
  private turnsTaken = 0
  /** @internal @friend */
  readonly componentNamed = new Map<string, AnyComponent>()
  private readonly ties = new Map<Entity, Set<() => void>>()

  constructor(host: object, capacity: number, slots: number, memory: KernelMemory) {
    this.host = bitecs.createWorld(host)
    this.capacity = capacity
    this.memory = memory
    this.entities = new Entities(slots)
    this.hierarchy = new Hierarchy(slots, this.turn)
    this.queries = new QueryCache(this.entities, this.turn, (component) => this.table(component))

    // bitecs has no hook for entities as such, but every entity matches "not a component that nobody has".
    const added = (entity: Entity) => this.admit(entity)
    followMembers(host, bitecs.Not({}), this.entities.generations, added, (entity) => this.despawn(entity, true))
  }

  table(component: AnyComponent): Table {
    return this.tables.get(component) ?? this.createTable(component)
  }

  /** Makes a component known by its name. That costs no memory until it is used. */
  register(component: AnyComponent): void {
    checkComponent(component)
    const known = this.componentNamed.get(component.name)
    if (known && known !== component) {
      throw new ColonnadeError(
        'DUPLICATE_COMPONENT',
        `This world already has another component named ${show(component.name)}. Define it once, or rename one.`,
      )
    }
    this.componentNamed.set(component.name, component)
  }

  component(name: string): AnyComponent {
    const component = this.componentNamed.get(name)
    if (component) return component
    throw new ColonnadeError(
      'UNKNOWN_COMPONENT',
      `This world has met no component named ${show(name)}. ${suggest(name, this.componentNamed.keys())} ` +
        'Introduce yours with world.register.',
    )
  }

  /** For a feature that caches a component: `listener` hears of each entity that gains it, loses it, or has it set. */
  watch(component: AnyComponent, listener: EntityListener): void {
    this.queries.find([component]).watchers.push({ changed: listener })
    this.table(component).onWrite.push(listener)
  }

  /** Calls `end`, which must not change the world, as `entity` is despawned. Returns a function that unties it. */
  tie(entity: Entity, end: () => void): () => void {
    const ends = this.ties.get(entity) ?? new Set()
    this.ties.set(entity, ends.add(end))
    return () => {
      // By now the id may have a new holder, with ties of its own.
      if (ends.delete(end) && ends.size === 0 && this.ties.get(entity) === ends) this.ties.delete(entity)
    }
  }

  /** Columns of one row, numbered 0, that hold a component's defaults. */
  defaultsOf(component: AnyComponent): object {
    const table = new Table(component, [], new Entities(1), (Type) => new Type(1))
    table.writeDefaults(0)
    return table.columns
  }

  /** Whether the world has columns for a component yet. */
  uses(component: AnyComponent): boolean {
    return this.tables.has(component)
  }

  checkRoomFor(count: number): void {
    if (this.entities.count + this.departedCount + count > this.capacity) throw this.noRoomFor(count)
  }

  spawn(): Entity {
    return bitecs.addEntity(this.host)
  }

  /** Gives `entity` the component with its defaults, unless it has it already. */
  ensure(entity: Entity, table: Table): void {
    if (table.present[entity] === 0) bitecs.addComponent(this.host, entity, table.component)
  }

  remove(entity: Entity, table: Table): void {
    bitecs.removeComponent(this.host, entity, table.component)
  }

  /** Despawns `root` and all below it, leaves first. With `rootIsLeaving`, bitecs is already removing the root. */
  despawn(root: Entity, rootIsLeaving = false): void {
    const { hierarchy, departed } = this
    for (let entity = hierarchy.firstLeaf(root); entity !== root; ) {
      const parent = hierarchy.parent[entity]
      this.retire(entity)
      departed[this.departedCount++] = entity
      entity = hierarchy.firstLeaf(parent)
    }
    this.retire(root)
    if (!rootIsLeaving) departed[this.departedCount++] = root
    // Only now do observers hear, so none of them can change the tree under the walk.
    if (this.turn.current === 0) this.releaseDeparted()
  }

  /** Whether `entity` is despawned but has yet to give up its id. */
  hasJustDeparted(entity: Entity): boolean {
    return typeof entity === 'number' && bitecs.entityExists(this.host, entity) && !this.entities.isAlive(entity)
  }

  beginTurn(): void {
    this.turnsTaken = (this.turnsTaken % 2 ** 29) + 1
    this.turn.current = this.turnsTaken
  }

  endTurn(): void {
    this.turn.current = 0
    this.releaseDeparted()
  }

  private admit(entity: Entity): void {
    if (entity > this.capacity) {
      // Only bitecs' own addEntity gets this far.
      bitecs.removeEntity(this.host, entity)
      throw this.noRoomFor(1)
    }
    this.entities.markAlive(entity)
    for (const query of this.queries.unconditional) query.recheck(entity)
  }

  private retire(entity: Entity): void {
    this.hierarchy.detach(entity)
    this.entities.markDead(entity)
    if (this.ties.size > 0) this.endTies(entity)
    for (const query of this.queries.all) {
      if (query.members.has(entity)) query.recheck(entity)
    }
  }

  private endTies(entity: Entity): void {
    for (const end of this.ties.get(entity) ?? []) end()
    this.ties.delete(entity)
  }

  private releaseDeparted(): void {
    while (this.departedCount > 0) {
      const entity = this.departed[--this.departedCount]
      // bitecs' own removeEntity frees an id at once, so it may have a new holder.
      if (!this.entities.isAlive(entity)) bitecs.removeEntity(this.host, entity)
    }
  }

  private noRoomFor(count: number): ColonnadeError {
    const waiting =
      this.departedCount > 0 ? ` (${this.departedCount} were despawned, but count until this system ends)` : ''
    return new ColonnadeError(
      'CAPACITY_FULL',
      `No room for ${count} more among the world's ${this.capacity} entities${waiting}. Raise the "capacity" option.`,
    )
  }

  private createTable(component: AnyComponent): Table {
    checkComponent(component)
    const required = component.requires.map((other) => this.table(other))
    // The plugin of a required component may have asked for this one.
    if (this.uses(component)) return this.table(component)
    this.register(component)
    const { host, entities, memory } = this
    const slots = entities.generations.length
    const table = new Table(component, required, entities, (Type) =>
      component.layout.kernel ? memory.allocate(Type, slots) : new Type(slots),
    )
    this.tables.set(component, table)
    for (const other of required) other.dependents.push(table)

    const gained = (entity: Entity) => {
      for (const other of required) this.ensure(entity, other)
      table.gained(entity)
    }
    bitecs.observe(host, bitecs.onGet(component), (entity) => table.read(entity))
    bitecs.observe(host, bitecs.onSet(component), (entity, data) => {
      table.checkFields(data)
      table.checkRule(data, entity)
      table.write(entity, data)
    })
    // bitecs may have met the component before we did.
    followMembers(host, component, table.present, gained, (entity) => table.lost(entity)).forEach(gained)
    if (component.layout.plugin) this.bring(component.layout.plugin)
    return table
  }
}
