// Data as bytes. Each value is a tag and then:
//
//   null, undefined, false, true   nothing
//   count                          a varint: 7 bits a byte, lowest first
//   number                         8 bytes
//   text                           a count of UTF-16 units, each a varint; a text that was met before is its number
//   list, set, record, map         a count, and the items, or keys and values in turn
//   typed array                    its length in bytes, and those, little-endian
//   link                           two values

import { checkDepth, checkSaved, isCount, isNumberArray, isRecord } from '../../ecs/plain-data.ts'

/** Stands for something that is not plain data. */
export class Link {
  readonly kind: unknown
  readonly target: unknown

  constructor(kind: unknown, target: unknown) {
    this.kind = kind
    this.target = target
  }
}

const CONSTANTS = [null, undefined, false, true]
const TAG = { count: 4, number: 5, text: 6, knownText: 7, list: 8, set: 9, record: 10, map: 11, link: 12, typed: 16 }
const TYPES = [Uint8Array, Uint16Array, Uint32Array, Int8Array, Int16Array, Int32Array, Float32Array, Float64Array]
/** Room for state at its deepest within a file's own layers. */
const OUTER_LAYERS = 16

export function isStorableArray(value: unknown): boolean {
  return TYPES.some((Type) => value instanceof Type)
}

export class TreeWriter {
  private buffer = new Uint8Array(4096)
  private length = 0
  private readonly texts = new Map<string, number>()

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length)
  }

  write(value: unknown): this {
    const constant = CONSTANTS.indexOf(value as null)
    if (constant >= 0) this.varint(constant)
    else if (isCount(value) && !Object.is(value, -0)) this.varint(TAG.count).varint(value)
    else if (typeof value === 'number') this.varint(TAG.number).raw(Float64Array.of(value))
    else if (typeof value === 'string') this.text(value)
    else if (Array.isArray(value)) this.items(TAG.list, value)
    else if (value instanceof Set) this.items(TAG.set, [...value])
    else if (value instanceof Map) this.items(TAG.map, [...value].flat())
    else if (isRecord(value)) this.items(TAG.record, Object.entries(value).flat())
    else if (value instanceof Link) this.varint(TAG.link).write(value.kind).write(value.target)
    else if (isNumberArray(value)) {
      this.varint(TAG.typed + TYPES.findIndex((Type) => value instanceof Type))
      this.varint(value.byteLength).raw(value)
    } else throw new TypeError(`A ${typeof value} has no place in a file.`)
    return this
  }

  private items(tag: number, items: readonly unknown[]): void {
    this.varint(tag).varint(items.length)
    for (const item of items) this.write(item)
  }

  private text(text: string): void {
    const known = this.texts.get(text)
    if (known !== undefined) return void this.varint(TAG.knownText).varint(known)
    this.texts.set(text, this.texts.size)
    this.varint(TAG.text).varint(text.length)
    for (let index = 0; index < text.length; index++) this.varint(text.charCodeAt(index))
  }

  private varint(count: number): this {
    this.reserve(8)
    let rest = count
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.buffer[this.length++] = (rest % 128) + 128
    this.buffer[this.length++] = rest
    return this
  }

  private raw({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
    this.reserve(byteLength)
    this.buffer.set(new Uint8Array(buffer, byteOffset, byteLength), this.length)
    this.length += byteLength
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return
    const { bytes } = this
    this.buffer = new Uint8Array(2 * (this.length + count))
    this.buffer.set(bytes)
  }
}

/** No size is believed unless that many bytes are left, so what it allocates is in proportion to the file. */
export class TreeReader {
  private readonly bytes: Uint8Array
  private readonly texts: string[] = []
  private at = 0

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  read(depth = -OUTER_LAYERS): unknown {
    checkDepth(depth)
    const tag = this.varint()
    const items = () => Array.from({ length: this.size() }, () => this.read(depth + 1))
    if (tag < CONSTANTS.length) return CONSTANTS[tag]
    if (tag === TAG.count) return this.varint()
    if (tag === TAG.number) return new Float64Array(this.raw(8))[0]
    if (tag === TAG.text) return this.text()
    if (tag === TAG.list) return items()
    if (tag === TAG.set) return new Set(items())
    if (tag === TAG.map) return new Map(pairs(items()))
    if (tag === TAG.link) return new Link(this.read(depth + 1), this.read(depth + 1))
    if (tag === TAG.record) {
      const entries = pairs(items())
      checkSaved(
        entries.every(([key]) => typeof key === 'string'),
        'data',
      )
      return Object.fromEntries(entries)
    }
    if (tag === TAG.knownText) {
      const text = this.texts[this.varint()]
      checkSaved(text !== undefined, 'data')
      return text
    }
    const Type = TYPES[tag - TAG.typed]
    const buffer = this.raw(this.size())
    checkSaved(Type !== undefined && buffer.byteLength % Type.BYTES_PER_ELEMENT === 0, 'data')
    return new Type(buffer)
  }

  private text(): string {
    let text = ''
    for (let left = this.size(); left > 0; left--) text += String.fromCharCode(this.varint())
    this.texts.push(text)
    return text
  }

  private size(): number {
    const size = this.varint()
    checkSaved(size <= this.bytes.length - this.at, 'data')
    return size
  }

  private varint(): number {
    let count = 0
    for (let scale = 1; ; scale *= 128) {
      checkSaved(this.at < this.bytes.length && scale < 2 ** 53, 'data')
      const byte = this.bytes[this.at++]
      count += (byte & 127) * scale
      if (byte < 128) return count
    }
  }

  private raw(length: number): ArrayBuffer {
    checkSaved(length <= this.bytes.length - this.at, 'data')
    this.at += length
    // Not `slice`, which on Node's Buffer does not copy.
    return new Uint8Array(this.bytes.subarray(this.at - length, this.at)).buffer
  }
}

function pairs(items: readonly unknown[]): [unknown, unknown][] {
  return Array.from({ length: items.length >> 1 }, (_, index) => [items[index * 2], items[index * 2 + 1]])
}
