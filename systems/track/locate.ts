import { mat4, vec3 } from 'gl-matrix'
import type { Entity, Quat, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { lookRotation } from '../transform/look-at.ts'
import { worldMatrix } from '../transform/pose.ts'
import type { Pose } from './pose.ts'
import type { Link } from './sampler.ts'

/** Works out where other entities are drawn, as seen from the parent of a tracked one. */
export class Locator {
  /** `time.alpha`. Starting as `undefined` makes V8 box it once, when written, and not in each call that takes it. */
  alpha: number | undefined = undefined
  private readonly world: World
  private readonly toParent = new Float64Array(16)
  private readonly matrix = new Float64Array(16)
  private readonly origin: Vec3 = [0, 0, 0]
  private readonly forward: Vec3 = [0, 0, 0]
  private readonly up: Vec3 = [0, 0, 0]
  private hasParent = false

  constructor(world: World) {
    this.world = world
  }

  /** Takes the place of the entity's parent. It fails if that has a scale of zero. */
  standAbove(entity: Entity): boolean {
    const { world, toParent } = this
    const parent = world.parentOf(entity)
    this.hasParent = parent !== null
    return parent === null || mat4.invert(toParent, worldMatrix(world, parent, toParent, this.alpha)) !== null
  }

  locate({ position, rotation }: Pose, target: Entity, { offset, turns }: Link): void {
    const { matrix, toParent } = this
    worldMatrix(this.world, target, matrix, this.alpha)
    this.readRotation(rotation)
    if (turns) vec3.transformQuat(position, offset, rotation)
    else vec3.copy(position, offset)
    vec3.add(position, position, mat4.getTranslation(this.origin, matrix))
    if (!this.hasParent) return
    vec3.transformMat4(position, position, toParent)
    mat4.multiply(matrix, toParent, matrix)
    this.readRotation(rotation)
  }

  /** From the matrix' back and up axes, which unlike a decomposition survive uneven scale and shear. */
  private readRotation(out: Quat): void {
    const { matrix, forward, up } = this
    for (let lane = 0; lane < 3; lane++) {
      forward[lane] = -matrix[8 + lane]
      up[lane] = matrix[4 + lane]
    }
    lookRotation(out, forward, up)
  }
}
