import type { Geometry } from '../geometry/geometry.ts'
import { BLOCKS, SAMPLERS } from './bindings.ts'
import { drawStateOf } from './blending.ts'
import { type DrawList, INSTANCE_TEXELS } from './draw-list.ts'
import { DataTexture } from './gl/data-texture.ts'
import type { Device } from './gl/device.ts'
import { Program } from './gl/program.ts'
import type { DrawState } from './gl/state.ts'
import { GpuMesh } from './gpu-mesh.ts'
import type { Pipeline } from './material.ts'
import fragmentSource from './shaders/mesh.fragment.glsl?raw'
import vertexSource from './shaders/mesh.vertex.glsl?raw'
import viewSource from './shaders/view.glsl?raw'

interface GpuPipeline {
  readonly state: DrawState
  /** By mesh variant. */
  readonly programs: Map<string, Program>
}

/** Draws batches, and makes what they need on the GPU when it first meets them. */
export class MeshDrawer {
  private readonly device: Device
  private readonly instances: DataTexture
  private readonly meshes = new Map<Geometry, GpuMesh>()
  private readonly pipelines = new WeakMap<Pipeline, GpuPipeline>()
  /** Kept for good: there are few, and compiling one stalls a frame. */
  private readonly programs = new Map<string, Program>()

  constructor(device: Device) {
    this.device = device
    this.instances = new DataTexture(device, 'rgba32ui')
  }

  draw(list: DrawList): void {
    const { gl, state } = this.device
    this.instances.upload(list.rows, list.instanceCount * INSTANCE_TEXELS)
    this.instances.bind(SAMPLERS.instanceTable)
    for (let index = 0; index < list.batchCount; index++) {
      const batch = list.batches[index]
      const mesh = this.meshes.get(batch.geometry) ?? this.createMesh(batch.geometry)
      const pipeline = this.pipelines.get(batch.pipeline) ?? this.createPipeline(batch.pipeline)
      const program = pipeline.programs.get(mesh.variant) ?? this.findProgram(batch.pipeline, pipeline, mesh)
      program.use()
      state.apply(pipeline.state)
      state.setMirrored(batch.mirrored)
      gl.uniform2i(program.location('batch'), batch.first, mesh.corners)
      mesh.draw(batch.count)
    }
  }

  release(geometry: Geometry): void {
    this.meshes.get(geometry)?.dispose()
    this.meshes.delete(geometry)
  }

  private createMesh(geometry: Geometry): GpuMesh {
    const mesh = new GpuMesh(this.device, geometry)
    this.meshes.set(geometry, mesh)
    return mesh
  }

  private createPipeline(pipeline: Pipeline): GpuPipeline {
    const created = { state: drawStateOf(this.device.gl, pipeline.blend, pipeline.doubleSided), programs: new Map() }
    this.pipelines.set(pipeline, created)
    return created
  }

  private findProgram(pipeline: Pipeline, owner: GpuPipeline, mesh: GpuMesh): Program {
    const defines = [...mesh.defines, ...(pipeline.lit ? ['LIT'] : [])]
    const header = ['#version 300 es', ...defines.map((name) => `#define ${name}`), viewSource].join('\n')
    const program =
      this.programs.get(header) ??
      new Program(this.device, {
        name: `mesh (${defines.join(', ')})`,
        vertex: header + vertexSource,
        fragment: header + fragmentSource,
        samplers: SAMPLERS,
        blocks: BLOCKS,
      })
    this.programs.set(header, program)
    owner.programs.set(mesh.variant, program)
    return program
  }
}
