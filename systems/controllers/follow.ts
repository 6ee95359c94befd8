import { mat4, quat, vec3 } from 'gl-matrix'
import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { System } from '../../ecs/system.ts'
import type { World } from '../../ecs/world.ts'
import { Transform } from '../transform/components.ts'
import { lookRotation } from '../transform/look-at.ts'
import { worldMatrix } from '../transform/pose.ts'
import { readVec3, writeQuat, writeVec3 } from './lanes.ts'
import { checkSmoothing, closedShare, meanOpenShare } from './smoothing.ts'

/** Trails another entity, in game time. It holds still while there is no target. */
export const FollowController = /* @__PURE__ */ defineComponent(
  'FollowController',
  {
    /** While false, the controller leaves the entity alone. */
    enabled: 'bool',
    target: 'entity',
    /** Where to be, in metres from the target. */
    offset: 'vec3',
    /** Whether the offsets turn with the target, or keep to the world's axes. The target's scale never counts. */
    space: ['target', 'world'],
    /** Whether to face the target; otherwise the rotation is left alone. */
    lookAt: 'bool',
    /** The point to face, in metres from the target. */
    lookOffset: 'vec3',
    /** The seconds by which it lags behind; 0 is rigid. */
    smoothing: 'f32',
    /** Where it was making for in the last frame, if `tracking`. */
    lastGoal: 'vec3',
    tracking: 'bool',
  },
  {
    requires: [Transform],
    defaults: { enabled: true, offset: [0, 2, 6], lookAt: true, smoothing: 0.15 },
    validate: checkSmoothing,
  },
)

/** Moves entities that have a `FollowController`. */
export const followPlugin: CorePlugin = {
  name: 'follow',
  requires: ['transform'],
  start(app) {
    app.addSystem(followSystem(app.world))
  },
}

const TARGET_SPACE = 0

function followSystem(world: World): System {
  const follow = world.store(FollowController)
  const transform = world.store(Transform)
  const matrix = mat4.create()
  const rotation = quat.create()
  const origin = vec3.create()
  const scratch = vec3.create()
  const goal = vec3.create()
  const focus = vec3.create()
  const position = vec3.create()

  /** Finds `goal` and `focus` from the target as it is drawn, in the space of the follower's own position. */
  function aim(e: Entity, target: Entity, alpha: number): void {
    readVec3(goal, follow.offset, e)
    readVec3(focus, follow.lookOffset, e)
    worldMatrix(world, target, matrix, alpha)
    mat4.getTranslation(origin, matrix)
    if (follow.space[e] === TARGET_SPACE) {
      // From its back and up axes, which unlike a decomposition survive uneven scale and shear.
      const forward = vec3.set(position, -matrix[8], -matrix[9], -matrix[10])
      lookRotation(rotation, forward, vec3.set(scratch, matrix[4], matrix[5], matrix[6]))
      vec3.transformQuat(goal, goal, rotation)
      vec3.transformQuat(focus, focus, rotation)
    }
    vec3.add(goal, goal, origin)
    vec3.add(focus, focus, origin)
    const parent = world.parentOf(e)
    if (parent === null) return
    worldMatrix(world, parent, matrix, alpha)
    if (!mat4.invert(matrix, matrix)) return
    vec3.transformMat4(goal, goal, matrix)
    vec3.transformMat4(focus, focus, matrix)
  }

  /**
   * Decays towards a goal that moved steadily through the frame. Easing to the goal's latest place alone would make
   * the lag depend on the frame's length, and so shake when frames are uneven.
   */
  function approach(e: Entity, seconds: number): void {
    const lastGoal = follow.tracking[e] ? readVec3(scratch, follow.lastGoal, e) : vec3.copy(scratch, goal)
    vec3.lerp(position, readVec3(position, transform.position, e), lastGoal, closedShare(follow.smoothing[e], seconds))
    const travel = vec3.subtract(scratch, goal, lastGoal)
    vec3.scaleAndAdd(position, position, travel, 1 - meanOpenShare(follow.smoothing[e], seconds))
    writeVec3(transform.position, e, position)
    writeVec3(follow.lastGoal, e, goal)
  }

  function face(e: Entity): void {
    const direction = vec3.subtract(scratch, focus, position)
    if (vec3.squaredLength(direction) > 0) writeQuat(transform.rotation, e, lookRotation(rotation, direction))
  }

  return {
    name: 'follow',
    phase: 'postUpdate',
    sets: ['posing'],
    before: ['transform'],
    writes: [FollowController, Transform],
    run({ time }) {
      for (const e of world.query(FollowController)) {
        const target = follow.enabled[e] ? follow.target.get(e) : null
        if (target !== null) {
          aim(e, target, time.alpha)
          approach(e, time.delta)
          if (follow.lookAt[e]) face(e)
        }
        follow.tracking[e] = target === null ? 0 : 1
      }
    },
  }
}
