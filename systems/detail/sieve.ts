import { Heap } from '../../ecs/heap.ts'
import type { HandleColumn } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { Partition } from '../camera/partition.ts'
import type { View } from '../camera/view.ts'
import type { Catalog } from '../draw/catalog.ts'
import { LevelTable } from './level-table.ts'
import siftKernel from './sift.as.ts?kernel'

/** The words of Lens, in lens.as.ts. */
const LENS = { eye: 0, scale: 4, isOrthographic: 5, minPixels: 6, slack: 7, levels: 8, depths: 9, size: 10 }

export interface DetailSettings {
  bias: number
  minPixels: number
  hysteresis: number
}

export const DEFAULT_DETAIL: Readonly<DetailSettings> = { bias: 1, minPixels: 0, hysteresis: 0.1 }

/** Of the items inside a frustum, static or moving, drops those that are too small or hidden, and chooses levels. */
export class Sieve {
  /** Holds all items, and the trees that they are in. */
  readonly heap = new Heap()
  readonly levels: LevelTable
  /** What kernels that import lens.as.ts are linked with. */
  readonly constants = { lensAddress: this.heap.allocate(LENS.size) }
  readonly settings: DetailSettings = { ...DEFAULT_DETAIL }
  /** Whose sizes count. */
  view: View
  /** While it is false, occluders and portals hide nothing. */
  allowsOcclusion = true
  /** Only in a world with sectors. */
  partition: Partition | null = null
  /** While portals hide anything from the camera: the address of a SectorTable, in unseen.as.ts. */
  sectorTable = 0
  /** Draws the occluders that `view` sees into the heap. Returns their depth buffer's address, or 0 if there are none. */
  paintOccluders: (() => number) | null = null
  private depths = 0
  private readonly kernel = this.heap.link<{ sift(list: number, count: number): number }>(siftKernel, this.constants)

  constructor(view: View, catalog: Catalog, geometries: HandleColumn<Geometry | null>) {
    this.view = view
    this.levels = new LevelTable(this.heap, catalog, geometries)
  }

  /** Call it once for each view, before anything else. */
  begin(isShadow: boolean): void {
    this.depths = isShadow ? 0 : (this.paintOccluders?.() ?? 0)
  }

  /** Whether the view that is under way has occluders. */
  get occludes(): boolean {
    return this.depths !== 0
  }

  /** Whether it would pass everything, as it is. */
  get isIdle(): boolean {
    return this.levels.isEmpty && !(this.settings.minPixels > 0) && !this.occludes
  }

  /** Brings the lens up to date. Call it before a kernel that reads the lens. */
  focus(): void {
    const levels = this.levels.cover()
    const { floats, words } = this.heap
    const { position, projection, height } = this.view
    const { bias, minPixels, hysteresis } = this.settings
    const lens = this.constants.lensAddress >> 2
    for (let axis = 0; axis < 3; axis++) floats[lens + LENS.eye + axis] = position[axis]
    floats[lens + LENS.scale] = projection[5] * height * bias
    words[lens + LENS.isOrthographic] = projection[15]
    floats[lens + LENS.minPixels] = minPixels
    floats[lens + LENS.slack] = 1 + hysteresis
    words[lens + LENS.levels] = levels
    words[lens + LENS.depths] = this.depths
  }

  /** `list` holds the addresses of `count` items. Keeps those to draw, in their order, and returns how many. */
  sift(list: number, count: number): number {
    return this.kernel.sift(list, count)
  }
}
