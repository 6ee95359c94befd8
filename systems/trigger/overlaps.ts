import { Heap } from '../../ecs/heap.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Search } from '../spatial/search.ts'
import { ITEM, RECORD_WORDS } from '../sphere-tree/items.ts'
import { SphereTree } from '../sphere-tree/sphere-tree.ts'
import { worldMatrix } from '../transform/pose.ts'
import type { Visits } from './visits.ts'
import { type TriggerStore, Volume } from './volume.ts'

type VisitorStore = Store<{ radius: 'f32'; layers: 'u32' }>

/** Finds which visitors touch which triggers: it builds a tree of the visitors, and searches it once for each trigger. */
export class Overlaps {
  private readonly world: World
  private readonly triggerLayers: Uint32Array
  private readonly visitorStore: VisitorStore
  private readonly volume: Volume
  private readonly heap = new Heap()
  private readonly tree = new SphereTree(this.heap)
  private readonly search = new Search(this.heap)
  private readonly matrix = new Float64Array(16)
  private records = 0
  // By place in the list of visitors: their spheres. Then the places of those in one trigger.
  private spheres = new Float64Array(0)
  private inside = new Int32Array(0)

  constructor(world: World, triggers: TriggerStore, visitors: VisitorStore) {
    this.world = world
    this.triggerLayers = triggers.layers
    this.visitorStore = visitors
    this.volume = new Volume(world, triggers)
  }

  /** Both lists ascend. */
  find(triggers: readonly Entity[], visitors: readonly Entity[], out: Visits): void {
    const { generations } = this.world.registry.entities
    out.count = 0
    if (triggers.length === 0 || visitors.length === 0) return
    this.buildTree(visitors)
    for (let index = 0; index < triggers.length; index++) {
      const trigger = triggers[index]
      const count = this.findInside(trigger)
      sortFirst(this.inside, count)
      for (let each = 0; each < count; each++) {
        const visitor = visitors[this.inside[each]]
        if (visitor !== trigger) out.add(trigger, visitor, generations)
      }
    }
  }

  private findInside(trigger: Entity): number {
    const { volume, search, tree } = this
    if (!volume.select(trigger) || !volume.enclose(search.shape, this.triggerLayers[trigger] | 0)) return 0
    search.begin(tree.size)
    search.addTree(tree, 0)
    let count = 0
    while (search.next()) {
      if (volume.touches(this.spheres, search.id * 4)) this.inside[count++] = search.id
    }
    return count
  }

  private buildTree(visitors: readonly Entity[]): void {
    if (visitors.length > this.inside.length) this.reserve(visitors.length * 2)
    const { spheres, matrix } = this
    const { floats, words } = this.heap
    const { radius, layers } = this.visitorStore
    let count = 0
    for (let place = 0; place < visitors.length; place++) {
      const record = (this.records >> 2) + count * RECORD_WORDS
      worldMatrix(this.world, visitors[place], matrix)
      for (let axis = 0; axis < 3; axis++) floats[record + axis] = spheres[place * 4 + axis] = matrix[12 + axis]
      floats[record + ITEM.radius] = spheres[place * 4 + 3] = radius[visitors[place]]
      words[record + ITEM.layers] = layers[visitors[place]]
      words[record + ITEM.id] = place
      if (Number.isFinite(floats[record] + floats[record + 1] + floats[record + 2] + floats[record + 3])) count++
    }
    this.tree.clear()
    this.tree.add(this.records, count, visitors.length, true)
  }

  private reserve(count: number): void {
    this.records = this.heap.resize(this.records, count * RECORD_WORDS)
    this.spheres = new Float64Array(count * 4)
    this.inside = new Int32Array(count)
  }
}

/** Shell's sort, since the built-in one would need a new view for each length. */
function sortFirst(values: Int32Array, count: number): void {
  let gap = 1
  while (gap * 3 < count) gap = gap * 3 + 1
  for (; gap > 0; gap = (gap - 1) / 3) {
    for (let next = gap; next < count; next++) {
      const value = values[next]
      let place = next
      for (; place >= gap && values[place - gap] > value; place -= gap) values[place] = values[place - gap]
      values[place] = value
    }
  }
}
