import { type EntityListener, tell } from './entities.ts'
import { EntitySet, type Turn } from './entity-set.ts'
import type { Entity } from './schema.ts'

/**
 * The entity tree, as four columns in which 0 means none. Siblings form a list whose `previous` links wrap around,
 * so the first child also knows the last.
 */
export class Hierarchy {
  readonly parent: Uint32Array
  /** The entities that have children. */
  readonly parents: EntitySet
  /** Goes up with each change to the tree. */
  version = 0
  /** Told of each entity that has gained or lost its parent. */
  readonly onMove: EntityListener[] = []
  private readonly firstChild: Uint32Array
  private readonly next: Uint32Array
  private readonly previous: Uint32Array

  constructor(slots: number, turn: Turn) {
    this.parent = new Uint32Array(slots)
    this.firstChild = new Uint32Array(slots)
    this.next = new Uint32Array(slots)
    this.previous = new Uint32Array(slots)
    this.parents = new EntitySet(slots, turn)
  }

  /** Makes `child`, which has no parent, the last child of `parent`. */
  attach(child: Entity, parent: Entity): void {
    const first = this.firstChild[parent]
    if (first === 0) {
      this.firstChild[parent] = child
      this.previous[child] = child
      this.parents.toggle(parent, true)
    } else {
      const last = this.previous[first]
      this.next[last] = child
      this.previous[child] = last
      this.previous[first] = child
    }
    this.parent[child] = parent
    this.version++
    tell(this.onMove, child)
  }

  detach(child: Entity): void {
    const parent = this.parent[child]
    if (parent === 0) return
    const first = this.firstChild[parent]
    const next = this.next[child]
    const previous = this.previous[child]
    this.previous[next || first] = previous
    if (child === first) this.firstChild[parent] = next
    else this.next[previous] = next
    if (this.firstChild[parent] === 0) this.parents.toggle(parent, false)
    this.parent[child] = 0
    this.next[child] = 0
    this.version++
    tell(this.onMove, child)
  }

  children(parent: Entity): Entity[] {
    const children: Entity[] = []
    for (let child = this.firstChild[parent]; child !== 0; child = this.next[child]) children.push(child)
    return children
  }

  /** Whether `entity` is `root` or lies below it. */
  contains(root: Entity, entity: Entity): boolean {
    if (this.firstChild[root] === 0) return entity === root
    let ancestor = entity
    while (ancestor !== 0 && ancestor !== root) ancestor = this.parent[ancestor]
    return ancestor === root
  }

  /** The entity after `entity` in a depth-first walk of the tree under `root`, or 0 at the end. Needs no stack. */
  following(entity: Entity, root: Entity): Entity {
    return this.firstChild[entity] || this.past(entity, root)
  }

  /** The same, but leaving out all below `entity`. */
  past(entity: Entity, root: Entity): Entity {
    let current = entity
    while (current !== root && this.next[current] === 0) current = this.parent[current]
    return current === root ? 0 : this.next[current]
  }

  /** Where following first children from `entity` ends. */
  firstLeaf(entity: Entity): Entity {
    let leaf = entity
    while (this.firstChild[leaf] !== 0) leaf = this.firstChild[leaf]
    return leaf
  }
}
