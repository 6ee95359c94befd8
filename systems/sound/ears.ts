import { mat4, vec3 } from 'gl-matrix'
import { distanceGain, panOf, type Range } from '../../audio/spatial.ts'
import type { Speaker } from '../../audio/speaker.ts'
import type { Component } from '../../ecs/component.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Camera } from '../camera/components.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Listener, type Space } from './components.ts'

/** Where the listener is in this frame, and how a place sounds from there. */
export class Ears {
  private readonly pose = new Float64Array(16)
  private readonly right = new Float64Array(3)
  /** From the listener to the place that was last heard. */
  private readonly offset = new Float64Array(3)

  follow(world: World, alpha: number): void {
    const { pose, right } = this
    const entity = firstActive(world, Listener) ?? firstActive(world, Camera)
    if (entity === null) mat4.identity(pose)
    else worldMatrix(world, entity, pose, alpha)
    vec3.normalize(right, vec3.set(right, pose[0], pose[1], pose[2]))
  }

  /** Sets a speaker's gain and pan for a sound at the origin of `place`. */
  hear(speaker: Speaker, place: mat4, space: Space, range: Range): void {
    const { pose, offset } = this
    const isInWorld = space === 'world'
    for (let axis = 0; axis < 3; axis++) offset[axis] = place[12 + axis] - (isInWorld ? pose[12 + axis] : 0)
    const distance = Math.sqrt(vec3.squaredLength(offset))
    speaker.gain = distanceGain(distance, range)
    speaker.pan = panOf(isInWorld ? vec3.dot(offset, this.right) : offset[0], distance, range.near) || 0
  }

  /** The radians by which the -Z of `place`, which was the last to be heard, misses the listener. */
  angleOffAxis(place: mat4): number {
    const { offset } = this
    const along = place[8] * offset[0] + place[9] * offset[1] + place[10] * offset[2]
    const lengths = Math.sqrt((place[8] ** 2 + place[9] ** 2 + place[10] ** 2) * vec3.squaredLength(offset))
    return lengths > 0 ? Math.acos(Math.max(-1, Math.min(1, along / lengths))) : 0
  }
}

function firstActive<S extends { active: 'bool' }>(world: World, component: Component<S>): Entity | null {
  const active = world.store(component).active as Uint8Array
  for (const entity of world.query(component)) if (active[entity] === 1) return entity
  return null
}
