import { checkNumber, checkOptions } from '../../ecs/errors.ts'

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

/** Returns the samples with their echo, and as much longer as that takes to die away. */
export function withEcho(dry: Float32Array, echo: Required<Echo>, sampleRate: number): Float32Array {
  const { volume, feedback } = echo
  const delay = Math.round(echo.delay * sampleRate)
  let repeats = 0
  for (let level = volume; level >= FAINTEST; level *= feedback) repeats++

  const out = new Float32Array(dry.length + repeats * delay)
  for (let index = delay; index < out.length; index++) {
    const earlier = index - delay
    const wet = (earlier < dry.length ? dry[earlier] * volume : 0) + out[earlier] * feedback
    // Left to decay through a long rest, it would reach denormal numbers, which are slow.
    out[index] = Math.abs(wet) > 1e-9 ? wet : 0
  }
  for (let index = 0; index < dry.length; index++) out[index] += dry[index]
  return out
}
