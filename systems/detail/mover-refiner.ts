import type { Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Partition } from '../camera/partition.ts'
import type { Refiner } from '../draw/batcher.ts'
import type { Catalog } from '../draw/catalog.ts'
import { ANY_RANGE, COLUMN, ITEM, LooseItems } from '../sphere-tree/items.ts'
import { Mesh } from '../visibility/components.ts'
import type { Culler, Sight } from '../visibility/culler.ts'
import { showsThrough } from './shows-through.ts'
import type { Sieve } from './sieve.ts'

const MESH = ITEM.mesh * COLUMN
const RANGE = ITEM.range * COLUMN
const ID = ITEM.id * COLUMN

/** Takes the moving entities that are in view through the sieve, which lives in another memory than theirs. */
export class MoverRefiner implements Refiner {
  private readonly sieve: Sieve
  private readonly culler: Culler
  private readonly meshOf: Uint32Array
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly items: LooseItems
  /** By entity: the low four bits of its item's `mesh`, as the sieve last left them. */
  private readonly choices: Uint8Array
  private readonly sphere = new Float64Array(4)
  private list = 0
  private listLength = 0

  constructor(world: World, sieve: Sieve, culler: Culler, catalog: Catalog) {
    this.sieve = sieve
    this.culler = culler
    this.meshOf = catalog.meshOf
    this.meshes = world.store(Mesh)
    this.items = new LooseItems(sieve.heap)
    this.choices = new Uint8Array(world.columnLength)
  }

  refine(sight: Sight, meshes: Uint32Array): boolean {
    const { sieve, culler, items, choices } = this
    sieve.begin(sight.isShadow)
    if (!sight.isShadow && sieve.partition?.culls) this.dropUnseen(sieve.partition)
    const { visible, visibleCount: count } = culler
    if (sieve.isIdle || count === 0) return false
    this.reserve(count)
    sieve.focus()
    this.writeItems()
    if (sieve.occludes) this.writeRanges()
    const kept = sieve.sift(this.list, count)

    const { words } = sieve.heap
    for (let index = 0; index < count; index++) choices[visible[index]] = words[items.wordOf(index) + MESH] & 15
    for (let index = 0; index < kept; index++) {
      const item = words[(this.list >> 2) + index] >> 2
      visible[index] = words[item + ID]
      meshes[index] = sieve.levels.meshAt(words[item + MESH] >> 4, words[item + MESH] & 7)
    }
    culler.visibleCount = kept
    return true
  }

  private dropUnseen(partition: Partition): void {
    const { culler, sphere } = this
    const { visible, spheres } = culler
    let kept = 0
    for (let index = 0; index < culler.visibleCount; index++) {
      const entity = visible[index]
      sphere[0] = spheres.centerX[entity]
      sphere[1] = spheres.centerY[entity]
      sphere[2] = spheres.centerZ[entity]
      sphere[3] = spheres.radius[entity]
      if (partition.shows(entity, sphere)) visible[kept++] = entity
    }
    culler.visibleCount = kept
  }

  private writeItems(): void {
    const { culler, items, meshOf, choices } = this
    const geometryIds = this.meshes.geometry.ids
    const { words } = this.sieve.heap
    for (let index = 0; index < culler.visibleCount; index++) {
      const entity = culler.visible[index]
      const item = items.writeSphere(index, culler, entity)
      words[item + ID] = entity
      words[item + MESH] = (meshOf[geometryIds[entity]] << 4) | choices[entity]
      words[(this.list >> 2) + index] = item << 2
    }
  }

  private writeRanges(): void {
    const { culler, items } = this
    const { geometry, material } = this.meshes
    const { floats } = this.sieve.heap
    const { ids: geometryIds, values: geometries } = geometry
    const { ids: materialIds, values: materials } = material
    for (let index = 0; index < culler.visibleCount; index++) {
      const entity = culler.visible[index]
      const shape = geometries[geometryIds[entity]]
      const isExempt = shape !== null && showsThrough(shape, materials[materialIds[entity]])
      floats[items.wordOf(index) + RANGE] = isExempt ? Infinity : ANY_RANGE
    }
  }

  private reserve(count: number): void {
    this.items.reserve(count)
    if (count <= this.listLength) return
    this.listLength = count * 2
    this.list = this.sieve.heap.resize(this.list, this.listLength)
  }
}
