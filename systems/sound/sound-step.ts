import { checkRate, checkVolume } from '../../audio/checks.ts'
import { isParam } from '../sequence/reader.ts'
import type { StepDefinition } from '../sequence/step-definition.ts'
import type { Param, Target } from '../sequence/steps.ts'
import type { Sounds } from './sounds.ts'

/** Plays a sound once. A step that is late starts part of the way in, or not at all if it would be over. */
export interface SoundStep {
  sound: string | Param
  /** The sound follows it. Default: the sound is not spatial. */
  target?: Target
  volume?: number | Param
  rate?: number | Param
  bus?: string | Param
}

declare module '../sequence/steps.ts' {
  interface BuiltInSteps {
    sound: SoundStep
  }
}

/** Every step is up to a frame late. To the ear, this many seconds' delay is better than a clipped attack. */
const GRACE = 0.05

export function soundStep(sounds: Sounds): StepDefinition<SoundStep> {
  return {
    keys: ['sound', 'target', 'volume', 'rate', 'bus'],
    prepare({ sound, target, volume = 1, rate = 1, bus = 'effects' }, read) {
      if (!isParam(sound)) sounds.clip(sound)
      if (!isParam(volume)) checkVolume(volume)
      if (!isParam(rate)) checkRate(rate)
      if (!isParam(bus)) sounds.bus(bus)
      const [nameIn, volumeIn, rateIn, busIn] = [
        read.value(sound),
        read.value(volume),
        read.value(rate),
        read.value(bus),
      ]
      const entityIn = target === undefined ? () => undefined : read.target(target)

      return (context) => {
        const entity = entityIn(context)
        const { name, duration } = sounds.clip(nameIn(context))
        const rate = checkRate(rateIn(context))
        const offset = sounds.state === 'unlocked' && context.late < GRACE ? 0 : context.late * rate
        if (entity === null || offset >= (duration ?? Infinity)) return
        sounds.play(name, { entity, volume: volumeIn(context), rate, bus: busIn(context), offset })
      }
    },
  }
}
