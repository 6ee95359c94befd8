import type { Output } from './output/output.ts'
import { Voice } from './output/voice.ts'
import type { Speaker } from './speaker.ts'

/** -80 dB. */
const INAUDIBLE = 1e-4

/** A speaker keeps its voice until another is this much louder, so that near equals do not take turns. */
const INCUMBENCY = 1.25

/** Gives a limited number of voices to the most audible speakers. */
export class VoicePool {
  limit = 32
  /** The voices in use. */
  count = 0
  private readonly speakers: Speaker[] = []
  /** The first `count` are the chosen, loudest first. */
  private readonly chosen: (Speaker | null)[] = []

  add(speaker: Speaker): void {
    this.speakers.push(speaker)
  }

  /** Without an output it makes the same choices, and no nodes. */
  assign(output: Output | null, when: number): void {
    const { speakers, chosen } = this
    chosen.fill(null)
    this.count = 0
    for (let index = 0; index < speakers.length; index++) this.rank(speakers[index])

    let kept = 0
    for (let index = 0; index < speakers.length; index++) {
      const speaker = speakers[index]
      if (speaker.hasVoice && speaker.priority === 0) takeVoice(speaker, when)
      if (!isGone(speaker)) speakers[kept++] = speaker
    }
    speakers.length = kept
    for (let index = 0; index < this.count; index++) giveVoice(chosen[index] as Speaker, output, when)
  }

  silence(when: number): void {
    for (const speaker of this.speakers) if (speaker.hasVoice) takeVoice(speaker, when)
    this.count = 0
  }

  /** One step of an insertion sort that keeps only the top few. Those left out get a priority of 0. */
  private rank(speaker: Speaker): void {
    const chosen = this.chosen as Speaker[]
    const { bus, fade, wantsVoice } = speaker.transport
    const loudness = speaker.gain * Math.max(fade.volume, fade.target) * bus.gain * (bus.parent ? bus.parent.gain : 1)
    const priority = speaker.hasVoice ? loudness * INCUMBENCY : loudness
    speaker.priority = 0
    if (speaker.isRemoved || !wantsVoice || loudness <= INAUDIBLE) return
    // A raw write to a column can bring in a NaN, at which Web Audio would throw.
    if (!Number.isFinite(loudness + speaker.pan)) return
    if (this.count === this.limit) {
      if (this.count === 0 || priority <= chosen[this.count - 1].priority) return
      chosen[--this.count].priority = 0
    }
    let place = this.count++
    for (; place > 0 && chosen[place - 1].priority < priority; place--) chosen[place] = chosen[place - 1]
    chosen[place] = speaker
    speaker.priority = priority
  }
}

function isGone(speaker: Speaker): boolean {
  return speaker.isRemoved || speaker.transport.state === 'released'
}

function giveVoice(speaker: Speaker, output: Output | null, when: number): void {
  if (!speaker.hasVoice) speaker.transport.voices++
  speaker.hasVoice = true
  if (!output) return
  speaker.voice ??= new Voice(output, speaker)
  speaker.voice.follow(when)
}

function takeVoice(speaker: Speaker, when: number): void {
  speaker.transport.voices--
  speaker.hasVoice = false
  speaker.voice?.close(when)
  speaker.voice = null
}
