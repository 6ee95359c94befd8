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

export function distanceGain(distance: number, { falloff, near, far }: Range): number {
  if (distance <= near) return 1
  if (distance >= far) return 0
  if (falloff === 'linear') return (far - distance) / (far - near)
  return (near / distance) * Math.min(1, (far - distance) / Math.min(FRINGE * far, far - near))
}

/** The angles are from the cone's axis: full volume within `inner`, `outerVolume` beyond `outer`, a line between. */
export function coneGain(angle: number, inner: number, outer: number, outerVolume: number): number {
  if (angle <= inner) return 1
  if (angle >= outer) return outerVolume
  return 1 + ((outerVolume - 1) * (angle - inner)) / (outer - inner)
}

/** The sine of the angle to the right. Within `near` it narrows, so that a sound passing through does not flip. */
export function panOf(rightward: number, distance: number, near: number): number {
  return rightward / Math.max(distance, near)
}

/** What is wrong with a range, if anything. */
export function validateRange({ near, far }: Pick<Range, 'near' | 'far'>): string | undefined {
  if (near <= 0) return `"near" must be above 0; got ${near}.`
  return far > near ? undefined : `"far" (${far}) must be beyond "near" (${near}).`
}
