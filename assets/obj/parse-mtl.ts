import { show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'
import type { Tokenizer } from '../text/tokenizer.ts'
import { readName, readStatements, tokenize } from './statements.ts'

const COLORS = ['kd', 'ks', 'ke'] as const
const NUMBERS = ['ns', 'd', 'tr', 'illum', 'pr', 'pm'] as const
const MAPS = ['map_kd', 'map_ke', 'map_d', 'map_pr', 'map_pm', 'norm', 'map_kn', 'bump', 'map_bump'] as const

/** What most exporters write and a standard material has no place for, so that a warning would be noise. */
const IGNORED = 'ka ni tf kt km sharpness ps pc pcr aniso anisor map_aat map_ka map_ks map_ns'.split(' ')

/** Options of a map that are followed by one word, and those by up to three numbers. */
const WORD_OPTIONS = ['-clamp', '-blendu', '-blendv', '-cc', '-imfchan', '-type', '-colorspace']
const NUMBER_OPTIONS = ['-s', '-o', '-t', '-mm', '-bm', '-boost', '-texres']

export type Rgb = readonly [number, number, number]

export interface MtlMap {
  readonly path: string
  readonly scale: readonly [number, number]
  readonly offset: readonly [number, number]
  readonly clamp: boolean
  readonly bumpScale: number
}

/** A material's statements, by their keywords in lower case. */
export type MtlMaterial = { readonly name: string; readonly file: AssetFile } & Partial<
  Record<(typeof COLORS)[number], Rgb> &
    Record<(typeof NUMBERS)[number], number> &
    Record<(typeof MAPS)[number], MtlMap>
>

export function parseMtl(file: AssetFile): MtlMaterial[] {
  const tokens = tokenize(file)
  const materials: MtlMaterial[] = []
  const among = <Keyword extends string>(keywords: readonly Keyword[]) => keywords.find((word) => tokens.is(word))
  const current = () => {
    if (materials.length === 0) throw tokens.error(`${show(tokens.text)} comes before any "newmtl"`)
    return materials[materials.length - 1]
  }

  readStatements(file, tokens, () => {
    const [color, number, map] = [among(COLORS), among(NUMBERS), among(MAPS)]
    if (tokens.is('newmtl')) materials.push({ name: readName(tokens), file })
    else if (color) current()[color] = readColor(tokens, file)
    else if (number) current()[number] = readNumber(tokens)
    else if (map) current()[map] = readMap(tokens)
    else if (among(IGNORED)) tokens.restOfLine()
    else return false
    return true
  })
  return materials
}

function readNumber(tokens: Tokenizer): number {
  tokens.accept('-halo')
  return tokens.nextFloat('a number')
}

/** `r g b`, or one number for grey. Some exporters add an alpha, which says no more than `d` does. */
function readColor(tokens: Tokenizer, file: AssetFile): Rgb | undefined {
  if (tokens.accept('spectral') || tokens.accept('xyz')) {
    file.warn(`Colours given as ${show(tokens.text)} are left out.`)
    tokens.restOfLine()
    return undefined
  }
  const red = tokens.nextFloat('a colour')
  const [green] = readNumbers(tokens, 1)
  if (green === undefined) return [red, red, red]
  const blue = tokens.nextFloat("a colour's blue")
  readNumbers(tokens, 1)
  return [red, green, blue]
}

/** Options, then a path. Exporters leave the path empty where there is no map. */
function readMap(tokens: Tokenizer): MtlMap | undefined {
  const numbers: Record<string, number[] | undefined> = {}
  let clamp = false
  for (;;) {
    const option = [...WORD_OPTIONS, ...NUMBER_OPTIONS].find((word) => tokens.accept(word))
    if (option === undefined) break
    if (NUMBER_OPTIONS.includes(option)) {
      numbers[option] = [tokens.nextFloat(`a number after ${option}`), ...readNumbers(tokens, 2)]
    } else {
      tokens.next()
      if (tokens.isAtLineEnd) throw tokens.unexpected(`a value after ${option}`)
      if (option === '-clamp') clamp = tokens.is('on')
    }
  }
  const written = readName(tokens)
  // The height of a bump map is also written after its path.
  const [, path = written, lateBumpScale = '1'] = /^(.*\S)\s+-bm\s+(-?\d{0,9}\.?\d{1,20})$/i.exec(written) ?? []
  const [scaleU = 1, scaleV = 1] = numbers['-s'] ?? []
  const [offsetU = 0, offsetV = 0] = numbers['-o'] ?? []
  const [bumpScale = Number(lateBumpScale)] = numbers['-bm'] ?? []
  return path === '' ? undefined : { path, scale: [scaleU, scaleV], offset: [offsetU, offsetV], clamp, bumpScale }
}

/** As many numbers as follow, up to `most`. */
function readNumbers(tokens: Tokenizer, most: number): number[] {
  const numbers: number[] = []
  while (numbers.length < most) {
    // A number that touches a slash is a folder, and begins a path.
    const isNumber = tokens.next() === 'number' && tokens.bytes[tokens.end] !== '/'.charCodeAt(0)
    tokens.unread()
    if (!isNumber) break
    numbers.push(tokens.nextFloat('a finite number'))
  }
  return numbers
}
