import { mat4 } from 'gl-matrix'
import type { TraceInstances } from '../../../render/trace/scene.ts'
import { toRows } from '../../transform/rows.ts'
import { checkLimit } from './limits.ts'

/** What the instances of one mesh have in common. */
export interface Look {
  shape: number
  material: number
  castsShadow: number
  readonly color: Float64Array
}

/** Fills the columns of up to `room` instances. */
export class InstanceList implements TraceInstances {
  count = 0
  readonly matrices: Float32Array
  readonly shapes: Uint32Array
  readonly materials: Uint32Array
  readonly colors: Float32Array
  readonly castsShadow: Uint8Array

  constructor(room: number) {
    checkLimit('meshes and placements', room)
    this.matrices = new Float32Array(room * 12)
    this.shapes = new Uint32Array(room)
    this.materials = new Uint32Array(room)
    this.colors = new Float32Array(room * 4)
    this.castsShadow = new Uint8Array(room)
  }

  /** One whose pose is broken is not drawn, and so not traced. */
  add(look: Look, matrix: Float64Array, tint: Float64Array): void {
    if (!Number.isFinite(Math.fround(mat4.frob(matrix)))) return
    const index = this.count++
    toRows(this.matrices, index * 12, matrix)
    this.shapes[index] = look.shape
    this.materials[index] = look.material
    this.castsShadow[index] = look.castsShadow
    for (let channel = 0; channel < 4; channel++) this.colors[index * 4 + channel] = look.color[channel] * tint[channel]
  }

  /** As plain data, with no room to spare. */
  finish(): TraceInstances {
    const { count } = this
    return {
      count,
      matrices: this.matrices.subarray(0, count * 12),
      shapes: this.shapes.subarray(0, count),
      materials: this.materials.subarray(0, count),
      colors: this.colors.subarray(0, count * 4),
      castsShadow: this.castsShadow.subarray(0, count),
    }
  }
}
