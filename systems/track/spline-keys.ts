import { vec4 } from 'gl-matrix'
import type { Quat, Vec3 } from '../../ecs/schema.ts'
import type { Field } from './field.ts'

/** A spline's keys, as `Curve` and `Pace` take them. */
export interface SplineKeys {
  readonly positions: readonly Vec3[]
  readonly rotations: readonly Quat[] | null
  /** One for each end of a segment. */
  readonly times: readonly number[]
  readonly isTimed: boolean
}

export function readKeys(spline: Field, closed: boolean): SplineKeys {
  const keys = spline.at('keys').items()
  for (const key of keys) if (key.isObject) key.allow(['position', 'rotation', 'time'])
  const positions = keys.map((key) => (key.isObject ? key.at('position') : key).point())
  const rotations = column(keys, 'rotation')?.map((rotation) => rotation.rotation())
  const times = column(keys, 'time')
  const duration = spline.at('duration')
  return {
    positions: extend(positions, closed),
    rotations: rotations ? takeShortWays(extend(rotations, closed)) : null,
    times: times ? readTimes(times, duration, closed) : evenTimes(keys.length, duration, closed),
    isTimed: times !== null,
  }
}

/** A field of every key, or `null` if no key has it. */
function column(keys: readonly Field[], name: string): Field[] | null {
  const fields = keys.map((key) => key.at(name))
  if (!fields.some((field) => field.isGiven)) return null
  fields.find((field) => !field.isGiven)?.refuse(`is missing. Give every key a ${name}, or none.`)
  return fields
}

function evenTimes(keys: number, duration: Field, closed: boolean): number[] {
  const segments = closed ? keys : Math.max(keys - 1, 1)
  const seconds = duration.number(segments)
  if (seconds <= 0) duration.expected('above 0')
  return Array.from({ length: segments + 1 }, (_, key) => (seconds * key) / segments)
}

function readTimes(fields: readonly Field[], duration: Field, closed: boolean): number[] {
  const times = fields.map((field) => field.number())
  times.forEach((time, key) => {
    if (key > 0 && time <= times[key - 1]) fields[key].expected(`later than the key before, at ${times[key - 1]}`)
  })
  const span = times[times.length - 1] - times[0]
  if (closed) {
    // Unless told, the way back takes as long as the mean step.
    const lap = duration.number(times.length > 1 ? (span * times.length) / (times.length - 1) : 1)
    if (lap <= span) duration.expected(`above the ${span} seconds from the first key to the last`)
    return [...times, times[0] + lap]
  }
  if (duration.isGiven) duration.refuse('is set by the times of the keys. Leave it out.')
  return times.length > 1 ? times : [times[0], times[0] + 1]
}

/** Wraps a closed spline's keys round its seam, and gives a lone key a segment to wait on. */
function extend<Key>(keys: readonly Key[], closed: boolean): readonly Key[] {
  if (closed) return [keys[keys.length - 1], ...keys, keys[0], keys[1 % keys.length]]
  return keys.length > 1 ? keys : [keys[0], keys[0]]
}

/** A quaternion and its negative are one rotation: this picks whichever is nearer to the key before. */
function takeShortWays(rotations: readonly Quat[]): Quat[] {
  let previous = rotations[0]
  return rotations.map((rotation) => {
    const [x, y, z, w] = rotation
    previous = vec4.dot(previous, rotation) < 0 ? [-x, -y, -z, -w] : rotation
    return previous
  })
}
