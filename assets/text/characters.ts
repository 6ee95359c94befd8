import type { AssetFile } from '../reader.ts'

export const LINE_FEED = 0x0a
export const RETURN = 0x0d
export const SPACE = 0x20
export const BACKSLASH = 0x5c

export function isLineBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN
}

export function toLowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte
}

/** Whether ASCII `word`, which is in lower case, stands at `at` in either case. */
export function spells(bytes: Uint8Array, at: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if (toLowerCase(bytes[at + index]) !== word.charCodeAt(index)) return false
  }
  return true
}

/** A text file with a byte for each ASCII character. Only UTF-16 needs to go through a string, which has a limit. */
export function textBytes(file: AssetFile): Uint8Array {
  const [first, second] = file.bytes
  const isUtf16 = first === 0 || second === 0 || (first >= 0xfe && second >= 0xfe)
  return isUtf16 ? new TextEncoder().encode(file.text()) : file.bytes
}
