import type { XmlElement } from '../xml/element.ts'
import { readFloats } from '../xml/numbers.ts'
import type { ColladaDocument } from './document.ts'

/** A list of `count` items, each of `size` values, closely packed. */
export interface Source {
  readonly element: XmlElement
  readonly count: number
  readonly size: number
  readonly values: Float32Array
}

/** The `<input>` child with that semantic. */
export function findInput(owner: XmlElement, semantic: string): XmlElement | undefined {
  return owner.all('input').find((input) => input.attributes.semantic === semantic)
}

export function requireInput(owner: XmlElement, semantic: string): XmlElement {
  const input = findInput(owner, semantic)
  if (input) return input
  throw owner.error(`has no ${semantic} input`)
}

/** How many indexes each corner or influence has in the list that follows these inputs. */
export function strideOf(owner: XmlElement): number {
  return owner.all('input').reduce((stride, input) => Math.max(stride, offsetOf(input) + 1), 1)
}

export function offsetOf(input: XmlElement): number {
  return input.natural('offset') ?? 0
}

/** Refuses an element whose `count` promises more than it holds. */
export function checkCount(element: XmlElement, held: number, things: string): void {
  const count = element.natural('count') ?? 0
  if (count > held) throw element.error(`has a count of ${count}, but holds only ${held} ${things}`)
}

/** The numbers that an `<input>` refers to. Each item must have at least `size`. */
export function floatsOf(document: ColladaDocument, input: XmlElement, size: number): Source {
  const source = document.once(readFloatSource, document.follow(input, 'source', 'source'))
  if (source.size >= size || source.count === 0) return source
  throw input.error(`needs ${size} numbers for each item, but its source has ${source.size}`)
}

/** The names that an `<input>` refers to. */
export function namesOf(document: ColladaDocument, input: XmlElement): readonly string[] {
  return document.once(readNameSource, document.follow(input, 'source', 'source'))
}

function readFloatSource(document: ColladaDocument, element: XmlElement): Source {
  const { array, accessor } = partsOf(document, element, ['float_array', 'int_array'])
  const all = document.once(readFloatArray, array)
  const { count, stride, offset, lanes } = readAccessor(document, accessor, all.length)
  const size = lanes.length
  if (size === stride) return { element, count, size, values: all.subarray(offset, offset + count * size) }

  const values = new Float32Array(count * size)
  for (let item = 0; item < count; item++) {
    for (let lane = 0; lane < size; lane++) values[item * size + lane] = all[offset + item * stride + lanes[lane]]
  }
  return { element, count, size, values }
}

function readNameSource(document: ColladaDocument, element: XmlElement): string[] {
  const { array, accessor } = partsOf(document, element, ['Name_array', 'IDREF_array', 'SIDREF_array'])
  const all = document.once(readNameArray, array)
  const { count, stride, offset } = readAccessor(document, accessor, all.length)
  return Array.from({ length: count }, (_, item) => all[offset + item * stride])
}

function readFloatArray(_: ColladaDocument, array: XmlElement): Float32Array {
  const values = readFloats(array)
  checkCount(array, values.length, 'numbers')
  return values
}

function readNameArray(_: ColladaDocument, array: XmlElement): string[] {
  const names = array.text.match(/\S+/g) ?? []
  checkCount(array, names.length, 'names')
  return names
}

function partsOf(document: ColladaDocument, source: XmlElement, kinds: string[]) {
  const accessor = source.requireChild('technique_common').requireChild('accessor')
  const [own] = source.all(...kinds)
  return { accessor, array: own ?? document.follow(accessor, 'source', ...kinds) }
}

/** `lanes` are the places within each stride that hold a value. */
function readAccessor(document: ColladaDocument, accessor: XmlElement, available: number) {
  const stride = accessor.natural('stride') || 1
  const offset = accessor.natural('offset') ?? 0
  const count = accessor.natural('count') ?? Math.floor(Math.max(0, available - offset) / stride)
  if (count === 0) return { count, stride, offset, lanes: [] }

  // A param with no name is a gap. One param can also stand for a whole stride, as a matrix does.
  const params = accessor.all('param').slice(0, stride)
  const named = params.flatMap((param, lane) => (param.attributes.name ? [lane] : []))
  const isWhole = named.length === 0 || params.some((param) => /\d/.test(param.attributes.type ?? ''))
  const needed = offset + (count - 1) * stride + (isWhole ? stride : named[named.length - 1] + 1)
  if (needed > available) throw accessor.error(`reads ${needed} values from an array of ${available}`)
  document.spend(count * stride, accessor)
  return { count, stride, offset, lanes: isWhole ? Array.from({ length: stride }, (_, lane) => lane) : named }
}
