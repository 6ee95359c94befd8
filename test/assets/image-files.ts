import fc from 'fast-check'
import { expect } from 'vitest'
import { createAssets, expectRejection, fileOf } from './support.ts'

/** Joins strings, a byte to a character, and lists of bytes. */
export function bytesOf(...parts) {
  return Uint8Array.from(
    parts.flatMap((part) => (typeof part === 'string' ? Array.from(part, (char) => char.charCodeAt(0)) : [...part])),
  )
}

export const bigEndian = (value, length = 4) =>
  Array.from({ length }, (_, at) => (value >>> (8 * (length - 1 - at))) & 255)
export const littleEndian = (value, length = 4) => bigEndian(value, length).reverse()

/** A function that loads a texture of this name from text or bytes. */
export function createLoader(name) {
  const { assets } = createAssets()
  return (content, options?) => assets.loadTexture(fileOf(name, content), options)
}

export async function expectTruncationsRefused(name, bytes) {
  const load = createLoader(name)
  for (let length = 0; length < bytes.length; length++) {
    await expectRejection(load(bytes.slice(0, length)), 'INVALID_ASSET', name)
  }
}

/** With any few bytes changed, the file still loads, or is refused by its reader rather than by an accident. */
export async function expectMutationsHandled(name, bytes) {
  const load = createLoader(name)
  const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 })
  const property = fc.asyncProperty(edits, async (changes) => {
    const changed = bytes.slice()
    for (const [at, byte] of changes) changed[at] = byte
    const result = await load(changed).catch((error) => error)
    if (result instanceof Error)
      expect(`${result}`).toMatch(/^ColonnadeError.*(image|picture|scanline|sample|short|line \d)/)
    else expect(result.width).toBeGreaterThan(0)
  })
  await fc.assert(property, { seed: 1, numRuns: 150 })
}
