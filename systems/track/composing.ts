import { quat, vec3 } from 'gl-matrix'
import { createPose, leaveFrame, resetPose } from './pose.ts'
import type { TrackKind } from './sampler.ts'

export const shift: TrackKind = {
  fields: ['track', 'offset', 'scale'],
  compile(data, compiler) {
    const track = compiler.part(data.at('track'))
    const offset = data.at('offset').number(0)
    const scale = data.at('scale').number(1)
    return (pose, context) => {
      const { time } = context
      context.time = time * scale + offset
      track(pose, context)
      context.time = time
    }
  },
}

export const relative: TrackKind = {
  fields: ['track', 'to'],
  compile(data, compiler) {
    const track = compiler.part(data.at('track'))
    const to = compiler.part(data.at('to'))
    const base = createPose()
    const innerFrame = createPose()
    return (pose, context) => {
      // Both start afresh: from the entity's own pose, each frame's result would feed the next.
      const { frame } = context
      to(resetPose(base), context)
      context.frame = leaveFrame(innerFrame, base, frame)
      track(resetPose(pose), context)
      context.frame = frame
      leaveFrame(pose, pose, base)
    }
  },
}

export const combine: TrackKind = {
  fields: ['position', 'rotation'],
  compile(data, compiler) {
    const position = compiler.part(data.at('position'))
    const rotation = compiler.part(data.at('rotation'))
    const turned = createPose()
    return (pose, context) => {
      quat.copy(turned.rotation, pose.rotation)
      position(pose, context)
      // So that a `lookAt` looks from the new position.
      vec3.copy(turned.position, pose.position)
      rotation(turned, context)
      quat.copy(pose.rotation, turned.rotation)
    }
  },
}
