import { vec4 } from 'gl-matrix'
import type { Quat, Vec3 } from '../../ecs/schema.ts'
import { lookRotation } from '../transform/look-at.ts'
import { type Cursor, Curve } from './curve.ts'
import { constantPace, keyedPace } from './pace.ts'
import type { TrackKind } from './sampler.ts'
import { readKeys } from './spline-keys.ts'

type Turn = (out: Quat, cursor: Cursor) => void

/** A curve may stop at a key, and so have no direction there. This share of a segment away, it has one. */
const NEAR_KEY = 1e-6

export const spline: TrackKind = {
  fields: ['keys', 'closed', 'duration', 'constantSpeed', 'facing', 'up'],
  compile(data) {
    const closed = data.at('closed').flag()
    const constantSpeed = data.at('constantSpeed').flag()
    const facing = data.at('facing').choice(['path'])
    const up = data.at('up').axis()
    const { positions, rotations, times, isTimed } = readKeys(data, closed)
    if (constantSpeed && isTimed) data.at('constantSpeed').refuse('needs keys without times. Give a duration instead.')
    if (facing && rotations) data.at('facing').refuse('needs keys without rotations. Leave out one or the other.')

    const seconds = times.slice(1).map((time, key) => time - times[key])
    const path = new Curve(positions, seconds, closed)
    const pace = constantSpeed ? constantPace(path, times[seconds.length], closed) : keyedPace(times, closed)
    const turn = facing ? faceAlong(path, up) : rotations && turnThrough(new Curve(rotations, seconds, closed))
    const cursor: Cursor = { segment: 0, share: 0 }
    return (pose, context) => {
      pace(cursor, context)
      path.point(pose.position, cursor)
      turn?.(pose.rotation, cursor)
    }
  },
}

function turnThrough(rotations: Curve): Turn {
  return (out, cursor) => {
    rotations.point(out, cursor)
    vec4.normalize(out, out)
  }
}

/** While it waits between equal keys, it faces the way it came, or at the start the way it will go. */
function faceAlong(path: Curve, up: Vec3): Turn {
  const moves = Array.from({ length: path.segments }, (_, segment) => !path.isStill(segment))
  let latest = Math.max(moves.indexOf(true), 0)
  const guides = moves.map((isMoving, segment) => {
    if (isMoving) latest = segment
    return latest
  })
  const guide: Cursor = { segment: 0, share: 0 }
  const direction: Vec3 = [0, 0, 0]
  return (out, { segment, share }) => {
    guide.segment = guides[segment]
    guide.share = Math.min(Math.max(segment + share - guide.segment, NEAR_KEY), 1 - NEAR_KEY)
    path.tangent(direction, guide)
    lookRotation(out, direction, up)
  }
}
