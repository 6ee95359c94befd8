import type { Topology } from '../../geometry/geometry.ts'
import type { AssetFile } from '../reader.ts'
import type { Tokenizer } from '../text/tokenizer.ts'
import { NONE, type ObjData } from './data.ts'
import { NumberList } from './number-list.ts'
import { Outline } from './outline.ts'
import { toLinear } from './srgb.ts'
import { readName, readStatements, tokenize } from './statements.ts'

const LEAST_CORNERS = { points: 1, lines: 2, triangles: 3 }

/** Hints to the renderers of the 1990s, which change nothing in the shape. */
const IGNORED = ['mg', 'lod', 'bevel', 'c_interp', 'd_interp', 'usemap', 'maplib', 'shadow_obj', 'trace_obj']

/** One of the three lists that corners index. */
class Attribute {
  readonly values = new NumberList(Float32Array)
  /** The highest index that was used before its vertex came, which is checked at the end. */
  promised = { index: 0, line: 0 }
  readonly keyword: string
  private readonly size: number

  constructor(keyword: string, size: number) {
    this.keyword = keyword
    this.size = size
  }

  get count(): number {
    return this.values.length / this.size
  }
}

export function parseObj(file: AssetFile): ObjData {
  return new ObjParser(file).parse()
}

class ObjParser {
  private readonly file: AssetFile
  private readonly tokens: Tokenizer
  private readonly positions = new Attribute('v', 3)
  private readonly uvs = new Attribute('vt', 2)
  private readonly normals = new Attribute('vn', 3)
  /** As written, up to the last position that has one; NaN for those without. */
  private readonly colors = new NumberList(Float32Array)
  private readonly corners = new NumberList(Int32Array)
  private readonly starts = new NumberList(Int32Array)
  private readonly smoothing = new NumberList(Float64Array)
  private readonly outline = new Outline()
  private readonly libraries = new Set<string>()
  private smoothingGroup = 0

  constructor(file: AssetFile) {
    this.file = file
    this.tokens = tokenize(file)
    this.starts.push(0)
  }

  parse(): ObjData {
    const { file, tokens, positions, uvs, normals } = this
    readStatements(file, tokens, () => this.readStatement())
    for (const attribute of [positions, uvs, normals]) {
      const { index, line } = attribute.promised
      if (index > attribute.count) throw file.error(outOfRange(index, attribute), { line })
    }
    if (this.smoothing.length === 0) {
      throw tokens.error(`the file ends with no faces, lines or points, after ${positions.count} vertices`)
    }
    return {
      positions: positions.values.view(),
      colors: this.linearColors(),
      uvs: uvs.values.view(),
      normals: normals.values.view(),
      corners: this.corners.view(),
      starts: this.starts.view(),
      smoothing: this.smoothing.view(),
      nodes: this.outline.nodes,
      libraries: [...this.libraries],
    }
  }

  private readStatement(): boolean {
    const { tokens, outline } = this
    if (tokens.is('v')) this.readPosition()
    else if (tokens.is('f') || tokens.is('fo')) this.readElement('triangles')
    else if (tokens.is('vt')) this.readUv()
    else if (tokens.is('vn')) this.readNormal()
    else if (tokens.is('l')) this.readElement('lines')
    else if (tokens.is('p')) this.readElement('points')
    else if (tokens.is('s')) this.readSmoothingGroup()
    else if (tokens.is('o')) outline.use({ object: readName(tokens), group: '' })
    else if (tokens.is('g')) outline.use({ group: readName(tokens) })
    else if (tokens.is('usemtl')) outline.use({ material: readName(tokens) })
    else if (tokens.is('mtllib')) this.readLibraries()
    else if (IGNORED.some((keyword) => tokens.is(keyword))) tokens.restOfLine()
    else return false
    return true
  }

  /** `x y z`, then nothing, a weight that only curves use, `r g b` or `r g b a`. */
  private readPosition(): void {
    const { tokens, colors } = this
    const { values } = this.positions
    for (let axis = 0; axis < 3; axis++) values.push(tokens.nextFloat('a finite coordinate'))
    if (!this.hasMore()) return
    const red = tokens.nextFloat('a weight or a colour')
    if (!this.hasMore()) return
    while (colors.length < values.length - 3) colors.push(NaN)
    colors.push(red)
    colors.push(tokens.nextFloat("a colour's green"))
    colors.push(tokens.nextFloat("a colour's blue"))
    if (this.hasMore()) tokens.nextFloat("a colour's alpha")
  }

