import type { EntityRef } from '../../ecs/entities.ts'
import type { World } from '../../ecs/world.ts'

/** What a parameter holds. */
export interface Binding {
  readonly value: unknown
  /** The value as a target. A number means the entity that had that id as it was bound, and no later holder. */
  readonly target: unknown
}

export function bind(world: World, value: unknown): Binding {
  return { value, target: typeof value === 'number' ? pin(world, value) : value }
}

function pin(world: World, id: number): EntityRef | null {
  return world.isAlive(id) ? world.ref(id) : null
}

/** Parameters by name. What one does not hold is looked up further out, and last among the shared variables. */
export class Scope {
  /** @internal @friend */
  own: Map<string, Binding> | undefined
  /** @internal @friend */
  readonly outer: Scope | Variables

  constructor(outer: Scope | Variables) {
    this.outer = outer
  }

  lookUp(name: string): Binding {
    return this.own?.get(name) ?? this.outer.lookUp(name)
  }

  set(name: string, binding: Binding): void {
    this.own ??= new Map()
    this.own.set(name, binding)
  }
}

/** The outermost scope. Game code sees a plain `Map`. */
export class Variables extends Map<string, unknown> {
  private readonly world: World
  /** @internal @friend */
  readonly pinned = new Map<string, EntityRef | null>()

  constructor(world: World) {
    super()
    this.world = world
  }

  override set(name: string, value: unknown): this {
    if (typeof value === 'number') this.pinned.set(name, pin(this.world, value))
    return super.set(name, value)
  }

  lookUp(name: string): Binding {
    const value = this.get(name)
    return { value, target: typeof value === 'number' ? this.pinned.get(name) : value }
  }
}
