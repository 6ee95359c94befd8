import type { Speaker } from './speaker.ts'

// Numbers go in and out in records, since V8 allocates for each fraction that is passed to a call or returned.

/** Where a sound is from the listener, in metres. */
export interface Bearing {
  distance: number
  rightward: number
  /** The radians by which the sound's axis misses the listener. */
  offAxis: number
}

/** Full volume within `innerAngle` of the axis, `outerVolume` beyond `outerAngle`, and a straight line between. */
export interface Cone {
  innerAngle: number
  outerAngle: number
  outerVolume: number
}

/** How a sound weakens with distance. */
export interface Range {
  /** `'inverse'` is as in open air; `'linear'` is a straight line from `near` to `far`. Default `'inverse'`. */
  falloff: 'inverse' | 'linear'
  /** The metres within which it is at full volume. Default 1. */
  near: number
  /** The metres beyond which it is silent. Default 1000. */
  far: number
}

export const FALLOFFS = ['inverse', 'linear'] as const
export const DEFAULT_RANGE: Readonly<Range> = { falloff: 'inverse', near: 1, far: 1000 }

/** The share of `far` over which an inverse falloff is faded out, since by itself it never comes to nothing. */
const FRINGE = 0.1

/** Sets a speaker's gain and pan. */
export function applyBearing(speaker: Speaker, { distance, rightward }: Bearing, { falloff, near, far }: Range): void {
  if (distance <= near) speaker.gain = 1
  else if (distance >= far) speaker.gain = 0
  else if (falloff === 'linear') speaker.gain = (far - distance) / (far - near)
  else speaker.gain = (near / distance) * Math.min(1, (far - distance) / Math.min(FRINGE * far, far - near))
  // The sine of the angle to the right. Within `near` it narrows, so that a sound passing through does not flip.
  if (distance > 0) speaker.pan = rightward / Math.max(distance, near)
  else speaker.pan = 0
}

/** Lowers a speaker's gain. */
export function applyCone(speaker: Speaker, { offAxis }: Bearing, { innerAngle, outerAngle, outerVolume }: Cone): void {
  if (offAxis <= innerAngle) return
  if (offAxis >= outerAngle) speaker.gain *= outerVolume
  else speaker.gain *= 1 + ((outerVolume - 1) * (offAxis - innerAngle)) / (outerAngle - innerAngle)
}

/** What is wrong with a range, if anything. */
export function validateRange({ near, far }: Pick<Range, 'near' | 'far'>): string | undefined {
  if (near <= 0) return `"near" must be above 0; got ${near}.`
  return far > near ? undefined : `"far" (${far}) must be beyond "near" (${near}).`
}
