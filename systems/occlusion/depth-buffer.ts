import { mat4, type ReadonlyMat4, vec3 } from 'gl-matrix'
import type { Heap } from '../../ecs/heap.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { View } from '../camera/view.ts'
import { MOST_TRIANGLES } from './occlusion.ts'
import rasterKernel from './raster.as.ts?kernel'
import { createShape, type Shape } from './shape.ts'

interface Kernel {
  initialize(): void
  clear(): void
  draw(shape: number, vertexCount: number, triangleCount: number, sides: number): number
  reduce(): void
}

// As in layout.as.ts, and the words of Depths there.
const WIDTH = 256
const HEIGHT = 128
const ROW_WORDS = 272
const DEPTHS = { axes: 0, eye: 12, scale: 16, middle: 20, near: 24, slop: 25, resolution: 26, isOrthographic: 27 }
const HIDDEN_WORD = 28
const PYRAMID_WORD = 32

const SIDES = { anticlockwise: 1, clockwise: 2, both: 3 }
/** The CSS pixels by which a GPU may draw outside a thing: lines have width, and corners snap to a grid. */
const STRAY = 1.5
/** Eight steps of a 24-bit depth buffer, and of a float. */
const ROUNDING = 2 ** -21
/** A shape that has not been drawn for this many frames may be freed. */
const IDLE_FRAMES = 256

/** A small picture of how near the occluders are, which kernels test things against. */
export class DepthBuffer {
  readonly address: number
  private readonly heap: Heap
  private readonly kernel: Kernel
  private readonly matrix: number
  private readonly product = new Float64Array(16)
  private readonly shapes = new Map<Geometry | string, Shape & { drawnIn: number }>()
  private frame = 0

  constructor(heap: Heap) {
    this.heap = heap
    this.address = heap.allocate(PYRAMID_WORD + 2 * HEIGHT * ROW_WORDS)
    this.matrix = heap.allocate(16)
    this.kernel = heap.link(rasterKernel, {
      depthsAddress: this.address,
      matrix: this.matrix,
      points: heap.allocate(MOST_TRIANGLES * 3 * 4),
      states: heap.allocate(MOST_TRIANGLES),
      pending: heap.allocate(MOST_TRIANGLES),
      polygon: heap.allocate(4 * 8),
      sheet: heap.allocate(HEIGHT * ROW_WORDS),
      spans: heap.allocate(HEIGHT * 4),
    })
    this.kernel.initialize()
  }

  /** The items that kernels have dropped since `clear`. */
  get hidden(): number {
    return this.heap.words[(this.address >> 2) + HIDDEN_WORD]
  }

  /** Call it in every frame, so that shapes that are out of use let go of their memory and their geometries. */
  age(): void {
    if (++this.frame % IDLE_FRAMES !== 0) return
    for (const [key, { address, drawnIn }] of this.shapes) {
      if (this.frame - drawnIn < IDLE_FRAMES) continue
      this.heap.free(address)
      this.shapes.delete(key)
    }
  }

  /** Starts a picture of what `view` sees. */
  clear({ viewMatrix, projection, position, near, far, width, height }: View): void {
    const { floats, words } = this.heap
    const start = this.address >> 2
    const isOrthographic = projection[15]
    this.writeColumns(start + DEPTHS.axes, viewMatrix, 3)
    for (let axis = 0; axis < 3; axis++) floats[start + DEPTHS.eye + axis] = position[axis]
    for (let side = 0; side < 4; side++) {
      const half = (side & 1 ? HEIGHT : WIDTH) / 2
      const stray = (STRAY * 2 * half) / (side & 1 ? height : width)
      floats[start + DEPTHS.scale + side] = projection[side & 1 ? 5 : 0] * half
      floats[start + DEPTHS.middle + side] = side < 2 ? half - stray : half + stray
    }
    const slop = (vec3.length(position) + Math.abs(near)) * ROUNDING
    const resolution = (isOrthographic ? far - near : 1 / near) * ROUNDING
    floats[start + DEPTHS.near] = near + slop + (isOrthographic ? resolution : 0)
    floats[start + DEPTHS.slop] = slop
    floats[start + DEPTHS.resolution] = resolution
    words[start + DEPTHS.isOrthographic] = isOrthographic
    words[start + HIDDEN_WORD] = 0
    this.kernel.clear()
  }

  /** The geometry has at most `MOST_TRIANGLES`. Returns false if those before it hide it. */
  draw(geometry: Geometry, matrix: ReadonlyMat4, doubleSided: boolean, view: View): boolean {
    const key = geometry.recipe ?? geometry
    let shape = this.shapes.get(key)
    if (!shape) {
      shape = { ...createShape(this.heap, geometry), drawnIn: 0 }
      this.shapes.set(key, shape)
    }
    shape.drawnIn = this.frame
    this.writeColumns(this.matrix >> 2, mat4.multiply(this.product, view.viewMatrix, matrix), 4)
    const front = mat4.determinant(matrix) < 0 ? SIDES.clockwise : SIDES.anticlockwise
    const sides = doubleSided ? SIDES.both : front
    return this.kernel.draw(shape.address, shape.vertexCount, shape.triangleCount, sides) !== 0
  }

  /** Makes the picture ready for tests. */
  finish(): void {
    this.kernel.reduce()
  }

  /** With z turned into depth. */
  private writeColumns(word: number, matrix: ReadonlyMat4, columns: number): void {
    const { floats } = this.heap
    for (let at = 0; at < columns * 4; at++) floats[word + at] = (at & 3) === 2 ? -matrix[at] : matrix[at]
  }
}
