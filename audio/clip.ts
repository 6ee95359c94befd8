import { ColonnadeError, checkOptions, show } from '../ecs/errors.ts'
import { Feed } from './feed.ts'
import { checkChannels, checkSampleRate, DEFAULT_SAMPLE_RATE, type Pcm } from './pcm.ts'

/** What a clip is made of. */
export interface Recording {
  readonly sampleRate: number
  readonly frames: number | null
  /** Where the samples are: in memory, in a feed, at a URL, or nowhere since nobody could hear them. */
  readonly samples: AudioBuffer | Feed | string | null
}

/** A named sound. It has no position: any number of streams can play it at once. */
export class SoundClip {
  readonly name: string
  /** Whether it is a file that plays as it downloads. */
  readonly streamed: boolean
  /** @internal */
  status: SoundClip['state'] = 'loading'
  /** @internal */
  recording: Recording = { sampleRate: DEFAULT_SAMPLE_RATE, frames: null, samples: null }

  /** @internal */
  constructor(name: string, streamed = false) {
    this.name = name
    this.streamed = streamed
  }

  get state(): 'loading' | 'ready' | 'failed' {
    return this.status
  }

  /** The rate at which frames are counted: for Ogg and WAV the file's own, whatever the device's. */
  get sampleRate(): number {
    return this.recording.sampleRate
  }

  /** The length in frames, or `null` while it is unknown. */
  get frames(): number | null {
    const { feed } = this
    return feed?.isClosed ? feed.written : this.recording.frames
  }

  /** The length in seconds, or `null` while it is unknown. */
  get duration(): number | null {
    const { frames } = this
    return frames === null ? null : frames / this.sampleRate
  }

  /** @internal */
  get feed(): Feed | null {
    const { samples } = this.recording
    return samples instanceof Feed ? samples : null
  }

  /** @internal */
  fill(recording: Recording): this {
    this.recording = recording
    this.status = 'ready'
    return this
  }
}

/** A clip of samples that were made by code. */
export function createClip(name: string, content: Pcm | Feed): SoundClip {
  const recording =
    content instanceof Feed
      ? { sampleRate: content.sampleRate, frames: null, samples: content }
      : copyPcm(`The sound ${show(name)}`, content)
  return new SoundClip(name).fill(recording)
}

function copyPcm(owner: string, pcm: Pcm): Recording {
  checkOptions(owner, pcm, ['sampleRate', 'channels'])
  const sampleRate = checkSampleRate(pcm.sampleRate)
  const frames = checkChannels(owner, pcm.channels)
  if (frames === 0) throw new ColonnadeError('INVALID_ARGUMENT', `${owner} needs at least one frame.`)
  if (typeof AudioBuffer === 'undefined') return { sampleRate, frames, samples: null }

  const buffer = new AudioBuffer({ sampleRate, length: frames, numberOfChannels: pcm.channels.length })
  for (const [channel, samples] of pcm.channels.entries()) buffer.getChannelData(channel).set(samples)
  return { sampleRate, frames, samples: buffer }
}
