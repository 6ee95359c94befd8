import { assemble } from './assemble.ts'
import type { AnyComponent, Component } from './component.ts'
import type { EntityRef } from './entities.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from './errors.ts'
import { KernelMemory } from './kernel-memory.ts'
import { Name } from './name.ts'
import { combine, type Part } from './prefab.ts'
import type { QueryTerm } from './query.ts'
import { Registry } from './registry.ts'
import { checkResource, type Resource } from './resource.ts'
import type { Entity, Inputs, Schema, Store, Values } from './schema.ts'
import type { Table } from './table.ts'

export interface WorldOptions {
  /** The most entities alive at once, up to 4,000,000. Fixed, so that columns never move. Default 65,536. */
  capacity?: number
}

/** Supplied by whoever knows what a pose is: rewrites the child's so that it stays put under the new parent. */
export const PoseKeeper: Resource<(child: Entity, parent: Entity | null) => void> = { name: 'PoseKeeper', saved: false }

/** @internal */
export const MOST_ENTITIES = 4_000_000
/** The columns of Transform, Interpolated and Mesh, and the working arrays of the built-in kernels. */
const KERNEL_BYTES_PER_ENTITY = 293 + 1 / 8
const KERNEL_BYTES_FIXED = 2 ** 17

/** Entities, their components and their tree. It is also a bitecs world, so bitecs' functions work on it. */
export class World {
  readonly capacity: number
  /** The length of every column: a little over the capacity, since ids start at 1 and kernels work in groups. */
  readonly columnLength: number
  /** @internal */
  readonly kernelMemory: KernelMemory
  /** @internal */
  readonly registry: Registry
  /** @internal @friend */
  readonly resources = new Map<Resource<unknown>, unknown>()

  constructor({ capacity = 65_536 }: WorldOptions = {}) {
    this.capacity = checkNumber('capacity', capacity, { integer: true, min: 1, max: MOST_ENTITIES })
    this.columnLength = Math.ceil((capacity + 4) / 4) * 4
    const bytes = this.columnLength * KERNEL_BYTES_PER_ENTITY + KERNEL_BYTES_FIXED
    this.kernelMemory = new KernelMemory(bytes)
    this.registry = new Registry(this, capacity, this.columnLength, this.kernelMemory)
    this.register(Name)
  }

  /** Lets data, such as a sequence, refer to components by name. One that the world has used is known already. */
  register(...components: AnyComponent[]): void {
    for (const component of components) this.registry.register(component)
  }

  /** Makes an entity from components and prefabs. Where a component is given twice, later fields win. */
  spawn(...parts: Part[]): Entity {
    return assemble(this.registry, combine(parts), null)
  }

  /** Ends an entity and its descendants. Within one run of a system, a second despawn does nothing. */
  despawn(entity: Entity): void {
    if (!this.isAlive(entity) && this.registry.hasJustDeparted(entity)) return
    this.registry.entities.checkAlive(entity, 'despawn')
    this.registry.despawn(entity)
  }

  isAlive(entity: Entity): boolean {
    return this.registry.entities.isAlive(entity)
  }

  /** Gives an entity components. One that it has already is replaced: use `set` to change only some fields. */
  add(entity: Entity, ...parts: Part[]): void {
    this.registry.entities.checkAlive(entity, 'add to')
    assemble(this.registry, combine(parts), entity)
  }

  /** Takes a component away. It is no error if the entity does not have it. */
  remove(entity: Entity, component: AnyComponent): void {
    this.registry.entities.checkAlive(entity, 'remove from')
    const table = this.registry.table(component)
    for (const { present, component: dependent } of table.dependents) {
      if (present[entity] === 0) continue
      throw new ColonnadeError(
        'REQUIRED_COMPONENT',
        `Cannot remove ${component.name} from ${this.describe(entity)}: its ${dependent.name} requires it. Remove that first.`,
      )
    }
    this.registry.remove(entity, table)
  }

  /** Whether the entity is alive and has the component. */
  has(entity: Entity, component: AnyComponent): boolean {
    return this.registry.table(component).present[entity] === 1 && this.isAlive(entity)
  }

  /** A copy of an entity's fields. It allocates: in hot loops, read `store` instead. */
  get<S extends Schema>(entity: Entity, component: Component<S>): Values<S> {
    return this.tableWith(entity, component, 'read').read(entity) as Values<S>
  }

  /** Checks and changes some of an entity's fields. */
  set<S extends Schema>(entity: Entity, component: Component<S>, values: Inputs<NoInfer<S>>): void {
    const table = this.tableWith(entity, component, 'write')
    table.checkFields(values)
    table.checkRule(values, entity)
    table.write(entity, values)
  }

