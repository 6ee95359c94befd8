import type { KernelBindings } from '../../ecs/kernel-memory.ts'
import type { ServiceKey } from '../../ecs/plugin.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { Identities } from '../../render/identities.ts'
import { DEPTH_MODE_NAMES, type Ordering } from '../../render/materials/blending.ts'
import { type Material, standardMaterial } from '../../render/materials/material.ts'
import type { Pipeline } from '../../render/materials/pipeline.ts'
import { Mesh } from '../visibility/components.ts'
import { Slots } from './slots.ts'

/** A geometry or a material that brings the code that it needs, as one with levels of detail does. */
export interface NeedsPlugin {
  readonly plugin?: ServiceKey<unknown>
}

export function bringPluginOf(world: World, value: object | null): void {
  const plugin = (value as NeedsPlugin | null)?.plugin
  if (plugin) world.registry.bring(plugin)
}

const ORDERINGS: readonly Ordering[] = ['none', 'commuting', 'back-to-front']

/** Numbers the distinct meshes and pipelines that entities use, so that kernels can sort by them. */
export class Catalog {
  readonly bindings: KernelBindings
  readonly meshes = new Slots<Geometry>()
  /** By material id, with the default material at 0. */
  readonly materials: (Material | null)[] = [standardMaterial()]
  /** The pipelines in drawing order. */
  ranked: readonly Pipeline[] = []
  /** Told of what no entity uses any more. */
  onUnused: (unused: Geometry | Pipeline) => void = () => {}
  private readonly pipelines = new Slots<Pipeline>()
  private readonly identities = new Identities()
  /** Kept, since a material that bullets use may come and go in every frame. */
  private readonly keys = new WeakMap<Pipeline, string>()
  private readonly pipelineOf: number[] = []
  /** By material id; the layout is in order.as.ts. */
  readonly materialTraits: Uint32Array
  /** By geometry id: its slot in `meshes`. */
  readonly meshOf: Uint32Array
  private materialsChanged = true

  constructor(world: World) {
    const { kernelMemory: memory, columnLength } = world
    const { geometry, material } = world.store(Mesh)
    const meshOf = memory.allocate(Uint32Array, columnLength)
    this.meshOf = meshOf
    this.materialTraits = memory.allocate(Uint32Array, columnLength)
    this.bindings = { meshOf, materialTraits: this.materialTraits, materialIds: material.ids as Uint32Array }

    geometry.watch((id) => {
      const value = geometry.values[id]
      if (value) meshOf[id] = this.acquireMesh(value)
      else this.meshes.release(meshOf[id])
      bringPluginOf(world, value)
    })
    this.enter(0, this.materials[0])
    material.watch((id) => {
      this.enter(id, material.values[id])
      bringPluginOf(world, material.values[id])
    })
  }

  /** A slot in `meshes`, which the caller must release. */
  acquireMesh(geometry: Geometry): number {
    return this.meshes.acquire(geometry.recipe ?? geometry, geometry)
  }

  /** Brings the tables up to date with the spawns and despawns since the last call. */
  update(): void {
    this.meshes.sweep(this.onUnused)
    this.pipelines.sweep(this.onUnused)
    if (this.materialsChanged) this.rank()
  }

  private enter(id: number, material: Material | null): void {
    this.materials[id] = material
    if (material) this.pipelineOf[id] = this.pipelines.acquire(this.keyOf(material.pipeline), material.pipeline)
    else this.pipelines.release(this.pipelineOf[id])
    this.materialsChanged = true
  }

  /** Equal for pipelines that can share a draw. In its order, those that write depth come before those that read it. */
  private keyOf(pipeline: Pipeline): string {
    const key = this.keys.get(pipeline) ?? DEPTH_MODE_NAMES.indexOf(pipeline.depth) + this.identities.keyOf(pipeline)
    this.keys.set(pipeline, key)
    return key
  }

  private rank(): void {
    const { values } = this.pipelines
    // Sorting by key as well makes the order independent of history, and brings like shaders together.
    const ranked = values
      .filter((value) => value !== null)
      .sort((a, b) => a.order - b.order || (this.keyOf(a) < this.keyOf(b) ? -1 : 1))
    const traitsOf = new Map<Pipeline | null, number>()
    ranked.forEach((pipeline, rank) => {
      const ordering = ORDERINGS.indexOf(pipeline.ordering)
      traitsOf.set(pipeline, (rank << 10) | ((pipeline.order + 128) << 2) | ordering)
    })
    for (let id = 0; id < this.materials.length; id++) {
      if (this.materials[id]) this.materialTraits[id] = traitsOf.get(values[this.pipelineOf[id]]) ?? 0
    }
    this.ranked = ranked
    this.materialsChanged = false
  }
}
