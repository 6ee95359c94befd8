import type { ColorInput } from '../../ecs/color.ts'

/** One number, or two between which each particle has its own. */
export type NumberRange = number | readonly [from: number, to: number]

/** One value, or up to 16 that are spread evenly from a particle's birth to its death. */
export type OverLife<Value> = Value | readonly Value[]

/** Where particles start, and which way they go. An `angle` is in radians from the emitter's +Y, up to π. */
export type EmitterShape =
  /** In all directions. */
  | { type: 'point' }
  /** Outwards, from within it or from its `surface`. Default radius 0.5. */
  | { type: 'sphere'; radius?: number; surface?: boolean }
  /** From within it. Default size `[1, 1, 1]`, angle 0. */
  | { type: 'box'; size?: readonly [x: number, y: number, z: number]; angle?: number }
  /** From a level disc. Default radius 0, angle 0.4. */
  | { type: 'cone'; radius?: number; angle?: number }

/** Particles that are born all at once. */
export interface Burst {
  count: number
  /** On the emitter's clock. Default 0. */
  time?: number
  /** The seconds after which it comes again, from 0.01. Default 0: it does not. */
  every?: number
}

/** Plain data, which JSON can hold. Units are metres, seconds and radians. */
export interface ParticleEffectOptions {
  /** Of the format, for an effect that is stored. Default 1. */
  version?: 1
  /** Particles a second. Default 20, or 0 if there are bursts. */
  rate?: number
  /** Up to 16. */
  bursts?: readonly Burst[]
  /** For how long particles are born. Default 0: for ever. */
  duration?: number
  /** Whether `rate` has been flowing since long before the emitter began. Default false. */
  prewarm?: boolean
  /** Default a point. */
  shape?: EmitterShape
  /** `'world'`, the default, leaves particles behind. `'local'` carries them along, with their gravity and wind. */
  space?: 'world' | 'local'
  /** Default 1. */
  life?: NumberRange
  /** At birth. Default 1. */
  speed?: NumberRange
  /** In world space, the share of the emitter's velocity that particles start with. Default 0. */
  inheritVelocity?: number
  /** An acceleration. Default none. */
  gravity?: readonly [x: number, y: number, z: number]
  /** In a second, speed through the air falls to e^-drag of itself. Default 0. */
  drag?: number
  /** The velocity of the air, which acts through `drag`. Default none. */
  wind?: readonly [x: number, y: number, z: number]
  /** How far eddies may carry a particle from its path, along each axis. Default 0. */
  turbulence?: number
  /** The width of an eddy. Default 2. */
  turbulenceSize?: number
  /** How many times a second the eddies turn over. Default 0.2. */
  turbulenceRate?: number
  /** The side of the sprite. Default 0.1. */
  size?: NumberRange
  /** Multiplies `size`. Default 1. */
  sizeOverLife?: OverLife<number>
  /** Linear values may be above 1, and then bloom. Default white. */
  color?: OverLife<ColorInput>
  /** Multiplies the colour's alpha. Default `[1, 1, 0]`. */
  opacity?: OverLife<number>
  /** At birth, anticlockwise. Default 0. */
  angle?: NumberRange
  /** In radians a second. Default 0. */
  spin?: NumberRange
  /** Multiplies `spin`. Default 1. */
  spinOverLife?: OverLife<number>
  /** Above 0, a particle's top points along its velocity, and it is longer by this many seconds of travel. Default 0. */
  stretch?: number
  /** Of the material's flip-book, counted from 0. Default 0. */
  firstFrame?: NumberRange
  /** Frames a second, in a loop; or `'life'`, the default, for all of them once. */
  frameRate?: number | 'life'
}

export type EffectData = Readonly<Required<Omit<ParticleEffectOptions, 'version'>>>

export function endsOf(range: NumberRange): readonly [from: number, to: number] {
  return typeof range === 'number' ? [range, range] : range
}

export function colorStops(color: OverLife<ColorInput>): readonly ColorInput[] {
  return Array.isArray(color) && typeof color[0] !== 'number' ? color : [color as ColorInput]
}
