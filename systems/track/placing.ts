import { quat, vec3 } from 'gl-matrix'
import type { Quat, Vec3 } from '../../ecs/schema.ts'
import { lookRotation } from '../transform/look-at.ts'
import { createPose, enterFrame, resetPose } from './pose.ts'
import type { Link, Sampler, TrackKind } from './sampler.ts'

export const pose: TrackKind = {
  fields: ['position', 'rotation'],
  compile(data) {
    const position = data.at('position')
    const rotation = data.at('rotation')
    return stayAt(position.isGiven ? position.point() : null, rotation.isGiven ? rotation.rotation() : null)
  },
}

export const follow: TrackKind = {
  fields: ['target', 'offset', 'space'],
  compile: (data, compiler) =>
    keepTo({
      target: compiler.target(data.at('target')),
      offset: data.at('offset').point([0, 0, 0]),
      turns: data.at('space').choice(['target', 'world']) !== 'world',
    }),
}

export const lookAt: TrackKind = {
  fields: ['target', 'from', 'up'],
  compile(data, compiler) {
    const target = compiler.part(data.at('target'))
    const from = data.at('from').isGiven ? compiler.part(data.at('from')) : null
    const up = data.at('up').axis()
    const focus = createPose()
    return (pose, context) => {
      from?.(pose, context)
      target(resetPose(focus), context)
      lookRotation(pose.rotation, vec3.subtract(focus.position, focus.position, pose.position), up)
    }
  },
}

export function stayAt(position: Vec3 | null, rotation: Quat | null): Sampler {
  return (pose) => {
    if (position) vec3.copy(pose.position, position)
    if (rotation) quat.copy(pose.rotation, rotation)
  }
}

export function keepTo(link: Link): Sampler {
  const place = createPose()
  return (pose, context) => {
    context.locate(place, link)
    enterFrame(place, place, context.frame)
    vec3.copy(pose.position, place.position)
    if (link.turns) quat.copy(pose.rotation, place.rotation)
  }
}
