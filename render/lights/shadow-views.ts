import { mat4, vec3 } from 'gl-matrix'
import type { Eye } from '../frame.ts'
import { LIGHT, LIGHT_KINDS } from './light-list.ts'

/** How far towards the sun a cascade tells casters apart, in metres. Those beyond still cast. */
const CASTER_REACH = 500
const NEAR = 0.05
/** A wider spot would waste its tile on the rim, so it takes a cube like a point light. */
const WIDEST_SINGLE_COSINE = 0.45
/** Each cascade reaches this many times further than the one before. */
const CASCADE_RATIO = 3.5

/** Fits the matrices through which lights see their casters. The results of the latest call are its fields. */
export class ShadowFitter {
  readonly matrix = new Float64Array(16)
  /** The side of a texel in metres, at a clip w of 1. */
  texel = 0
  /** For a cascade, the depth from the camera at which it ends. */
  far = 0
  private readonly view = new Float64Array(16)
  private readonly origin = new Float64Array(3)
  private readonly target = new Float64Array(3)
  private readonly up = new Float64Array(3)

  /**
   * The tile holds the smallest sphere around a slice of the view, so turning the camera does not change its size, and
   * it moves by whole texels, so the edges of shadows stay still.
   */
  cascade(
    lights: Float32Array,
    start: number,
    eye: Eye,
    index: number,
    count: number,
    size: number,
    border: number,
  ): void {
    const { origin, target, up, view } = this
    const { projection } = eye
    const isOrthographic = projection[15] === 1
    const depth = Math.max(Math.min(lights[start + LIGHT.shadowDistance], eye.far) - eye.near, NEAR)
    const back = eye.near + depth * splitAt(index + 1, count, isOrthographic)
    const split = eye.near + depth * splitAt(index, count, isOrthographic)
    // It starts where the one before begins to fade into it, which for an orthographic camera may be behind it.
    const front = Math.max(eye.near, split - Math.abs(split) / 10)
    const slope = 1 / projection[0] ** 2 + 1 / projection[5] ** 2
    const middle = isOrthographic ? (front + back) / 2 : Math.min(back, ((front + back) / 2) * (1 + slope))
    const radius = Math.sqrt((back - middle) ** 2 + slope * (isOrthographic ? 1 : back ** 2))
    this.far = back
    this.texel = (2 * radius) / (size - 2 * border)

    for (let axis = 0; axis < 3; axis++) target[axis] = lights[start + LIGHT.forward + axis]
    mat4.lookAt(
      view,
      vec3.zero(origin),
      target,
      Math.abs(target[1]) < 0.99 ? vec3.set(up, 0, 1, 0) : vec3.set(up, 0, 0, 1),
    )
    vec3.transformMat4(origin, vec3.scaleAndAdd(origin, eye.position, eye.forward, middle), view)
    for (let axis = 0; axis < 3; axis++) view[12 + axis] = -Math.round(origin[axis] / this.texel) * this.texel
    const half = (this.texel * size) / 2
    mat4.multiply(this.matrix, mat4.ortho(this.matrix, -half, half, -half, half, -half - CASTER_REACH, half), view)
  }

  /** One of a lamp's views: a spot's only one, or the faces +X, -X, +Y, -Y, +Z, -Z of a cube. */
  lamp(lights: Float32Array, start: number, index: number, count: number, size: number, border: number): void {
    const { origin, target, up } = this
    for (let axis = 0; axis < 3; axis++) {
      origin[axis] = lights[start + LIGHT.position + axis]
      target[axis] = count === 1 ? lights[start + LIGHT.forward + axis] : axis === index >> 1 ? 1 - 2 * (index & 1) : 0
      up[axis] = count === 1 ? lights[start + LIGHT.right + axis] : axis === ((index >> 1) + 1) % 3 ? 1 : 0
    }
    const slope = (count === 1 ? Math.tan(Math.acos(widestCosine(lights, start))) : 1) * (size / (size - 2 * border))
    this.texel = (2 * slope) / size
    mat4.lookAt(this.view, origin, vec3.add(target, target, origin), up)
    mat4.perspective(this.matrix, 2 * Math.atan(slope), 1, NEAR, Math.max(lights[start + LIGHT.range], 2 * NEAR))
    mat4.multiply(this.matrix, this.matrix, this.view)
  }
}

export function lampViewCount(lights: Float32Array, start: number): number {
  const kind = lights[start + LIGHT.kind]
  const isSpot = kind === LIGHT_KINDS.roundSpot || kind === LIGHT_KINDS.rectangularSpot
  return isSpot && widestCosine(lights, start) > WIDEST_SINGLE_COSINE ? 1 : 6
}

function widestCosine(lights: Float32Array, start: number): number {
  return Math.min(lights[start + LIGHT.shape], lights[start + LIGHT.shape + 2])
}

/** The share of the shadow distance that the first `index` cascades cover. */
function splitAt(index: number, count: number, isOrthographic: boolean): number {
  return isOrthographic || index === 0 ? index / count : CASCADE_RATIO ** (index - count)
}
