import type { Geometry } from '../geometry/geometry.ts'
import { FIRST_FREE_UNIT, SAMPLERS } from './bindings.ts'
import type { Batch } from './draw-list.ts'
import type { DataTexture } from './gl/data-texture.ts'
import type { Device } from './gl/device.ts'
import type { Program } from './gl/program.ts'
import type { DrawState } from './gl/state.ts'
import { GpuMesh } from './gpu-mesh.ts'
import type { GpuTextures, TextureLease } from './gpu-textures.ts'
import { drawStateOf } from './materials/blending.ts'
import type { Pipeline } from './materials/pipeline.ts'
import { variantOf } from './materials/variant.ts'
import type { Programs, Variant, VariantDescriptor } from './programs.ts'

interface GpuPipeline {
  readonly state: DrawState
  readonly textures: readonly TextureLease[]
  /** For each style, by mesh variant. */
  readonly variants: WeakMap<DrawStyle, Map<string, Variant>>
}

/** One way to draw meshes: in colour, into a shadow map, or as a pass asks. */
export interface DrawStyle {
  describe(pipeline: Pipeline, geometry: Geometry): VariantDescriptor
  /** Applies a draw state, for which the material's is offered, and binds what it needs from `freeUnit` on. */
  prepare(offered: DrawState, program: Program, freeUnit: number): void
}

/** Draws batches, and makes what they need on the GPU when it first meets them. */
export class MeshDrawer {
  private readonly device: Device
  private readonly programs: Programs
  private readonly textures: GpuTextures
  private readonly solids = new Map<Geometry, GpuMesh>()
  private readonly wireframes = new Map<Geometry, GpuMesh>()
  private readonly pipelines = new Map<Pipeline, GpuPipeline>()
  private readonly inColor: DrawStyle

  constructor(device: Device, programs: Programs, textures: GpuTextures) {
    this.device = device
    this.programs = programs
    this.textures = textures
    this.inColor = { describe: variantOf, prepare: (offered) => device.state.apply(offered) }
  }

  /** `rows` holds those of the batch's draw list. */
  draw(batch: Batch, rows: DataTexture, style = this.inColor): void {
    const { gl, state } = this.device
    const { geometry, pipeline: described } = batch
    const mesh = this.upload(geometry, described.wireframe)
    const pipeline = this.pipelines.get(described) ?? keep(this.pipelines, described, this.createPipeline(described))
    const variants = pipeline.variants.get(style) ?? keep(pipeline.variants, style, new Map<string, Variant>())
    const { program } =
      variants.get(mesh.variant) ??
      keep(variants, mesh.variant, this.programs.variant(style.describe(described, geometry)))
    if (!program) return

    program.use()
    style.prepare(pipeline.state, program, FIRST_FREE_UNIT + pipeline.textures.length)
    state.setMirrored(batch.mirrored)
    for (let index = 0; index < pipeline.textures.length; index++) {
      this.textures.bind(pipeline.textures[index], FIRST_FREE_UNIT + index)
    }
    if (batch.list) {
      batch.list.bind(this.device)
    } else {
      rows.bind(SAMPLERS.instanceTable)
      // It is not read, but GL wants a texture of integers there.
      rows.bind(SAMPLERS.rowList)
    }
    gl.uniform3i(program.location('batch'), batch.first, mesh.corners, batch.list ? 1 : 0)
    mesh.draw(batch.count)
  }

  /** Puts a geometry on the GPU, unless it is there. */
  upload(geometry: Geometry, wireframe: boolean): GpuMesh {
    const meshes = wireframe ? this.wireframes : this.solids
    return meshes.get(geometry) ?? keep(meshes, geometry, new GpuMesh(this.device, geometry, wireframe))
  }

  release(unused: Geometry | Pipeline): void {
    for (const meshes of [this.solids, this.wireframes]) {
      meshes.get(unused as Geometry)?.dispose()
      meshes.delete(unused as Geometry)
    }
    for (const lease of this.pipelines.get(unused as Pipeline)?.textures ?? []) this.textures.release(lease)
    this.pipelines.delete(unused as Pipeline)
  }

  private createPipeline({ blending, depth, doubleSided, textures }: Pipeline): GpuPipeline {
    return {
      state: drawStateOf(this.device.gl, blending, depth, doubleSided),
      textures: textures.map(({ texture, isColor }) => this.textures.acquire(texture, isColor)),
      variants: new WeakMap(),
    }
  }
}

function keep<Key, Value>(map: { set(key: Key, value: Value): void }, key: Key, value: Value): Value {
  map.set(key, value)
  return value
}
