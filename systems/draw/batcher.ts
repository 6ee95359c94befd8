import type { ReadonlyVec3 } from 'gl-matrix'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { type DrawList, INSTANCE_TEXELS } from '../../render/draw-list.ts'
import { Mesh } from '../visibility/components.ts'
import type { Culler } from '../visibility/culler.ts'
import { Catalog } from './catalog.ts'
import packKernel from './pack.as.ts?kernel'
import sortKernel from './sort.as.ts?kernel'

interface SortKernel {
  sort(count: number, meshBits: number, stateBits: number, x: number, y: number, z: number): number
}

const NO_DIRECTION: ReadonlyVec3 = [0, 0, 0]

/** Turns the culler's list of entities into a draw list. */
export class Batcher {
  readonly catalog: Catalog
  readonly drawList: DrawList
  private readonly casterList: DrawList
  private readonly culler: Culler
  private readonly states: Uint32Array
  private readonly sorted: Uint32Array
  private readonly batchStarts: Uint32Array
  private readonly sorter: SortKernel
  private readonly packer: { pack(count: number): void }

  constructor(world: World, culler: Culler) {
    const { kernelMemory: memory, columnLength } = world
    const { color, receiveShadow } = world.store(Mesh)
    const column = () => memory.allocate(Uint32Array, columnLength)
    const rows = memory.allocate(Uint32Array, columnLength * INSTANCE_TEXELS * 4)
    this.culler = culler
    this.catalog = new Catalog(world)
    this.drawList = { rows, instanceCount: 0, batches: [], batchCount: 0 }
    this.casterList = { ...this.drawList, batches: [] }
    this.states = column()
    this.sorted = column()
    this.batchStarts = column()

    const { states, sorted, batchStarts } = this
    const shared = { ...culler.bindings, ...this.catalog.bindings, places: column() }
    const histogram = memory.allocate(Uint32Array, 2 ** 11)
    this.sorter = memory.link(sortKernel, { ...shared, states, sorted, batchStarts, histogram })
    const colors = { colorR: color.r, colorG: color.g, colorB: color.b, colorA: color.a }
    this.packer = memory.link(packKernel, { ...shared, ...colors, receivesShadow: receiveShadow, rows })
  }

  /** The draw list of a shadow view. It shares its rows with the camera's, and overwrites them. */
  casters(planes: Float32Array, layerMask: number): DrawList {
    this.culler.cull(planes, layerMask, true)
    this.build(NO_DIRECTION, this.casterList)
    return this.casterList
  }

  /** `forward` is the direction of view, along which blended things are sorted. */
  build(forward: ReadonlyVec3, drawList = this.drawList): void {
    const { catalog } = this
    const count = this.culler.visibleCount
    const meshBits = bitsFor(catalog.meshes.values.length)
    const stateBits = bitsFor(catalog.ranked.length) + meshBits + 1
    if (stateBits > 32) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `${catalog.meshes.values.length} geometries and ${catalog.ranked.length} kinds of material are too many to sort. ` +
          'Share them between entities.',
      )
    }
    const batchCount = this.sorter.sort(count, meshBits, stateBits, forward[0], forward[1], forward[2])
    this.packer.pack(count)

    for (let index = 0; index < batchCount; index++) this.describeBatch(drawList, index, meshBits)
    // Spare batches would keep their geometries and textures alive.
    const { batches } = drawList
    if (batchCount === 0) batches.length = 0
    for (let index = batchCount; index < batches.length; index++) {
      batches[index].geometry = batches[0].geometry
      batches[index].pipeline = batches[0].pipeline
    }
    drawList.batchCount = batchCount
    drawList.instanceCount = count
  }

  private describeBatch({ batches }: DrawList, index: number, meshBits: number): void {
    const first = this.batchStarts[index]
    const count = this.batchStarts[index + 1] - first
    const state = this.states[this.sorted[first]]
    const mirrored = (state & 1) === 1
    const geometry = this.catalog.meshes.values[(state >>> 1) & ((1 << meshBits) - 1)] as Geometry
    const pipeline = this.catalog.ranked[state >>> (meshBits + 1)]
    const batch = batches[index]
    if (!batch) {
      batches.push({ geometry, pipeline, mirrored, first, count })
      return
    }
    batch.geometry = geometry
    batch.pipeline = pipeline
    batch.mirrored = mirrored
    batch.first = first
    batch.count = count
  }
}

/** The bits needed to tell `count` things apart. */
function bitsFor(count: number): number {
  return count > 1 ? 32 - Math.clz32(count - 1) : 0
}
