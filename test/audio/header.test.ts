import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readHeader } from '../../audio/files/header.ts'
import { chunk, formatChunk, oggPage, opusHead, riff, vorbisHead } from './files.ts'

const read = (bytes) => readHeader(Uint8Array.from(bytes).buffer)
const zeros = (count) => Array(count).fill(0)

const WAV = riff(chunk('LIST', zeros(5)), formatChunk({ channels: 2, sampleRate: 22_050 }), chunk('data', zeros(400)))
const PAGES = [oggPage(7, 0, vorbisHead(44_100)), oggPage(7, 1000, zeros(300)), oggPage(7, -1, zeros(255))]
const OGG = [...PAGES.flat(), ...oggPage(7, 2 ** 33, zeros(20))]

test.each([
  [{ bits: 8 }, 240],
  [{ bits: 24, channels: 2 }, 40],
  [{ encoding: 3, bits: 32 }, 60],
  [{ encoding: 0xfffe, channels: 6 }, 20],
  [{ encoding: 17 }, null],
])('a WAV file of %o has %s frames', (format, frames) => {
  expect(read(riff(formatChunk(format), chunk('data', zeros(240)), chunk('LIST', zeros(9))))).toEqual({
    sampleRate: 8000,
    frames,
  })
})

test('a WAV file whose size was never filled in is as long as its bytes', () => {
  expect(read(riff(formatChunk(), chunk('data', zeros(100), 0xffffffff))).frames).toBe(50)
})

test('a WAV file cut at any length has the whole frames that are left', () => {
  const dataStart = WAV.length - 400
  for (let length = 0; length <= WAV.length; length++) {
    const frames = Math.max(0, Math.floor((length - dataStart) / 4))
    expect(read(WAV.slice(0, length))).toEqual(length < dataStart - 10 ? null : { sampleRate: 22_050, frames })
  }
})

test('an Ogg file cut at any length ends with its last whole page', () => {
  for (let length = 0; length <= OGG.length; length++) {
    const frames = length === OGG.length ? 2 ** 33 : length >= PAGES[0].length + PAGES[1].length ? 1000 : 0
    expect(read(OGG.slice(0, length))).toEqual(length < PAGES[0].length ? null : { sampleRate: 44_100, frames })
  }
})

test('Opus counts at 48 kHz, less its warm-up, and other streams in the file are ignored', () => {
  const pages = [oggPage(1, 0, zeros(40)), oggPage(2, 0, opusHead(312)), oggPage(2, 48_312, [0]), oggPage(1, 1e6, [0])]
  expect(read(pages.flat())).toEqual({ sampleRate: 48_000, frames: 48_000 })
})

test.each([
  'ID3\x04\0\0\0\0',
  '\xff\xfb\x90\0\0\0\0\0',
  'fLaC\0\0\0\x22',
  '\0\0\0\x20ftypM4A ',
  '\x1aE\xdf\xa3\0\0\0\0',
])('%j begins a sound of unknown length', (start) => expect(read(Buffer.from(start, 'latin1')).frames).toBeNull())

test.each([
  ['a web page', Buffer.from('<!doctype html><title>Not found</title>')],
  ['UTF-16 text', Buffer.from('\ufeffNot a sound', 'utf16le')],
  ['a JPEG', [0xff, 0xd8, 0xff, 0xe0, ...zeros(20)]],
  ['another kind of RIFF', Buffer.from('RIFF\0\0\0\0WEBPVP8 ')],
  ['a WAV file without a format', riff(chunk('data', zeros(10)))],
  ['a WAV file without channels', riff(formatChunk({ channels: 0 }), chunk('data', zeros(10)))],
  ['a WAV file without a rate', riff(formatChunk({ sampleRate: 0 }), chunk('data', zeros(10)))],
  ['an Ogg file without sound', oggPage(1, 0, zeros(40))],
])('%s is refused', (_, bytes) => expect(read(bytes)).toBeNull())

test('damage never makes a reader throw, or give a length that is no whole number', () => {
  const damage = fc.array(fc.tuple(fc.nat(120), fc.nat(255)), { maxLength: 8 })
  const property = fc.property(fc.constantFrom(WAV, OGG), damage, (file, changes) => {
    const bytes = Uint8Array.from(file)
    for (const [place, value] of changes) bytes[place] = value
    const frames = read(bytes)?.frames ?? 0
    return Number.isInteger(frames) && frames >= 0
  })
  fc.assert(property, { seed: 1, numRuns: 3000 })
})
