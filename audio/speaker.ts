import type { Voice } from './output/voice.ts'
import type { Transport } from './transport.ts'

/** One place at which a stream is heard. Its owner sets `gain` and `pan` before each mix. */
export class Speaker {
  readonly transport: Transport
  /** A spatial speaker is a point: it folds stereo to mono, and pans that. */
  readonly isSpatial: boolean
  gain = 1
  /** From -1, left, to 1, right. */
  pan = 0
  isRemoved = false
  /** Its claim to a voice in the latest mix. */
  priority = 0
  hasVoice = false
  /** `null` even with a voice, if there is no device. */
  voice: Voice | null = null

  constructor(transport: Transport, isSpatial: boolean) {
    this.transport = transport
    this.isSpatial = isSpatial
  }
}
