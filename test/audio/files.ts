const ascii = (text) => Array.from(text, (letter) => letter.charCodeAt(0))

/** Little-endian, two's complement. */
const number = (value, bytes) =>
  Array.from({ length: bytes }, (_, at) => Number((BigInt(value) >> BigInt(8 * at)) & 255n))

export function chunk(name, body, size = body.length) {
  return [...ascii(name), ...number(size, 4), ...body, ...(body.length % 2 ? [0] : [])]
}

export function formatChunk({ encoding = 1, channels = 1, sampleRate = 8000, bits = 16 } = {}) {
  const block = (channels * bits) / 8
  const fields = [number(encoding, 2), number(channels, 2), number(sampleRate, 4), number(sampleRate * block, 4)]
  return chunk('fmt ', [...fields.flat(), ...number(block, 2), ...number(bits, 2)])
}

export function riff(...chunks) {
  return Uint8Array.from(chunk('RIFF', [...ascii('WAVE'), ...chunks.flat()]))
}

/** A mono file of 32-bit floats. */
export function wav(samples, sampleRate) {
  const data = new Uint8Array(Float32Array.from(samples).buffer)
  return riff(formatChunk({ encoding: 3, sampleRate, bits: 32 }), chunk('data', data))
}

/** Its checksum is left at zero. */
export function oggPage(serial, granule, body) {
  const lengths = [...Array(Math.floor(body.length / 255)).fill(255), body.length % 255]
  const fields = [0, 0, ...number(granule, 8), ...number(serial, 4), ...number(0, 8), lengths.length, ...lengths]
  return [...ascii('OggS'), ...fields, ...body]
}

export const vorbisHead = (rate) => [...ascii('\x01vorbis'), ...number(0, 4), 1, ...number(rate, 4), ...number(0, 14)]
export const opusHead = (skipped) => [...ascii('OpusHead'), 1, 1, ...number(skipped, 2), ...number(16_000, 7)]
