/**
 * The share of a gap that closes in `seconds`, if all but 1/e of it closes in `smoothing` seconds.
 * Two short frames come to the same as one long one.
 */
export function closedShare(smoothing: number, seconds: number): number {
  return smoothing > 0 ? -Math.expm1(-seconds / smoothing) : 1
}

/** The share of a gap that is still open, averaged over those `seconds`: the integral of the same decay. */
export function meanOpenShare(smoothing: number, seconds: number): number {
  if (smoothing <= 0) return 0
  return seconds > 0 ? (closedShare(smoothing, seconds) * smoothing) / seconds : 1
}

export function checkSmoothing({ smoothing }: { smoothing: number }): string | undefined {
  return smoothing < 0 ? 'smoothing is a time in seconds, and cannot be negative' : undefined
}
