import { DEFAULT_SAMPLE_RATE } from '../pcm.ts'
import { spells } from './bytes.ts'
import { readOgg } from './ogg.ts'
import { readWav } from './wav.ts'

export interface Header {
  readonly sampleRate: number
  /** The frames within the bytes that were given; `null` if only a decoder could tell. */
  readonly frames: number | null
}

/** What a sound file says of itself without being decoded; `null` if it is none, or is cut off before it says. */
export function readHeader(bytes: ArrayBuffer): Header | null {
  const view = new DataView(bytes)
  const header = spells(view, 0, 'OggS') ? readOgg(view) : spells(view, 0, 'RIFF') ? readWav(view) : null
  if (header) return header.sampleRate > 0 ? header : null
  return isOtherFormat(view) ? { sampleRate: DEFAULT_SAMPLE_RATE, frames: null } : null
}

/** MP3 or AAC (by a tag or a frame's sync bits), FLAC, MP4 and WebM. */
function isOtherFormat(view: DataView): boolean {
  if (view.byteLength < 8) return false
  const hasSync = view.getUint16(0) >= 0xffe0 && view.getUint16(0) < 0xfffe
  return hasSync || spells(view, 4, 'ftyp') || ['ID3', 'fLaC', '\x1aE\xdf\xa3'].some((mark) => spells(view, 0, mark))
}
