import { show } from '../../ecs/errors.ts'
import type { XmlElement } from './element.ts'
import { createLineCounter } from './lines.ts'

const SPACE = 0x20
const MINUS = 0x2d
const POINT = 0x2e
const ZERO = 0x30
/** So many digits make a whole number that a double holds exactly. */
const EXACT_DIGITS = 15
const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power)

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i
/** As XML Schema, C and Microsoft's C print them. */
const NOT_FINITE = /^[-+]?(?:nan(?:\(\w*\))?|inf(?:inity)?|1\.#[a-z]+\d*)$/i

/** An element's text as a list of numbers. With `count`, it must have just so many. */
export function readFloats(element: XmlElement, count?: number): Float32Array {
  const length = countWords(element.content)
  if (count !== undefined && length !== count) throw element.error(`must hold ${count} numbers; it has ${length}`)
  return scan(element, new Float32Array(length))
}

/** An element's text as a list of whole numbers. */
export function readIntegers(element: XmlElement): Int32Array {
  return scan(element, new Int32Array(countWords(element.content)))
}

function countWords(text: string): number {
  let count = 0
  let wasSpace = true
  for (let at = 0; at < text.length; at++) {
    const isSpace = text.charCodeAt(at) <= SPACE
    if (wasSpace && !isSpace) count++
    wasSpace = isSpace
  }
  return count
}

/** Plain decimals, which are nearly all, are read digit by digit, so that no string is made for them. */
function scan<List extends Float32Array | Int32Array>(element: XmlElement, list: List): List {
  const text = element.content
  const wantsIntegers = list instanceof Int32Array
  let at = 0
  for (let index = 0; index < list.length; index++) {
    while (text.charCodeAt(at) <= SPACE) at++
    const start = at
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1
    if (sign < 0) at++

    let mantissa = 0
    let digits = 0
    let point = -1
    let isPlain = true
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code <= SPACE) break
      if (code >= ZERO && code <= ZERO + 9) {
        mantissa = mantissa * 10 + (code - ZERO)
        digits++
      } else if (code === POINT && point < 0) point = digits
      else isPlain = false
    }

    const value =
      isPlain && digits > 0 && digits <= EXACT_DIGITS
        ? (sign * mantissa) / POWERS_OF_TEN[point < 0 ? 0 : digits - point]
        : readUnusual(element, text.slice(start, at), wantsIntegers)
    list[index] = value
    if (wantsIntegers ? list[index] !== value : !Number.isFinite(list[index])) {
      throw refuse(element, start, at, wantsIntegers ? 'a whole number of 32 bits' : 'a number of 32 bits')
    }
  }
  return list
}

function readUnusual(element: XmlElement, word: string, wantsInteger: boolean): number {
  if (DECIMAL.test(word)) return Number(word)
  if (wantsInteger || !NOT_FINITE.test(word)) return Number.NaN
  // Exporters print these for the normals and UVs of faces that have no area.
  element.file.warn('Numbers that are infinite or NaN were read as 0.')
  return 0
}

function refuse(element: XmlElement, start: number, end: number, wanted: string) {
  const word = element.content.slice(start, end)
  const remedy = word.includes(',') ? ': write decimals with a point, and put spaces between numbers' : ''
  const line = element.line + createLineCounter(element.content)(start) - 1
  return element.error(`holds ${show(word)}, which is not ${wanted}${remedy}`, { line })
}
