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
import { readVec3, writeQuat, writeVec3 } from './lanes.ts'
import { checkSmoothing, closedShare } from './smoothing.ts'

/** Circles `target`, facing it. The entity's `Transform` is its only pose: put it anywhere, and it goes on from there. */
export const OrbitController = /* @__PURE__ */ defineComponent(
  'OrbitController',
  {
    /** While false, the controller leaves the entity alone. */
    enabled: 'bool',
    /** In the same space as the entity's position. Panning moves it. */
    target: 'vec3',
    minDistance: 'f32',
    maxDistance: 'f32',
    /** Limits on the angle above the target's horizon. */
    minElevation: 'f32',
    maxElevation: 'f32',
    /** Limits on the angle about Y, from +Z towards +X. A whole turn or more between them is no limit. */
    minAzimuth: 'f32',
    maxAzimuth: 'f32',
    /** Factors on the player's input; 0 turns that motion off. */
    rotateSpeed: 'f32',
    zoomSpeed: 'f32',
    panSpeed: 'f32',
    /** Radians of azimuth per second, while the player is not holding it. */
    autoRotate: 'f32',
    /** The seconds in which about two thirds of a motion is carried out; 0 is at once. */
    smoothing: 'f32',
    /** Motion still to be carried out: azimuth and elevation. */
    pendingTurn: 'vec2',
    /** Likewise right and up, as shares of the distance. */
    pendingPan: 'vec2',
    /** Likewise the logarithm of a factor on the distance. */
    pendingZoom: 'f32',
  },
  {
    requires: [Transform],
    defaults: {
      enabled: true,
      minDistance: 0.1,
      maxDistance: 10_000,
      minElevation: -STEEPEST_PITCH,
      maxElevation: STEEPEST_PITCH,
      minAzimuth: -Math.PI,
      maxAzimuth: Math.PI,
      rotateSpeed: 1,
      zoomSpeed: 1,
      panSpeed: 1,
      smoothing: 0.08,
    },
    validate(orbit) {
      if (orbit.minDistance <= 0) return 'minDistance must be above 0'
      for (const limit of ['Distance', 'Elevation', 'Azimuth'] as const) {
        if (orbit[`min${limit}`] > orbit[`max${limit}`]) return `min${limit} cannot be above max${limit}`
      }
      return checkSmoothing(orbit)
    },
  },
)

/** Moves entities that have an `OrbitController`. Its gamepad actions, named `orbit.*`, can be rebound. */
export const orbitPlugin: CorePlugin = {
  name: 'orbit',
  requires: ['input', 'transform'],
  start(app) {
    const input = app.service(inputPlugin)
    input.bind('orbit.right', ['GamepadRightX'])
    input.bind('orbit.up', [{ negative: 'GamepadRightY' }])
    input.bind('orbit.panRight', ['GamepadLeftX'])
    input.bind('orbit.panUp', [{ negative: 'GamepadLeftY' }])
    input.bind('orbit.zoomOut', [{ negative: 'GamepadRightTrigger', positive: 'GamepadLeftTrigger' }])
    app.addSystem(orbitSystem(app.world, input))
  },
}

const TURN = 2 * Math.PI
const TURN_PER_PIXEL = 0.005
const TURN_PER_SECOND = 2.5
// About what keeps the target under the pointer, in a view 60 degrees and 750 pixels high.
const PAN_PER_PIXEL = 0.0015
const PAN_PER_SECOND = 0.8
const ZOOM_PER_SECOND = 1.5
/** For an entity that starts on its target, and so has no distance of its own. */
const DEFAULT_DISTANCE = 5

function orbitSystem(world: World, input: Input): System {
  const orbit = world.store(OrbitController)
  const { pendingTurn, pendingPan, pendingZoom } = orbit
  const transform = world.store(Transform)
  const gesture = new Gesture()
  // The pose goes to angles and back in every frame; in single precision it would creep.
  const target = new Float64Array(3)
  const offset = new Float64Array(3)
  const rotation = quat.identity(new Float64Array(4))

  /** A drag moves the scene with the pointer; a stick moves the camera. */
  function steer(e: Entity, seconds: number): void {
    const turn = TURN_PER_SECOND * seconds
    const pan = PAN_PER_SECOND * seconds
    gesture.read(input)
    pendingTurn.x[e] += orbit.rotateSpeed[e] * (input.value('orbit.right') * turn - gesture.dragX * TURN_PER_PIXEL)
    pendingTurn.y[e] += orbit.rotateSpeed[e] * (input.value('orbit.up') * turn + gesture.dragY * TURN_PER_PIXEL)
    pendingPan.x[e] += orbit.panSpeed[e] * (input.value('orbit.panRight') * pan - gesture.panX * PAN_PER_PIXEL)
    pendingPan.y[e] += orbit.panSpeed[e] * (input.value('orbit.panUp') * pan + gesture.panY * PAN_PER_PIXEL)
    pendingZoom[e] += orbit.zoomSpeed[e] * (input.value('orbit.zoomOut') * ZOOM_PER_SECOND * seconds + gesture.zoom)
    if (!input.held('MouseLeft') && !input.held('Touch')) pendingTurn.x[e] += orbit.autoRotate[e] * seconds
  }

  /** Carries out `share` of the pending motion. */
  function move(e: Entity, share: number): void {
    readVec3(target, orbit.target, e)
    const forward = vec3.subtract(offset, target, readVec3(offset, transform.position, e))
    const zoomed = (vec3.length(forward) || DEFAULT_DISTANCE) * Math.exp(take(pendingZoom, e, share))
    const distance = clamp(zoomed, orbit.minDistance[e], orbit.maxDistance[e])
    const azimuth = turnWithin(yawOf(forward), take(pendingTurn.x, e, share), orbit.minAzimuth[e], orbit.maxAzimuth[e])
    const elevation = clamp(
      take(pendingTurn.y, e, share) - pitchOf(forward),
      orbit.minElevation[e],
      orbit.maxElevation[e],
    )
    headingRotation(rotation, azimuth, clamp(-elevation, -STEEPEST_PITCH, STEEPEST_PITCH))

    vec3.set(offset, take(pendingPan.x, e, share), take(pendingPan.y, e, share), 0)
    vec3.scaleAndAdd(target, target, vec3.transformQuat(offset, offset, rotation), distance)
    writeVec3(orbit.target, e, target)

    vec3.transformQuat(offset, vec3.set(offset, 0, 0, distance), rotation)
    writeVec3(transform.position, e, vec3.add(offset, offset, target))
    writeQuat(transform.rotation, e, rotation)
  }

  return {
    name: 'orbit',
    phase: 'postUpdate',
    sets: ['posing'],
    before: ['transform'],
    writes: [OrbitController, Transform],
    run({ time }) {
      for (const e of world.query(OrbitController)) {
        if (!orbit.enabled[e]) continue
        steer(e, time.realDelta)
        move(e, closedShare(orbit.smoothing[e], time.realDelta))
      }
    },
  }
}

function take(pending: Float32Array, entity: Entity, share: number): number {
  const taken = pending[entity] * share
  pending[entity] -= taken
  return taken
}

/** Measures from the middle of the range, so that one which spans the back, such as 2 to 4, works too. */
function turnWithin(angle: number, by: number, min: number, max: number): number {
  if (max - min >= TURN) return angle + by
  const turns = Math.round((angle - (min + max) / 2) / TURN)
  return clamp(angle - turns * TURN + by, min, max)
}
