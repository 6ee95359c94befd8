import { quat, vec3 } from 'gl-matrix'
import { defineComponent } from '../../ecs/component.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { System } from '../../ecs/system.ts'
import type { World } from '../../ecs/world.ts'
import type { Input } from '../input/input.ts'
import { inputPlugin } from '../input/plugin.ts'
import { Transform } from '../transform/components.ts'
import { Gesture } from './gesture.ts'
import { clamp, headingRotation, pitchOf, STEEPEST_PITCH, yawOf } from './heading.ts'
import { readQuat, readVec3, writeQuat, writeVec3 } from './lanes.ts'
import { checkSmoothing, closedShare, meanOpenShare } from './smoothing.ts'

/** Free flight from wherever the entity's `Transform` puts it. Looking around levels the horizon. */
export const FlyController = /* @__PURE__ */ defineComponent(
  'FlyController',
  {
    /** While false, the controller leaves the entity alone. */
    enabled: 'bool',
    /** Metres per second. */
    speed: 'f32',
    /** The factor on `speed` while boosting. */
    boost: 'f32',
    /** A factor on the player's looking; 0 turns it off. */
    lookSpeed: 'f32',
    /** Whether a click locks the pointer, after which looking needs no drag. */
    pointerLock: 'bool',
    /** The seconds in which about two thirds of a change of velocity happens; 0 is at once. */
    smoothing: 'f32',
    velocity: 'vec3',
  },
  {
    requires: [Transform],
    defaults: { enabled: true, speed: 5, boost: 4, lookSpeed: 1, smoothing: 0.08 },
    validate: checkSmoothing,
  },
)

/** Moves entities that have a `FlyController`. Its actions, named `fly.*`, can be rebound. */
export const flyPlugin: CorePlugin = {
  name: 'fly',
  requires: ['input', 'transform'],
  start(app) {
    const input = app.service(inputPlugin)
    input.bind('fly.forward', [{ negative: 'KeyS', positive: 'KeyW' }, { negative: 'GamepadLeftY' }])
    input.bind('fly.right', [{ negative: 'KeyA', positive: 'KeyD' }, 'GamepadLeftX'])
    input.bind('fly.up', [
      { negative: 'KeyQ', positive: 'KeyE' },
      { negative: 'GamepadLeftTrigger', positive: 'GamepadRightTrigger' },
    ])
    input.bind('fly.boost', ['ShiftLeft', 'ShiftRight', 'GamepadLeftStick'])
    input.bind('fly.lookRight', ['GamepadRightX'])
    input.bind('fly.lookUp', [{ negative: 'GamepadRightY' }])
    app.addSystem(flySystem(app.world, input))
  },
}

const LOOK_PER_PIXEL = 0.0025
const LOOK_PER_SECOND = 2.5
const VERTICAL = 0.99999

function flySystem(world: World, input: Input): System {
  const fly = world.store(FlyController)
  const transform = world.store(Transform)
  const gesture = new Gesture()
  const rotation = quat.create()
  const forward = vec3.create()
  const wanted = vec3.create()
  const velocity = vec3.create()
  const position = vec3.create()
  const mean = vec3.create()

  function look(e: Entity, seconds: number): void {
    gesture.readDrag(input)
    const x = input.pointerLocked ? input.mouse.movement.x : gesture.dragX
    const y = input.pointerLocked ? input.mouse.movement.y : gesture.dragY
    const right = fly.lookSpeed[e] * (input.value('fly.lookRight') * LOOK_PER_SECOND * seconds + x * LOOK_PER_PIXEL)
    const up = fly.lookSpeed[e] * (input.value('fly.lookUp') * LOOK_PER_SECOND * seconds - y * LOOK_PER_PIXEL)
    if (right === 0 && up === 0) return

    vec3.transformQuat(forward, vec3.set(forward, 0, 0, -1), rotationOf(e))
    const pitch = clamp(pitchOf(forward) + up, -STEEPEST_PITCH, STEEPEST_PITCH)
    // Straight down or up, it is the top or bottom of the view that tells the yaw.
    if (Math.abs(forward[1]) > VERTICAL) vec3.transformQuat(forward, vec3.set(forward, 0, -forward[1], 0), rotation)
    writeQuat(transform.rotation, e, headingRotation(rotation, yawOf(forward) - right, pitch))
  }

  function move(e: Entity, seconds: number): void {
    vec3.set(wanted, input.value('fly.right'), 0, -input.value('fly.forward'))
    vec3.transformQuat(wanted, wanted, rotationOf(e))
    wanted[1] += input.value('fly.up')
    const speed = fly.speed[e] * (input.held('fly.boost') ? fly.boost[e] : 1)
    vec3.scale(wanted, wanted, speed / Math.max(1, vec3.length(wanted))) // a diagonal is no faster

    // Moving by the frame's mean velocity covers the same ground at any frame rate.
    readVec3(velocity, fly.velocity, e)
    vec3.lerp(mean, wanted, velocity, meanOpenShare(fly.smoothing[e], seconds))
    readVec3(position, transform.position, e)
    writeVec3(transform.position, e, vec3.scaleAndAdd(position, position, mean, seconds))
    writeVec3(fly.velocity, e, vec3.lerp(velocity, velocity, wanted, closedShare(fly.smoothing[e], seconds)))
  }

  function rotationOf(e: Entity): quat {
    return quat.normalize(rotation, readQuat(rotation, transform.rotation, e))
  }

  return {
    name: 'fly',
    phase: 'postUpdate',
    sets: ['posing'],
    before: ['transform'],
    writes: [FlyController, Transform],
    run({ time }) {
      for (const e of world.query(FlyController)) {
        if (!fly.enabled[e]) continue
        if (fly.pointerLock[e] && input.justPressed('MouseLeft')) input.requestPointerLock()
        look(e, time.realDelta)
        move(e, time.realDelta)
      }
    },
  }
}
