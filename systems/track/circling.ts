import { quat, vec3 } from 'gl-matrix'
import type { Quat, Vec3 } from '../../ecs/schema.ts'
import type { Field } from './field.ts'
import { createPose, resetPose } from './pose.ts'
import type { Sampler, TrackKind } from './sampler.ts'

export const spin: TrackKind = { fields: ['period', 'axis'], compile: compileSpin }

export const orbit: TrackKind = {
  fields: ['radius', 'period', 'center', 'axis', 'facing'],
  compile(data, compiler) {
    const radius = data.at('radius').number()
    if (radius < 0) data.at('radius').expected('at least 0')
    const turn = compileSpin(data)
    const center = data.at('center').isGiven ? compiler.part(data.at('center')) : null
    const facing = data.at('facing').choice(['path', 'center'])

    // At time 0: where it is from the centre, and how it is turned.
    const attitude: Quat = [0, 0, 0, 1]
    const start: Vec3 = [0, 0, radius]
    quat.rotationTo(attitude, [0, 1, 0], data.at('axis').axis())
    vec3.transformQuat(start, start, attitude)
    if (facing === 'path') quat.rotateY(attitude, attitude, (-Math.sign(data.at('period').number()) * Math.PI) / 2)

    const hub = createPose()
    return (pose, context) => {
      center?.(resetPose(hub), context)
      turn(hub, context)
      vec3.transformQuat(pose.position, start, hub.rotation)
      vec3.add(pose.position, pose.position, hub.position)
      if (facing) quat.multiply(pose.rotation, hub.rotation, attitude)
    }
  },
}

function compileSpin(data: Field): Sampler {
  const period = data.at('period').number()
  if (period === 0) data.at('period').refuse('cannot be 0. To hold a track still, pause it.')
  const axis = data.at('axis').axis()
  return (pose, { time }) => {
    quat.setAxisAngle(pose.rotation, axis, (2 * Math.PI * time) / period)
  }
}
