import type { Entity, HandleColumn } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { createTriangleTree, type TriangleTree } from '../../geometry/triangle-tree/triangle-tree.ts'
import { Slots } from '../draw/slots.ts'
import type { PosedVertices } from './posing.ts'

interface Entry {
  tree: TriangleTree | null
  /** Of the posed vertices that it was last fitted to; 0 for the geometry's own. */
  version: number
}

/** A triangle tree for each geometry that a ray has come near, for as long as some mesh has that geometry. */
export class TreeCache {
  private readonly geometries: HandleColumn<Geometry | null>
  private readonly slots = new Slots<Entry>()
  /** By geometry id. */
  private readonly slotOf = new Map<number, number>()

  constructor(geometries: HandleColumn<Geometry | null>) {
    this.geometries = geometries
    geometries.watch((id) => this.release(id))
  }

  /** The tree of an entity's geometry, in its own shape or a posed one. Lines and points have none. */
  treeOf(entity: Entity, posed: PosedVertices | null): TriangleTree | null {
    const geometry = this.geometries.get(entity)
    if (geometry?.topology !== 'triangles') return null
    const id = this.geometries.ids[entity]
    const entry = this.slots.values[this.slotOf.get(id) ?? this.acquire(id, geometry)] as Entry
    const version = posed?.version ?? 0
    entry.tree ??= createTriangleTree(geometry)
    if (entry.version !== version) entry.tree.refit((posed ?? geometry).positions)
    entry.version = version
    return entry.tree
  }

  /** Frees the trees that are no longer needed. */
  sweep(): void {
    this.slots.sweep(freeTree)
  }

  dispose(): void {
    for (const id of this.slotOf.keys()) this.release(id)
    this.sweep()
  }

  private acquire(id: number, geometry: Geometry): number {
    const slot = this.slots.acquire(geometry.recipe ?? geometry, { tree: null, version: 0 })
    this.slotOf.set(id, slot)
    return slot
  }

  private release(id: number): void {
    const slot = this.slotOf.get(id)
    if (slot === undefined) return
    this.slots.release(slot)
    this.slotOf.delete(id)
  }
}

function freeTree({ tree }: Entry): void {
  tree?.dispose()
}
