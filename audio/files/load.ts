import type { Recording } from '../clip.ts'
import { DEFAULT_SAMPLE_RATE } from '../pcm.ts'
import { readHeader } from './header.ts'

/** Enough for the format of an Ogg or WAV file. */
const HEAD_BYTES = 4096

/** Fetches and decodes a whole file. */
export async function decodeFile(url: string, context: AudioContext, signal: AbortSignal): Promise<Recording> {
  const bytes = await (await request(url, signal)).arrayBuffer()
  // Decoding resamples to the device's rate. Frames are counted at the file's, so they mean the same everywhere.
  const sampleRate = readHeader(bytes)?.sampleRate ?? DEFAULT_SAMPLE_RATE
  const samples = await context.decodeAudioData(bytes)
  return { sampleRate, frames: Math.max(1, Math.round(samples.duration * sampleRate)), samples }
}

/** Finds the rate and length of a file that is to be streamed, without fetching all of it. */
export async function probeFile(url: string, signal: AbortSignal): Promise<Recording> {
  const sampleRate = readHeader(await readHead(await request(url, signal)))?.sampleRate ?? DEFAULT_SAMPLE_RATE
  const element = new Audio()
  try {
    await new Promise((resolve, reject) => {
      element.onloadedmetadata = resolve
      element.onerror = () => reject(new Error('this browser cannot decode it'))
      Object.assign(element, { crossOrigin: 'anonymous', preload: 'metadata', src: url })
    })
    const frames = Math.round(element.duration * sampleRate)
    return { sampleRate, frames: frames > 0 && frames < Infinity ? frames : null, samples: url }
  } finally {
    element.removeAttribute('src')
    element.load()
  }
}

/** Without a device to play a file on, its header is all that matters. In Node, `url` may be a path. */
export async function measureFile(url: string, signal: AbortSignal): Promise<Recording> {
  // Asked for at run time, so that no bundler sees an import of Node's.
  const fs = /^(https?|data|blob):/i.test(url) ? undefined : globalThis.process?.getBuiltinModule?.('node:fs/promises')
  const bytes = fs
    ? new Uint8Array(await fs.readFile(url.startsWith('file:') ? new URL(url) : url, { signal })).buffer
    : await (await request(url, signal)).arrayBuffer()
  const header = readHeader(bytes)
  if (!header) throw new Error('it is not a sound file, or is damaged')
  if (header.frames === 0) throw new Error('it holds no samples')
  return { ...header, samples: null }
}

async function request(url: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal })
  if (!response.ok) throw new Error(`the server answered ${response.status}`)
  return response
}

async function readHead({ body }: Response): Promise<ArrayBuffer> {
  const head = new Uint8Array(HEAD_BYTES)
  const reader = body?.getReader()
  let length = 0
  while (reader && length < HEAD_BYTES) {
    const part = (await reader.read()).value?.subarray(0, HEAD_BYTES - length)
    if (!part) break
    head.set(part, length)
    length += part.length
  }
  await reader?.cancel()
  return head.buffer.slice(0, length)
}
