/** What a game holds at the start of a round, by the name of the measure. Names that end in `Bytes` count bytes. */
export type Sample = Record<string, number>

export interface Trend {
  first: number
  /** The least of the middle third of the rounds. */
  middle: number
  /** The least of the last third. */
  late: number
  grows: boolean
}

/** With this many, a leak of one object a round is past the allowance. */
export const FEWEST_ROUNDS = 9

/** A late round may still meet a new mesh, and V8 goes on compiling, into the heap, for more than an hour. */
const ALLOWANCE = { bytes: 512 * 1024, objects: 2 }

/**
 * The first third fills caches. After it, what comes and goes leaves the floor where it is, and a leak raises it.
 * `swings` has a wider allowance for each measure that is never at rest.
 */
export function trendsOf(samples: readonly Sample[], swings: Sample = {}): Record<string, Trend> {
  if (samples.length < FEWEST_ROUNDS) throw new Error(`${samples.length} rounds are too few to show a trend.`)
  const third = Math.floor(samples.length / 3)
  const trendOf = (measure: string): Trend => {
    const values = samples.map((sample) => sample[measure])
    const middle = Math.min(...values.slice(-2 * third, -third))
    const late = Math.min(...values.slice(-third))
    const allowance = swings[measure] ?? (measure.endsWith('Bytes') ? ALLOWANCE.bytes : ALLOWANCE.objects)
    return { first: values[0], middle, late, grows: !(late - middle <= allowance) }
  }
  return Object.fromEntries(Object.keys(samples[0]).map((measure) => [measure, trendOf(measure)]))
}