  /** A component's columns, indexed by entity. They never move, and what you write is seen with no further call. */
  store<S extends Schema>(component: Component<S>): Store<S> {
    return this.registry.table(component).columns as Store<S>
  }

  /**
   * The entities that match now, in ascending order. Spawning and despawning do not disturb a loop over the result,
   * so it may come to an entity that it has itself despawned. Results are cached: ask again in each run of a system.
   */
  query(...terms: QueryTerm[]): readonly Entity[] {
    return this.registry.queries.find(terms).members.snapshot()
  }

  /** How many entities match; with no terms, how many are alive. */
  count(...terms: QueryTerm[]): number {
    return terms.length === 0 ? this.registry.entities.count : this.registry.queries.find(terms).members.size
  }

  /** The matching entity with the lowest id. */
  first(...terms: QueryTerm[]): Entity | null {
    return this.registry.queries.find(terms).members.first()
  }

  /** The first entity with this `Name`; with `root`, the first at or below it. */
  find(name: string, root?: Entity): Entity | null {
    const names = this.store(Name).value
    if (root === undefined) return this.query(Name).find((entity) => names.get(entity) === name) ?? null
    this.registry.entities.checkAlive(root, 'search under')
    for (let entity = root; entity !== 0; entity = this.registry.hierarchy.following(entity, root)) {
      if (names.get(entity) === name) return entity
    }
    return null
  }

  /** A reference that can be kept across frames. */
  ref(entity: Entity): EntityRef {
    this.registry.entities.checkAlive(entity, 'refer to')
    return { entity, generation: this.registry.entities.generations[entity] }
  }

  /** The entity behind a reference, or `null` if it has been despawned. */
  resolve(ref: EntityRef): Entity | null {
    if (typeof ref?.generation !== 'number') {
      throw new ColonnadeError('INVALID_ARGUMENT', `Expected a reference made by world.ref; got ${show(ref)}.`)
    }
    return this.registry.entities.resolve(ref.entity, ref.generation)
  }

  /** Makes `child` the last child of `parent`, or with `null` a root. It keeps its local pose unless told otherwise. */
  setParent(child: Entity, parent: Entity | null, options?: { keepWorldPose?: boolean }): void {
    const { entities, hierarchy } = this.registry
    if (options) checkOptions('setParent', options, ['keepWorldPose'])
    entities.checkAlive(child, 'reparent')
    if (parent !== null) {
      entities.checkAlive(parent, 'give a child to')
      if (hierarchy.contains(child, parent)) {
        const relation = child === parent ? 'itself' : `its own descendant, ${this.describe(parent)}`
        throw new ColonnadeError('PARENT_CYCLE', `Cannot make ${this.describe(child)} a child of ${relation}.`)
      }
    }
    if (options?.keepWorldPose) this.resource(PoseKeeper)(child, parent)
    hierarchy.detach(child)
    if (parent !== null) hierarchy.attach(child, parent)
  }

  parentOf(entity: Entity): Entity | null {
    this.registry.entities.checkAlive(entity, 'find the parent of')
    return this.registry.hierarchy.parent[entity] || null
  }

  /** A new list of the entity's children, in the order in which they were attached. */
  childrenOf(entity: Entity): Entity[] {
    this.registry.entities.checkAlive(entity, 'list the children of')
    return this.registry.hierarchy.children(entity)
  }

  resource<Value>(resource: Resource<Value>): Value {
    if (!this.resources.has(resource)) {
      checkResource(resource)
      if (!resource.create) {
        throw new ColonnadeError(
          'MISSING_RESOURCE',
          `The resource ${show(resource.name)} has no value in this world. Call world.setResource first.`,
        )
      }
      this.resources.set(resource, resource.create())
    }
    return this.resources.get(resource) as Value
  }

  setResource<Value>(resource: Resource<Value>, value: NoInfer<Value>): void {
    checkResource(resource)
    this.resources.set(resource, value)
  }

  /** An entity as messages name it: `entity 7`, or `entity 7 ("player")`. */
  describe(entity: Entity): string {
    return this.has(entity, Name)
      ? `entity ${entity} (${show(this.store(Name).value.get(entity))})`
      : `entity ${entity}`
  }

  private tableWith(entity: Entity, component: AnyComponent, action: string): Table {
    this.registry.entities.checkAlive(entity, action)
    const table = this.registry.table(component)
    if (table.present[entity] === 1) return table
    throw new ColonnadeError(
      'MISSING_COMPONENT',
      `Cannot ${action} ${component.name} of ${this.describe(entity)}, which does not have it. Add it with world.add.`,
    )
  }
}
