import type { AnyComponent } from '../../ecs/component.ts'
import type { EntityListener } from '../../ecs/entities.ts'
import type { Registry } from '../../ecs/registry.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'

const NO_TURN = -1

/** Notes the checked edits since some point in the run of a system. In any other run, that costs one comparison. */
export class Edits {
  private readonly registry: Registry
  private readonly isEdited: Uint8Array
  private readonly edited: Entity[] = []
  private count = 0
  private turn = NO_TURN

  constructor({ registry, columnLength }: World) {
    this.registry = registry
    this.isEdited = new Uint8Array(columnLength)
  }

  /** Whether `restart` was called in this run of a system. */
  get isListening(): boolean {
    return this.turn === this.registry.turn.current
  }

  /** Calls `listener` for each entity that gains or loses the component, or has it set. */
  watch(component: AnyComponent, listener: EntityListener = this.note): void {
    this.registry.watch(component, listener)
  }

  /** The same for each entity that gains or loses its parent. */
  watchMoves(listener: EntityListener = this.note): void {
    this.registry.hierarchy.onMove.push(listener)
  }

  readonly note = (entity: Entity): void => {
    if (!this.isListening || entity === 0 || this.isEdited[entity]) return
    this.isEdited[entity] = 1
    this.edited[this.count++] = entity
  }

  /** Forgets what was noted, and listens until the running system, if there is one, ends. */
  restart(): void {
    this.stop()
    this.turn = this.registry.turn.current || NO_TURN
  }

  stop(): void {
    while (this.count > 0) this.isEdited[this.edited[--this.count]] = 0
    this.turn = NO_TURN
  }

  /** Hands `visit` each edited entity, dead or alive, and all below it. */
  take(visit: EntityListener): void {
    const { hierarchy } = this.registry
    while (this.count > 0) {
      const root = this.edited[--this.count]
      this.isEdited[root] = 0
      for (let entity = root; entity !== 0; entity = hierarchy.following(entity, root)) visit(entity)
    }
  }
}
