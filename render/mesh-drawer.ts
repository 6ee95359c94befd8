import type { Geometry } from '../geometry/geometry.ts'
import { FIRST_FREE_UNIT, SAMPLERS } from './bindings.ts'
import type { Batch } from './draw-list.ts'
import type { DataTexture } from './gl/data-texture.ts'
import type { Device } from './gl/device.ts'
import type { DrawState } from './gl/state.ts'
import { GpuMesh } from './gpu-mesh.ts'
import type { GpuTextures, TextureLease } from './gpu-textures.ts'
import { drawStateOf } from './materials/blending.ts'
import type { Pipeline } from './materials/pipeline.ts'
import { variantOf } from './materials/variant.ts'
import type { Programs, Variant } from './programs.ts'

interface GpuPipeline {
  readonly state: DrawState
  readonly textures: readonly TextureLease[]
  /** By mesh variant. */
  readonly colorVariants: Map<string, Variant>
  readonly shadowVariants: Map<string, Variant>
}

/** Draws batches, and makes what they need on the GPU when it first meets them. */
export class MeshDrawer {
  private readonly device: Device
  private readonly programs: Programs
  private readonly textures: GpuTextures
  private readonly solids = new Map<Geometry, GpuMesh>()
  private readonly wireframes = new Map<Geometry, GpuMesh>()
  private readonly pipelines = new Map<Pipeline, GpuPipeline>()
  private readonly shadowState: DrawState

  constructor(device: Device, programs: Programs, textures: GpuTextures) {
    this.device = device
    this.programs = programs
    this.textures = textures
    // Both sides cast, so that a wall of one plane shades from either.
    this.shadowState = { blend: null, depthTest: device.gl.LEQUAL, depthWrite: true, cullBackFaces: false }
  }

  /** `rows` holds those of the batch's draw list. */
  draw(batch: Batch, rows: DataTexture, isShadow: boolean): void {
    const { gl, state } = this.device
    const { geometry, pipeline: described } = batch
    const mesh = this.upload(geometry, described.wireframe)
    const pipeline = this.pipelines.get(described) ?? keep(this.pipelines, described, this.createPipeline(described))
    const variants = isShadow ? pipeline.shadowVariants : pipeline.colorVariants
    const { program } =
      variants.get(mesh.variant) ??
      keep(variants, mesh.variant, this.programs.variant(variantOf(described, geometry, isShadow)))
    if (!program) return

    program.use()
    state.apply(isShadow ? this.shadowState : pipeline.state)
    state.setMirrored(batch.mirrored)
    // A user's shader may read shadows while it casts one, and GL refuses to read what it is drawing to.
    if (isShadow) state.bindTexture(SAMPLERS.shadowAtlas, gl.TEXTURE_2D, null)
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
      colorVariants: new Map(),
      shadowVariants: new Map(),
    }
  }
}

function keep<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.set(key, value)
  return value
}
