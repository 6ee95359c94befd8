import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readFloats, readIntegers } from '../../assets/xml/numbers.ts'
import { readXml } from '../../assets/xml/read-xml.ts'
import { ColonnadeError } from '../../ecs/errors.ts'

function parse(text, warnings = []) {
  const error = (problem, { line, code = 'INVALID_ASSET' }) => new ColonnadeError(code, `${line}: ${problem}`)
  return readXml({ text: () => text, warn: (warning) => warnings.push(warning), error })
}

const LONG = '1 2\r\n'.repeat(1000)

test('elements keep their text and lines around long runs, comments and CDATA', () => {
  const root = parse(`<?xml ?>\n<x:a k="1>2">😀<b>${LONG}<!-- <c> -->3</b>\n<c> &lt;<![CDATA[<d>]]></c></x:a>`)
  const [b, c] = root.children
  expect([root.name, root.attributes.k, root.text, c.text]).toEqual(['a', '1>2', '😀', '<<d>'])
  expect([root.line, b.line, c.line]).toEqual([2, 2, 1003])
  expect([...readIntegers(b)]).toEqual([...Array(1000).fill([1, 2]).flat(), 3])
})

test.each([LONG, '1 '.repeat(1000), 'short'])('columns are those of the file around text %#', (run) => {
  const text = `<?xml ?><a><b>${run}</b> <c/>${run}<d/>\n <e/></a>`
  const columnOf = (name) => text.indexOf(`<${name}`) - text.lastIndexOf('\n', text.indexOf(`<${name}`))
  expect(parse(text).children.map(({ column }) => column)).toEqual([...'bcde'].map(columnOf))
})

test.each([
  [`<a>${LONG}<b></a>`, '1001: its XML is malformed: Missing end tag for element b'],
  [`<a>${LONG}`, '1001: it ends before its elements are closed'],
  [`<a>\n${'<b>'.repeat(100_000)}`, '2: its elements are nested more than 1000 deep'],
  [
    '<!DOCTYPE a [<!ENTITY x "ha"><!ENTITY y "&x;&x;">]>\n<a>&y;</a>',
    "2: its XML is malformed: Named entity isn't defined: &y;",
  ],
])('bad XML %# is refused with its line', (text, message) => {
  expect(() => parse(text)).toThrow(message)
})

test('numbers are read as JavaScript reads them', () => {
  const value = fc.double({ min: -1e9, max: 1e9, noNaN: true })
  const word = fc
    .tuple(value, fc.nat(20), fc.constantFrom('toFixed', 'toExponential'))
    .map(([x, digits, form]) => x[form](digits))
  const property = fc.property(fc.array(fc.oneof(word, fc.constantFrom('.5', '5.', '+1', '-0', '1E3'))), (words) => {
    expect(readFloats(parse(`<a> ${words.join(' \t\n')} </a>`))).toEqual(Float32Array.from(words, Number))
  })
  fc.assert(property, { seed: 1 })
})

test.each(['1.2.3', '-', '0x10', '1e99', '1-2'])('%s is not a number, and the error has its own line', (word) => {
  expect(() => readFloats(parse(`<a>${LONG}${word}</a>`))).toThrow(`1001: <a> holds "${word}"`)
})

test('NaN and infinity are 0 and a warning among floats, and an error among indexes', () => {
  const warnings = []
  const element = parse('<a>NaN -1.#IND00 INF</a>', warnings)
  expect([[...readFloats(element)], warnings[0]]).toEqual([[0, 0, 0], expect.stringContaining('read as 0')])
  expect(() => readIntegers(element)).toThrow('not a whole number')
})