  private readUv(): void {
    const { values } = this.uvs
    values.push(this.readOrZero('a texture coordinate'))
    values.push(1 - (this.hasMore() ? this.readOrZero('a texture coordinate') : 0))
    if (this.hasMore()) this.readOrZero('a texture coordinate')
  }

  private readNormal(): void {
    for (let axis = 0; axis < 3; axis++) this.normals.values.push(this.readOrZero("a normal's coordinate"))
  }

  /** Exporters write NaN for the normals and UVs of faces with no area, in files that are otherwise sound. */
  private readOrZero(what: string): number {
    const { tokens } = this
    if (tokens.next() !== 'number') throw tokens.unexpected(what)
    if (Number.isFinite(Math.fround(tokens.value))) return tokens.value
    this.file.warn('Some normals or texture coordinates are not finite, and are taken for 0.')
    return 0
  }

  /** Corners, each `v`, `v/vt`, `v//vn` or `v/vt/vn`. */
  private readElement(topology: Topology): void {
    const { tokens, corners } = this
    const first = corners.length
    tokens.next()
    while (!tokens.isAtLineEnd || corners.length - first < LEAST_CORNERS[topology] * 3) {
      corners.push(this.readIndex(this.positions))
      for (let slot = 1; slot < 3; slot++) {
        const index = this.readIndexAfterSlash(slot === 1 ? this.uvs : this.normals)
        corners.push(index)
        if ((index === NONE) === (corners.items[first + slot] === NONE)) continue
        throw tokens.error(`only some corners have a ${slot === 1 ? '"vt"' : '"vn"'} index. Is the line cut short?`)
      }
    }
    this.outline.add(this.smoothing.length, topology, (corners.length - first) / 3)
    this.smoothing.push(topology === 'triangles' ? this.smoothingGroup : NONE)
    this.starts.push(corners.length / 3)
  }

  private readIndexAfterSlash(attribute: Attribute): number {
    const { tokens } = this
    if (tokens.kind !== 'symbol') return NONE
    const slashEnd = tokens.end
    // After a space comes the next corner, as in `1// 2// 3//`.
    return tokens.next() === 'number' && tokens.start === slashEnd ? this.readIndex(attribute) : NONE
  }

  /** Takes the token for an index from 1, or back from the latest vertex, and moves past it. */
  private readIndex(attribute: Attribute): number {
    const { tokens } = this
    const { value } = tokens
    const { count } = attribute
    if (tokens.kind !== 'number' || !Number.isInteger(value)) throw tokens.unexpected("a corner's index")
    if (value === 0) throw tokens.error(`"${attribute.keyword}" index 0 is out of range: they count from 1`)
    if (value < -count) throw tokens.error(outOfRange(value, attribute))
    if (value > count && value > attribute.promised.index) attribute.promised = { index: value, line: tokens.line }
    tokens.next()
    return value < 0 ? count + value : value - 1
  }

  private readSmoothingGroup(): void {
    const { tokens } = this
    if (tokens.accept('off') || tokens.accept('null')) this.smoothingGroup = 0
    else if (tokens.accept('on')) this.smoothingGroup = 1
    else this.smoothingGroup = tokens.nextInteger('"off" or a smoothing group', 0)
  }

  /** Spaces part the names, but may also be in one, so it is the extension that ends a name. */
  private readLibraries(): void {
    for (const name of this.tokens.restOfLine().split(/(?<=\.mtl"?)\s+/i)) {
      if (name !== '') this.libraries.add(name.replaceAll('"', ''))
    }
  }

  private hasMore(): boolean {
    const { tokens } = this
    if (!tokens.isAtLineEnd) tokens.next()
    if (tokens.isAtLineEnd) return false
    tokens.unread()
    return true
  }

  private linearColors(): Float32Array | undefined {
    const { colors } = this
    if (colors.length === 0) return undefined
    while (colors.length < this.positions.values.length) colors.push(NaN)
    // Some scanners write bytes.
    const full = colors.view().some((value) => value >= 2) ? 255 : 1
    return colors.view().map((value) => (Number.isNaN(value) ? 1 : toLinear(value / full)))
  }
}

function outOfRange(index: number, { keyword, count }: Attribute): string {
  return `"${keyword}" index ${index} is out of range: there are ${count}`
}
