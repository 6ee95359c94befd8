import { toColor } from '../../../ecs/color.ts'
import type { HandleColumn } from '../../../ecs/schema.ts'
import type { Geometry } from '../../../geometry/geometry.ts'
import { levelsOf } from '../../../geometry/levels.ts'
import { tinted } from '../../../render/debug/tinted.ts'
import type { Pipeline } from '../../../render/materials/pipeline.ts'
import type { Renderer } from '../../../render/renderer.ts'
import type { Batcher } from '../../../systems/draw/batcher.ts'

/** From the geometry itself to its coarsest level. */
const COLORS = ['#f22', '#fd0', '#2d3', '#27f', '#d3f', '#0ee', '#f80', '#fff']

/** Swaps the pipelines of the camera's batches for tinted ones. A batch has one geometry, and so one level. */
export class LevelColors {
  private readonly batcher: Batcher
  private readonly renderer: Renderer
  private readonly geometries: HandleColumn<Geometry | null>
  /** By what the catalog tells meshes apart by. It is empty when it has to be made again. */
  private readonly levels = new Map<unknown, number>()
  /** For each level. */
  private readonly tints = new Map<Pipeline, Pipeline[]>()
  private kept: readonly Pipeline[] | null = null

  constructor(batcher: Batcher, renderer: Renderer, geometries: HandleColumn<Geometry | null>) {
    this.batcher = batcher
    this.renderer = renderer
    this.geometries = geometries
    geometries.watch(() => this.levels.clear())
  }

  update(isOn: boolean): void {
    const { catalog, drawList } = this.batcher
    this.keepOnly(isOn ? catalog.ranked : null)
    if (!isOn) return
    if (this.levels.size === 0) this.findLevels()
    for (let index = 0; index < drawList.batchCount; index++) {
      const batch = drawList.batches[index]
      const level = this.levels.get(batch.geometry.recipe ?? batch.geometry)
      if (level !== undefined) batch.pipeline = this.tintOf(batch.pipeline, level)
    }
  }

  private findLevels(): void {
    for (const finest of this.geometries.values) {
      if (!finest || levelsOf(finest).length === 0) continue
      this.levels.set(finest, 0)
      for (const [index, { geometry }] of levelsOf(finest).entries()) {
        if (geometry) this.levels.set(geometry.recipe ?? geometry, index + 1)
      }
    }
  }

  private tintOf(pipeline: Pipeline, level: number): Pipeline {
    const tints = this.tints.get(pipeline) ?? []
    this.tints.set(pipeline, tints)
    tints[level] ??= tinted(pipeline, toColor(COLORS[level]))
    return tints[level]
  }

  /** A tint holds on to the textures of its pipeline. */
  private keepOnly(inUse: readonly Pipeline[] | null): void {
    if (inUse === this.kept) return
    this.kept = inUse
    for (const [pipeline, tints] of this.tints) {
      if (inUse?.includes(pipeline)) continue
      for (const tint of tints) if (tint) this.renderer.release(tint)
      this.tints.delete(pipeline)
    }
  }
}
