/** Windows-1252's characters from 0x80 to 0x9f, where Latin-1 has none. Not every runtime's decoder knows them. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** UTF-8 or UTF-16, told by a byte-order mark or by where the zeros are; failing those, Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    // Legacy text hardly ever holds a valid sequence of UTF-8, and one stray byte must not garble every name.
    const mended = new TextDecoder().decode(bytes)
    const valid = mended.match(/[\x80-\ufffc]/g)?.length ?? 0
    if (valid >= mended.split('\ufffd').length - 1) return mended
    const hasMark = first === 0xef && second === 0xbb
    const text = new TextDecoder('windows-1252').decode(hasMark ? bytes.subarray(3) : bytes)
    return text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_EXTRAS[char.charCodeAt(0) - 0x80])
  }
}
