import type { AnyComponent } from '../../ecs/component.ts'
import type { Hierarchy } from '../../ecs/hierarchy.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Dynamic, Transform } from '../transform/components.ts'
import type { Placement } from '../transform/placement.ts'
import { Mesh } from '../visibility/components.ts'

// An entity's standing.
const STILL = 1
/** There is, or once was, something still below it. */
const CARRIES = 2

// How much has changed at an entity.
const OWN = 1
const SUBTREE = 2

/** Knows which entities are static, by their own tag or an ancestor's, and which of them have changed. */
export class Tracker {
  /** Told of each entity as its pose begins to be relied on. */
  onRelied: ((entity: Entity) => void) | null = null
  private readonly hierarchy: Hierarchy
  private readonly generations: Uint32Array
  private readonly placement: Placement
  private readonly isTagged: Uint8Array
  private readonly isScatter: Uint8Array
  private readonly isDynamic: Uint8Array
  private readonly standing: Uint8Array
  private readonly change: Uint8Array
  private readonly changed: Entity[] = []
  private changedCount = 0

  constructor(world: World, placement: Placement, tag: AnyComponent, scatter: AnyComponent) {
    const { registry, columnLength } = world
    this.hierarchy = registry.hierarchy
    this.generations = registry.entities.generations
    this.placement = placement
    this.isTagged = registry.table(tag).present
    this.isScatter = registry.table(scatter).present
    this.isDynamic = registry.table(Dynamic).present
    this.standing = new Uint8Array(columnLength)
    this.change = new Uint8Array(columnLength)

    const { standing } = this
    const inherits = (entity: Entity) => this.isStill(this.hierarchy.parent[entity])
    const moved = (entity: Entity) => (standing[entity] !== 0 || inherits(entity)) && this.mark(entity, SUBTREE)
    const restyled = (entity: Entity) => this.isStill(entity) && this.mark(entity, OWN)
    const retagged = (entity: Entity) => this.mark(entity, SUBTREE)
    registry.watch(tag, retagged)
    registry.watch(scatter, retagged)
    registry.watch(Dynamic, (entity) => (this.isTagged[entity] ? retagged(entity) : moved(entity)))
    registry.watch(Transform, (entity) => standing[entity] !== 0 && this.mark(entity, SUBTREE))
    registry.watch(Mesh, restyled)
    this.hierarchy.onMove.push(moved)
    // bitecs' own functions can add the tag before the world has met it.
    for (const entity of world.query(tag)) retagged(entity)
  }

  get hasChanges(): boolean {
    return this.changedCount > 0
  }

  isStill(entity: Entity): boolean {
    return (this.standing[entity] & STILL) !== 0
  }

  /** Whether the entity may be static, or above one that is. */
  isReliedOn(entity: Entity): boolean {
    return this.standing[entity] !== 0
  }

  /** Brings every standing up to date, and hands `visit` each entity that may have changed, dead or alive, once. */
  takeChanges(visit: (entity: Entity) => void): void {
    const { changed, change, hierarchy } = this
    for (let index = 0; index < this.changedCount; index++) {
      const root = changed[index]
      if (change[root] === 0 || this.isUnderChange(root)) continue
      const isWhole = change[root] === SUBTREE
      for (let entity = root; entity !== 0; entity = isWhole ? hierarchy.following(entity, root) : 0) {
        if (isWhole) this.judge(entity)
        if (this.isStill(entity)) this.onRelied?.(entity)
        change[entity] = 0
        visit(entity)
      }
    }
    this.changedCount = 0
    // A level's worth of ids is not worth keeping.
    if (changed.length > 4096) changed.length = 0
  }

  private mark(entity: Entity, extent: number): void {
    if (this.change[entity] === 0) this.changed[this.changedCount++] = entity
    if (this.change[entity] < extent) this.change[entity] = extent
  }

  /** Whether the walk from an ancestor will come to the entity. */
  private isUnderChange(entity: Entity): boolean {
    const { parent } = this.hierarchy
    for (let above = parent[entity]; above !== 0; above = parent[above]) {
      if (this.change[above] === SUBTREE) return true
    }
    return false
  }

  /** Its ancestors have been judged, and its descendants are next. */
  private judge(entity: Entity): void {
    const { standing, placement } = this
    const { parent } = this.hierarchy
    const wantsTo = this.isTagged[entity] === 1 || this.isStill(parent[entity])
    const isAllowed = this.isDynamic[entity] === 0 || this.isScatter[entity] === 1
    const isStill = wantsTo && isAllowed && this.generations[entity] !== 0
    standing[entity] = isStill ? STILL : 0
    this.setResting(entity, isStill)

    // What moves needs the matrices of all above it, and what is still relies on their poses.
    for (let above = parent[entity]; !isStill && placement.isResting[above]; above = parent[above]) {
      this.setResting(above, false)
    }
    for (let above = parent[entity]; isStill && above !== 0 && !(standing[above] & CARRIES); above = parent[above]) {
      if (standing[above] === 0) this.onRelied?.(above)
      standing[above] |= CARRIES
    }
  }

  private setResting(entity: Entity, isResting: boolean): void {
    const { placement, hierarchy } = this
    if (placement.isResting[entity] === Number(isResting)) return
    placement.isResting[entity] = Number(isResting)
    if (hierarchy.parent[entity] !== 0 || hierarchy.parents.has(entity)) placement.relist()
  }
}
