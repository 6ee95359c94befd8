import { ColonnadeError, checkName, checkOptions, messageOf, show, suggest } from '../ecs/errors.ts'
import { checkFlag } from './checks.ts'
import { createClip, type Recording, SoundClip } from './clip.ts'
import type { Feed } from './feed.ts'
import { decodeFile, measureFile, probeFile } from './files/load.ts'
import type { Mixer } from './mixer.ts'
import type { Pcm } from './pcm.ts'

export interface LoadSoundOptions {
  /** Play the file as it downloads, and never hold all its samples. For long music. Default `false`. */
  streamed?: boolean
}

/** Clips by name. */
export class Library {
  private readonly clips = new Map<string, SoundClip>()
  private readonly mixer: Mixer
  private readonly loads = new AbortController()

  constructor(mixer: Mixer) {
    this.mixer = mixer
  }

  get(name: string): SoundClip {
    const clip = this.clips.get(name)
    if (clip) return clip
    const hint = suggest(name, this.clips.keys())
    throw new ColonnadeError('UNKNOWN_SOUND', `No sound was defined or loaded as ${show(name)}. ${hint}`)
  }

  define(name: string, content: Pcm | Feed): SoundClip {
    const clip = createClip(checkName('A sound', name), content)
    this.clips.set(name, clip)
    return clip
  }

  load(name: string, url: string | URL, options: LoadSoundOptions): Promise<SoundClip> {
    checkName('A sound', name)
    const address = url instanceof URL ? url.href : url
    if (typeof address !== 'string' || address === '') {
      throw new ColonnadeError('INVALID_ARGUMENT', `The sound ${show(name)} needs a URL; got ${show(url)}.`)
    }
    checkOptions('sound.load', options, ['streamed'])
    const clip = new SoundClip(name, checkFlag('"streamed"', options.streamed ?? false))
    this.clips.set(name, clip)

    const loaded = this.read(address, clip.streamed).then(
      (recording) => clip.fill(recording),
      (cause) => {
        if (!this.loads.signal.aborted) throw this.mixer.fail(clip, address, messageOf(cause), cause)
        throw new ColonnadeError('DISPOSED', `Cannot load the sound ${show(name)}: the app was disposed.`)
      },
    )
    // A failure is logged, so a game that does not wait for the file must not die of an unhandled rejection.
    loaded.catch(() => {})
    return loaded
  }

  forget(name: string): void {
    this.clips.delete(this.get(name).name)
  }

  dispose(): void {
    this.loads.abort()
    this.clips.clear()
  }

  private async read(url: string, streamed: boolean): Promise<Recording> {
    const { signal } = this.loads
    await this.mixer.opened
    const { output } = this.mixer
    if (!output) return measureFile(url, signal)
    return streamed ? probeFile(url, signal) : decodeFile(url, output.context, signal)
  }
}
