import { checkNumber, checkOptions } from '../../ecs/errors.ts'

/** Repeats of an instrument's notes, each quieter than the last. */
export interface Echo {
  /** The seconds from one repeat to the next. */
  readonly delay: number
  /** The volume of the first repeat. Default 0.3. */
  readonly volume?: number
  /** The volume of each later repeat, against the one before. Default 0.4. */
  readonly feedback?: number
}

/** -60 dB: where the repeats are cut off. */
const FAINTEST = 0.001

export function checkEcho(echo: Echo): Required<Echo> {
  checkOptions('"echo"', echo, ['delay', 'volume', 'feedback'])
  return {
    delay: checkNumber('"echo.delay"', echo.delay, { min: 0.001, max: 2 }),
    volume: checkNumber('"echo.volume"', echo.volume ?? 0.3, { min: 0, max: 1 }),
    feedback: checkNumber('"echo.feedback"', echo.feedback ?? 0.4, { min: 0, max: 0.9 }),
  }
}

/** The frames that it takes to die away. */
export function echoTail(echo: Required<Echo> | null, sampleRate: number): number {
  if (!echo) return 0
  let repeats = 0
  for (let level = echo.volume; level >= FAINTEST; level *= echo.feedback) repeats++
  return repeats * Math.round(echo.delay * sampleRate)
}

/** In place, so the samples should end with room for the tail. */
export function applyEcho(
  samples: Float32Array,
  { delay, volume, feedback }: Required<Echo>,
  sampleRate: number,
): void {
  const line = new Float32Array(Math.round(delay * sampleRate))
  for (let start = 0; start < samples.length; start += line.length) {
    const count = Math.min(line.length, samples.length - start)
    for (let index = 0; index < count; index++) {
      const next = samples[start + index] * volume + line[index] * feedback
      samples[start + index] += line[index]
      // Left to decay through a long rest, it would reach denormal numbers, which are slow.
      line[index] = Math.abs(next) > 1e-9 ? next : 0
    }
  }
}
