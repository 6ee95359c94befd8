import type { ReadonlyVec3 } from 'gl-matrix'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { type Batch, type DrawList, INSTANCE_TEXELS, type RowList } from '../../render/draw-list.ts'
import type { Pipeline } from '../../render/materials/pipeline.ts'
import { Mesh } from '../visibility/components.ts'
import type { Culler, Sight } from '../visibility/culler.ts'
import { Catalog } from './catalog.ts'
import packKernel from './pack.as.ts?kernel'
import sortKernel from './sort.as.ts?kernel'

interface SortKernel {
  sort(count: number, hasMeshes: boolean, meshBits: number, stateBits: number, x: number, y: number, z: number): number
}

/** Has a say between culling and sorting. */
export interface Refiner {
  /** May shorten the culler's list. If it returns true, it has written the mesh slot of each entry to `meshes`. */
  refine(sight: Sight, meshes: Uint32Array): boolean
}

/** Has instances of its own to draw. */
export interface Joiner {
  /** Appends its batches and the batcher's `batchCount`, all in drawing order. */
  join(drawList: DrawList, batchCount: number, sight: Sight, forward: ReadonlyVec3): void
}

const NO_DIRECTION: ReadonlyVec3 = [0, 0, 0]

/** Turns the culler's list of entities into a draw list. */
export class Batcher {
  readonly catalog: Catalog
  readonly drawList: DrawList
  refiner: Refiner | null = null
  joiner: Joiner | null = null
  /** Stands in for the planes of every shadow view. */
  casterPlanes?: Float32Array
  /** The widths of a state and of its mesh slot in the latest list. The layout is in order.as.ts. */
  meshBits = 0
  stateBits = 0
  /** The row at which each of the latest batches starts, and at which the last ends. */
  readonly batchStarts: Uint32Array
  private readonly casterList: DrawList
  private readonly lightSight = { planes: new Float32Array(0) as Float32Array, layers: 0, isShadow: true }
  private readonly culler: Culler
  private readonly rows: Uint32Array
  private readonly states: Uint32Array
  private readonly sorted: Uint32Array
  private readonly sorter: SortKernel
  private readonly packer: { pack(count: number): void }

  constructor(world: World, culler: Culler) {
    const { kernelMemory: memory, columnLength } = world
    const { color, receiveShadow } = world.store(Mesh)
    const column = () => memory.allocate(Uint32Array, columnLength)
    const rows = memory.allocate(Uint32Array, columnLength * INSTANCE_TEXELS * 4)
    this.culler = culler
    this.catalog = new Catalog(world)
    this.rows = rows
    this.drawList = { rows, rowCount: 0, instanceCount: 0, batches: [], batchCount: 0 }
    this.casterList = { ...this.drawList, batches: [] }
    this.states = column()
    this.sorted = column()
    this.batchStarts = column()

    const { states, sorted, batchStarts } = this
    const shared = { ...culler.bindings, ...this.catalog.bindings, places: column() }
    const histogram = memory.allocate(Uint32Array, 2 ** 11)
    // The rows are written only after the sort, which until then can use their room.
    this.sorter = memory.link(sortKernel, { ...shared, states, sorted, batchStarts, histogram, blendedTraits: rows })
    const colors = { colorR: color.r, colorG: color.g, colorB: color.b, colorA: color.a }
    this.packer = memory.link(packKernel, { ...shared, ...colors, receivesShadow: receiveShadow, rows })
  }

  /** The draw list of a shadow view. It shares its rows with the camera's, and overwrites them. */
  casters(planes: Float32Array, layers: number): DrawList {
    const { lightSight } = this
    lightSight.planes = this.casterPlanes ?? planes
    lightSight.layers = layers
    this.culler.cull(lightSight)
    this.build(lightSight, NO_DIRECTION, this.casterList)
    return this.casterList
  }

  /** `sight` is what the culler was last given. `forward` is the direction along which blended things are sorted. */
  build(sight: Sight, forward: ReadonlyVec3, drawList = this.drawList): void {
    this.measureStates()
    const hasMeshes = this.refiner?.refine(sight, this.states) ?? false
    const count = this.culler.visibleCount
    const { meshBits, stateBits } = this
    const batchCount = this.sorter.sort(count, hasMeshes, meshBits, stateBits, forward[0], forward[1], forward[2])
    this.packer.pack(count)

    drawList.rows = this.rows
    drawList.rowCount = count
    drawList.batchCount = drawList.instanceCount = 0
    if (this.joiner) this.joiner.join(drawList, batchCount, sight, forward)
    else for (let index = 0; index < batchCount; index++) this.appendOwn(drawList, index)

    // Spare batches would keep their geometries and textures alive.
    const { batches } = drawList
    if (drawList.batchCount === 0) batches.length = 0
    for (let index = drawList.batchCount; index < batches.length; index++) {
      batches[index].geometry = batches[0].geometry
      batches[index].pipeline = batches[0].pipeline
    }
  }

  /** The state of one of the latest batches. */
  stateOf(index: number): number {
    return this.states[this.sorted[this.batchStarts[index]]]
  }

  meshIn(state: number): number {
    return (state >>> 1) & ((1 << this.meshBits) - 1)
  }

  pipelineIn(state: number): Pipeline {
    return this.catalog.ranked[state >>> (this.meshBits + 1)]
  }

  appendOwn(drawList: DrawList, index: number): void {
    this.append(drawList, this.stateOf(index), null, this.batchStarts[index], this.batchStarts[index + 1])
  }

  append(drawList: DrawList, state: number, list: RowList | null, first: number, end: number): void {
    drawList.batches[drawList.batchCount] ??= {} as Batch
    const batch = drawList.batches[drawList.batchCount++]
    batch.geometry = this.catalog.meshes.values[this.meshIn(state)] as Geometry
    batch.pipeline = this.pipelineIn(state)
    batch.mirrored = (state & 1) === 1
    batch.list = list
    batch.first = first
    batch.count = end - first
    drawList.instanceCount += batch.count
  }

  private measureStates(): void {
    const { meshes, ranked } = this.catalog
    this.meshBits = bitsFor(meshes.values.length)
    this.stateBits = bitsFor(ranked.length) + this.meshBits + 1
    if (this.stateBits <= 32) return
    throw new ColonnadeError(
      'LIMIT_EXCEEDED',
      `${meshes.values.length} geometries and ${ranked.length} kinds of material are too many to sort. ` +
        'Share them between entities.',
    )
  }
}

/** The bits needed to tell `count` things apart. */
function bitsFor(count: number): number {
  return count > 1 ? 32 - Math.clz32(count - 1) : 0
}
