import type { Geometry } from '../../geometry/geometry.ts'
import type { Device } from '../gl/device.ts'
import type { Shader, ShaderDefines } from '../preprocessor/shader.ts'

/** Moves a geometry's vertices on the GPU, differently for each instance. It brings its own code and data. */
export interface Deformer {
  /** Defines `void deform(inout Vertex v)`, and `deformBy(poses, v)` for a copy of `poses`. */
  readonly shader: Shader
  readonly defines: ShaderDefines
  /** Changes whenever some instance may have moved. */
  readonly version: number
  /** The table of poses that it follows, as it is now. */
  readonly poses: Float32Array
  upload(device: Device): { bind(): void; dispose(): void }
}

export function deformerOf(geometry: Geometry): Deformer | undefined {
  return (geometry as { deformer?: Deformer }).deformer
}
