import { spells } from './bytes.ts'
import type { Header } from './header.ts'

// "RIFF" │ size │ "WAVE" │ chunks, each: name (4) │ size (4) │ body, padded to an even length. The body of "fmt ":
//
//   0        2          4             8                  12              14
//   encoding │ channels │ sample rate │ bytes per second │ bytes a block │ …
const FORMAT_BYTES = 14

/** Integer, float, A-law, µ-law and "extensible": those in which a block is one frame. */
const UNCOMPRESSED = [1, 3, 6, 7, 0xfffe]

export function readWav(view: DataView): Header | null {
  if (!spells(view, 8, 'WAVE')) return null
  let format = 0
  let dataBytes = 0
  for (let chunk = 12; chunk + 8 <= view.byteLength; ) {
    const body = chunk + 8
    // A recorder that cannot go back to fill in the size leaves it at its largest.
    const size = Math.min(view.getUint32(chunk + 4, true), view.byteLength - body)
    if (spells(view, chunk, 'fmt ') && size >= FORMAT_BYTES) format = body
    if (spells(view, chunk, 'data')) dataBytes = size
    chunk = body + size + (size % 2)
  }
  const blockBytes = format && view.getUint16(format + 12, true)
  if (blockBytes === 0) return null
  return {
    sampleRate: view.getUint32(format + 4, true),
    frames: UNCOMPRESSED.includes(view.getUint16(format, true)) ? Math.floor(dataBytes / blockBytes) : null,
  }
}
