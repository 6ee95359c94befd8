import { type AnyComponent, checkComponent } from '../../ecs/component.ts'
import { ColonnadeError, checkChoice, checkList, checkName, checkNumber, checkOptions, show } from '../../ecs/errors.ts'

export const INTERPOLATIONS = ['step', 'linear', 'cubic'] as const

/** How a value goes from one key to the next, as in glTF. */
export type Interpolation = (typeof INTERPOLATIONS)[number]
/** What a channel can change about a joint. */
export type JointProperty = 'position' | 'rotation' | 'scale' | 'morphWeights'

interface Keys {
  /** In seconds, ascending. */
  readonly times: ArrayLike<number>
  /** The numbers of a value for each time, in one flat list. If cubic: in-tangent, value, out-tangent, as in glTF. */
  readonly values: ArrayLike<number>
  /** Default `'linear'`, which for rotations is along the shortest arc. */
  readonly interpolation?: Interpolation
}

/** Keys for one property of a joint, which is found by its name. */
export interface JointChannel extends Keys {
  readonly joint: string
  readonly property: JointProperty
}

/** Keys for a numeric field of a component. */
export interface FieldChannel extends Keys {
  readonly component: AnyComponent | string
  /** A numeric field, or one lane of it: `'color'`, `'position.y'`. */
  readonly field: string
  /** The `Name` of a descendant. Default: the animated entity itself. */
  readonly target?: string
}

/** The keys of one thing that a clip moves: a joint, or a component's field. */
export type Channel = JointChannel | FieldChannel

/** A moment of a clip that sends `animation.marker`. */
export interface ClipMarker {
  readonly time: number
  readonly name: string
}

/** What `createClip` makes a clip from. */
export interface ClipData {
  readonly name: string
  readonly channels: readonly Channel[]
  /** Default: the time of the last key. */
  readonly duration?: number
  readonly markers?: readonly ClipMarker[]
}

const SIZES: Partial<Record<JointProperty, number>> = { position: 3, rotation: 4, scale: 3 }

/** Keys for joints and for component fields. It never changes, and plays on any character that has those joints. */
export class Clip {
  readonly name: string
  readonly duration: number
  readonly channels: readonly Channel[]
  readonly markers: readonly ClipMarker[]

  /** @internal The data is taken as it is. */
  constructor(data: Required<ClipData>) {
    this.name = data.name
    this.duration = data.duration
    this.channels = data.channels
    this.markers = data.markers
  }
}

/** Makes a clip from keys, which it checks and copies. */
export function createClip(data: ClipData): Clip {
  checkOptions('createClip', data, ['name', 'channels', 'duration', 'markers'])
  const name = checkName('A clip', data.name)
  checkList(`The "channels" of clip ${show(name)}`, data.channels ?? null)
  checkList(`The "markers" of clip ${show(name)}`, data.markers)
  const channels = data.channels.map((channel, index) =>
    checkedChannel(`Channel ${index} of clip ${show(name)}`, channel),
  )
  const lastKey = channels.reduce((latest, { times }) => Math.max(latest, times[times.length - 1]), 0)
  const duration = checkNumber(`The "duration" of clip ${show(name)}`, data.duration ?? lastKey, { min: 0 })
  return new Clip({
    name,
    duration,
    channels,
    markers: (data.markers ?? []).map((marker) => checkedMarker(marker, duration)),
  })
}

export function checkedMarker(marker: ClipMarker, duration: number): ClipMarker {
  checkOptions('A marker', marker, ['time', 'name'])
  const name = checkName('A marker', marker.name)
  // Key times are 32-bit, so a marker written at a clip's end may lie a hair beyond it.
  const time = checkNumber(`The time of marker ${show(name)}`, marker.time, { min: 0, max: duration * (1 + 1e-6) })
  return { name, time: Math.min(time, duration) }
}

/** How many numbers each of a channel's values has. */
export function valueSize({ times, values, interpolation }: Channel): number {
  return values.length / times.length / (interpolation === 'cubic' ? 3 : 1)
}

function checkedChannel(label: string, channel: Channel): Channel {
  const isJoint = 'joint' in Object(channel)
  checkOptions(label, channel, [
    'times',
    'values',
    'interpolation',
    ...(isJoint ? ['joint', 'property'] : ['component', 'field', 'target']),
  ])
  const interpolation = checkChoice(`${label}: "interpolation"`, channel.interpolation ?? 'linear', INTERPOLATIONS)
  const [times, values] = [channel.times, channel.values].map((numbers) => Float32Array.from(numbers ?? []))
  const invalid = (problem: string) => new ColonnadeError('INVALID_CLIP', `${label} ${problem}.`)
  if (times.length === 0) throw invalid('has no keys')
  if (!times.every(Number.isFinite) || !values.every(Number.isFinite))
    throw invalid('holds something that is not a finite number')
  const late = times.findIndex((time, key) => time < times[key - 1])
  if (late >= 0)
    throw invalid(`has its keys out of order: ${channel.times[late]} s follows ${channel.times[late - 1]} s`)

  const copy = { ...channel, times, values, interpolation }
  const size = valueSize(copy)
  let wanted: number | undefined
  if ('joint' in copy) {
    checkName(`${label}: "joint"`, copy.joint)
    wanted =
      SIZES[checkChoice(`${label}: "property"`, copy.property, ['position', 'rotation', 'scale', 'morphWeights'])]
  } else {
    checkName(`${label}: "field"`, copy.field)
    if (typeof copy.component !== 'string') checkComponent(copy.component)
  }
  if (Number.isInteger(size) && size > 0 && size === (wanted ?? size)) return copy
  throw invalid(
    `has ${values.length} numbers, which are not ${wanted ?? 'the same number'} for each of ${times.length} ${interpolation} keys`,
  )
}
