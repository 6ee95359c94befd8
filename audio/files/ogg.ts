import { spells } from './bytes.ts'
import type { Header } from './header.ts'

// A page (RFC 3533), little-endian. Its granule is the number of frames so far, or -1 if no packet ends on it.
//
//   0      4         5       6         14       18       22    26   27          27 + n
//   "OggS" │ version │ flags │ granule │ serial │ number │ CRC │ n  │ n lengths │ body
const GRANULE = 6
const SERIAL = 14
const LENGTHS = 27

const OPUS_RATE = 48_000

interface Page {
  readonly serial: number
  readonly granule: number
  readonly body: DataView
}

/** Reads Vorbis and Opus. The length is that of the first such stream, up to its last whole page. */
export function readOgg(view: DataView): Header | null {
  const pages = readPages(view)
  for (const { serial, body } of pages) {
    const codec = readCodec(body)
    if (!codec) continue
    const granule = pages.reduce((most, page) => (page.serial === serial ? Math.max(most, page.granule) : most), 0)
    return { sampleRate: codec.sampleRate, frames: Math.max(0, granule - codec.skipped) }
  }
  return null
}

function readPages(view: DataView): Page[] {
  const pages: Page[] = []
  for (let start = 0; spells(view, start, 'OggS') && start + LENGTHS <= view.byteLength; ) {
    const body = start + LENGTHS + view.getUint8(start + LENGTHS - 1)
    if (body > view.byteLength) break
    let end = body
    for (let length = start + LENGTHS; length < body; length++) end += view.getUint8(length)
    if (end > view.byteLength) break
    pages.push({
      serial: view.getUint32(start + SERIAL, true),
      granule: Number(view.getBigInt64(start + GRANULE, true)),
      body: new DataView(view.buffer, view.byteOffset + body, end - body),
    })
    start = end
  }
  return pages
}

/** `skipped` frames at the start only warm the decoder up. */
function readCodec(body: DataView): { sampleRate: number; skipped: number } | null {
  if (body.byteLength < 16) return null
  if (spells(body, 0, '\x01vorbis')) return { sampleRate: body.getUint32(12, true), skipped: 0 }
  return spells(body, 0, 'OpusHead') ? { sampleRate: OPUS_RATE, skipped: body.getUint16(10, true) } : null
}
