import { mat4 } from 'gl-matrix'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { ROUNDED_BOX, SHAPE, type Shape } from '../spatial/shape.ts'
import { worldMatrix } from '../transform/pose.ts'

export type TriggerStore = Store<{ shape: readonly string[]; size: 'vec3'; radius: 'f32'; layers: 'u32' }>

const SPHERE = 1
/** The search works in single precision, and must not lose what only just touches. */
const SLACK = 1e-6

/** The space that one trigger takes up in the world. */
export class Volume {
  private readonly world: World
  private readonly triggers: TriggerStore
  private readonly matrix = new Float64Array(16)
  private readonly inverse = new Float64Array(16)
  // A sphere is a box with no size that is rounded by its radius.
  private readonly half = new Float64Array(3)
  private radius = Number.NaN
  private isSphere = false
  private readonly excess = new Float64Array(3)

  constructor(world: World, triggers: TriggerStore) {
    this.world = world
    this.triggers = triggers
  }

  /** Becomes a trigger's. False if it is a box that is scaled to nothing. */
  select(trigger: Entity): boolean {
    const { shape, size, radius } = this.triggers
    const { half } = this
    const m = worldMatrix(this.world, trigger, this.matrix)
    this.isSphere = shape[trigger] === SPHERE
    const share = this.isSphere ? 0 : 0.5
    half[0] = size.x[trigger] * share
    half[1] = size.y[trigger] * share
    half[2] = size.z[trigger] * share
    this.radius = 0
    if (!this.isSphere) return mat4.invert(this.inverse, m) !== null
    let longest = 0
    for (let at = 0; at < 12; at += 4) longest = Math.max(longest, m[at] ** 2 + m[at + 1] ** 2 + m[at + 2] ** 2)
    this.radius = radius[trigger] * Math.sqrt(longest)
    return true
  }

  /** Makes a shape hold it. False if its pose is broken. */
  enclose(shape: Shape, layers: number): boolean {
    const { matrix: m, half } = this
    let extent = this.radius
    shape.reset(ROUNDED_BOX, layers)
    for (let axis = 0; axis < 3; axis++) {
      const reach = Math.abs(m[axis]) * half[0] + Math.abs(m[4 + axis]) * half[1] + Math.abs(m[8 + axis]) * half[2]
      shape.floats[SHAPE.a + axis] = m[12 + axis] - reach
      shape.floats[SHAPE.b + axis] = m[12 + axis] + reach
      extent += Math.abs(m[12 + axis]) + reach
    }
    shape.floats[SHAPE.radius] = this.radius + extent * SLACK
    return Number.isFinite(extent)
  }

  /** Whether it touches the sphere x, y, z, radius from `start` on. */
  touches(spheres: Float64Array, start: number): boolean {
    const { matrix: m, inverse, half, excess } = this
    let x = spheres[start] - m[12]
    let y = spheres[start + 1] - m[13]
    let z = spheres[start + 2] - m[14]
    if (!this.isSphere) {
      // How far it is outside along the box's own axes, and then that as a step in the world.
      for (let axis = 0; axis < 3; axis++) {
        const along = inverse[axis] * x + inverse[4 + axis] * y + inverse[8 + axis] * z
        excess[axis] = along - Math.min(Math.max(along, -half[axis]), half[axis])
      }
      x = m[0] * excess[0] + m[4] * excess[1] + m[8] * excess[2]
      y = m[1] * excess[0] + m[5] * excess[1] + m[9] * excess[2]
      z = m[2] * excess[0] + m[6] * excess[1] + m[10] * excess[2]
    }
    return x * x + y * y + z * z <= (spheres[start + 3] + this.radius) ** 2
  }
}
