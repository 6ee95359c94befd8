import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Tokenizer } from '../../assets/text/tokenizer.ts'

const C_LIKE = {
  lineComments: ['//'],
  blockComment: ['/*', '*/'],
  symbols: [':', '::', '(', ')', '=', ',', ';', '-'],
  quotes: ['"', "'"],
  escapes: true,
  signedNumbers: true,
  specialNumbers: true,
  cNumbers: true,
}

const file = { error: (problem, { line }) => new Error(`line ${line}: ${problem}`) }
const open = (text, syntax = {}) => new Tokenizer(new TextEncoder().encode(text), syntax, file)

function list(text, syntax, describe = (tokens) => (tokens.kind === 'number' ? tokens.value : tokens.text)) {
  const tokens = open(text, syntax)
  const found = []
  while (tokens.next() !== 'end') found.push(describe(tokens))
  return found
}

describe('numbers', () => {
  const digits = (maxLength) => fc.stringMatching(new RegExp(`^[0-9]{1,${maxLength}}$`))

  test('of up to 15 digits are just what Number() makes of them', () => {
    const parts = [fc.constantFrom('', '-', '+'), digits(7), digits(8), fc.constantFrom('', 'e3', 'E-14', 'e+22')]
    const property = fc.property(...parts, (sign, whole, fraction, exponent) => {
      const forms = [whole, `${whole}.`, `.${fraction}`, `${whole}.${fraction}`].map((form) => sign + form + exponent)
      expect(list(forms.join(' '), C_LIKE)).toEqual(forms.map(Number))
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test('of any length and size are within a few last places', () => {
    const property = fc.property(fc.double({ min: 1e-307, max: 1e307, noNaN: true }), fc.nat(40), (number, places) => {
      const text = number.toExponential(places)
      expect(Math.abs(list(text)[0] / Number(text) - 1)).toBeLessThan(4 * Number.EPSILON)
    })
    fc.assert(property, { seed: 2, numRuns: 500 })
    expect(list('1e400 1e-400 0e99999999999')).toEqual([Infinity, 0, 0])
  })

  test('must fill the token', () => {
    const words = ['3d', '1,5', '1.2.3', '1e', '1e+', '.', '-', 'info', 'nano']
    expect(list(words.join(' '), { signedNumbers: true, specialNumbers: true })).toEqual(words)
  })

  test('are signed, special or as in C only on request', () => {
    const text = '-2 NaN -inf Infinity 1.#INF00 -1.#IND 1.#QNAN0 -nan(ind) 0x1E 1.5f'
    expect(list(text, C_LIKE)).toEqual([-2, NaN, -Infinity, Infinity, Infinity, NaN, NaN, NaN, 30, 1.5])
    expect(list(text)).toEqual(text.split(' '))
  })
})

test('comments, symbols and strings need no space around them', () => {
  const text = String.raw`a=B::c(-1,-d)/* x
    */;"e // \"f\"\n"'é'// g`
  expect(list(text, C_LIKE)).toEqual(['a', '=', 'B', '::', 'c', '(', -1, ',', '-', 'd', ')', ';', 'e // "f"\n', 'é'])
  expect(list(String.raw`"c:\new\"`, { quotes: ['"'] })).toEqual(['c:\\new\\'])
})

test.each(['\n', '\r\n', '\r'])('lines that end in %j are counted, continued and kept', (end) => {
  const text = ['\ufeffé b # c', '', ' d \\ ', 'e\\f'].join(end)
  const place = ({ kind, text, line, column }) => (kind === 'newline' ? '|' : `${text} ${line}:${column}`)
  const found = list(text, { lineComments: ['#'], newlines: true, lineContinuation: true }, place)
  expect(found).toEqual(['é 1:1', 'b 1:3', '|', '|', 'd 3:2', 'e\\f 4:1'])
})

test('letter case counts unless it is ignored', () => {
  expect(open('Kd').accept('kd')).toBe(false)
  expect(open('Kd', { ignoreCase: true }).accept('kd')).toBe(true)
})

test('the rest of a line keeps a mark that is part of a name', () => {
  const tokens = open('use Material #25 # a comment\nnext', { lineComments: ['#'] })
  tokens.next()
  expect([tokens.restOfLine(), tokens.accept('other'), tokens.accept('next')]).toEqual(['Material #25', false, true])
})

test('errors give the place and the cause', () => {
  expect(() => list('a\n /* b\n', C_LIKE)).toThrow('line 2: a comment is never closed')
  expect(() => list('a\n "b\n"', C_LIKE)).toThrow('line 2: the string at column 2 is not closed')
  expect(() => open('\n 1,5').nextFloat('x')).toThrow('line 2: expected x, but column 2 has "1,5". Write decimals')
  expect(() => open('').nextInteger('x', 1, 9)).toThrow('expected x, a whole number from 1 to 9, but the file ends')
})
