import { ColonnadeError, checkNumber } from '../../ecs/errors.ts'
import { compileTrack } from './compile.ts'
import type { TrackData } from './data.ts'
import { createPose, type Pose } from './pose.ts'

/** A track's pose at some time, with no entity: for laying rails along it, say. It allocates. */
export function sampleTrack(track: TrackData, time: number): Pose {
  const { sample } = compileTrack(track, 'sampleTrack: track')
  const pose = createPose()
  sample(pose, { time: checkNumber('sampleTrack: time', time), frame: createPose(), locate: refuseEntities })
  return pose
}

function refuseEntities(): never {
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    'sampleTrack cannot play a track that depends on an entity. Give it to an entity, as a Track.',
  )
}
