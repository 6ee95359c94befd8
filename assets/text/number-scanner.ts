import { spells, toLowerCase } from './characters.ts'
import type { Syntax } from './syntax.ts'

const PLUS = 0x2b
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
const HASH = 0x23
const CAPITAL_A = 0x41

/** Parsed rather than computed, since `10 ** n` need not be the nearest double. */
const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 309 }, (_, power) => Number(`1e${power}`))

/** Further digits cannot change a double. */
const FULL_MANTISSA = 1e18

/** A spelling comes before any that it begins with. */
const SPECIALS = [
  ['infinity', Infinity],
  ['inf', Infinity],
  ['nan(ind)', NaN],
  ['nan', NaN],
  ['1.#inf', Infinity],
  ['1.#ind', NaN],
  ['1.#qnan', NaN],
  ['1.#snan', NaN],
] as const

/**
 * Reads numbers straight from bytes. Up to 15 digits and 22 places from the point, both factors are exact doubles and
 * the result is that of `Number()` (Clinger, 1990). Past that, it is within a few units in the last place.
 */
export class NumberScanner {
  /** The last number read. It is a field, because a double that is returned may have to be boxed. */
  value = NaN
  private readonly bytes: Uint8Array
  private readonly syntax: Syntax

  constructor(bytes: Uint8Array, syntax: Syntax) {
    this.bytes = bytes
    this.syntax = syntax
  }

  /** Returns where the number that begins at `start` ends, or -1 if none does. */
  scan(start: number): number {
    const { bytes, syntax } = this
    const sign = bytes[start]
    const from = syntax.signedNumbers && (sign === MINUS || sign === PLUS) ? start + 1 : start
    let end = this.scanDecimal(from)
    const mayBeSpecial = end < 0 ? bytes[from] >= CAPITAL_A : bytes[end] === HASH
    if (syntax.specialNumbers && mayBeSpecial) end = Math.max(end, this.scanSpecial(from))
    if (syntax.cNumbers && end >= 0) {
      if (spells(bytes, from, '0x')) end = this.scanHex(from + 2)
      else if (spells(bytes, end, 'f')) end++
    }
    if (sign === MINUS) this.value = -this.value
    return end
  }

  private scanDecimal(start: number): number {
    const { bytes } = this
    let mantissa = 0
    let power = 0
    let points = 0
    let at = start
    for (; at < bytes.length; at++) {
      const byte = bytes[at]
      if (byte === POINT && points === 0) points = 1
      else if (!isDigit(byte)) break
      else if (mantissa >= FULL_MANTISSA) power += 1 - points
      else {
        mantissa = mantissa * 10 + (byte - ZERO)
        power -= points
      }
    }
    if (at - start === points) return -1

    if (spells(bytes, at, 'e')) {
      const sign = bytes[at + 1]
      let digit = sign === MINUS || sign === PLUS ? at + 2 : at + 1
      let exponent = 0
      for (; isDigit(bytes[digit]); at = ++digit) exponent = Math.min(exponent * 10 + bytes[digit] - ZERO, 999)
      power += sign === MINUS ? -exponent : exponent
    }

    for (; power < -308; power += 308) mantissa /= 1e308
    for (; power > 308; power -= 308) mantissa *= 1e308
    this.value = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power]
    return at
  }

  private scanSpecial(start: number): number {
    for (let index = 0; index < SPECIALS.length; index++) {
      const spelling = SPECIALS[index][0]
      if (!spells(this.bytes, start, spelling)) continue
      this.value = SPECIALS[index][1]
      let end = start + spelling.length
      // Microsoft's printf pads to the precision: 1.#INF00.
      while (this.bytes[end] === ZERO) end++
      return end
    }
    return -1
  }

  private scanHex(start: number): number {
    this.value = 0
    for (let at = start; ; at++) {
      const byte = toLowerCase(this.bytes[at])
      if (isDigit(byte)) this.value = this.value * 16 + (byte - ZERO)
      else if (byte >= 0x61 && byte <= 0x66) this.value = this.value * 16 + (byte - 0x61 + 10)
      else return at > start ? at : -1
    }
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9
}
