export const TRACE_MODES = ['path', 'ray'] as const

/** `'path'` follows light as it scatters off any surface; `'ray'` is quicker, and follows only mirrors and glass. */
export type TraceMode = (typeof TRACE_MODES)[number]

export const DEFAULT_BOUNCES = 6

/** Ray tracing needs samples only for smooth edges and soft shadows. */
export const DEFAULT_SAMPLES = { path: 256, ray: 8 }

export const MOST_SAMPLES = 65_536
export const MOST_BOUNCES = 64
