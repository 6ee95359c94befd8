import { Breach } from './breach.ts'

const FIRST_SIZE = 256
const LARGEST_KEPT = 2 ** 16
const encoder = /* @__PURE__ */ new TextEncoder()
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** Bytes that are written at the back and taken from the front. */
export class ByteWriter {
  private buffer = new Uint8Array(FIRST_SIZE)
  private view = new DataView(this.buffer.buffer)
  private start = 0
  private end = 0

  get length(): number {
    return this.end - this.start
  }

  /** A view of the first `count` bytes, good until the next write. */
  front(count = this.length): Uint8Array {
    return this.buffer.subarray(this.start, this.start + count)
  }

  clear(): this {
    this.start = this.end = 0
    return this
  }

  /** Takes bytes from the front. A buffer that one large message has stretched is let go with the last of them. */
  drop(count: number): void {
    this.start += count
    if (this.length > 0) return
    this.clear()
    if (this.buffer.length > LARGEST_KEPT) this.moveTo(new Uint8Array(FIRST_SIZE))
  }

  byte(value: number): this {
    this.reserve(1)
    this.buffer[this.end++] = value
    return this
  }

  /** An unsigned 32-bit number, seven bits to a byte, the lowest first. */
  count(value: number): this {
    this.reserve(5)
    let rest = value >>> 0
    for (; rest > 127; rest >>>= 7) this.buffer[this.end++] = rest | 128
    this.buffer[this.end++] = rest
    return this
  }

  /** A signed 32-bit number, folded so that small ones of either sign are short. */
  signed(value: number): this {
    return this.count((value << 1) ^ (value >> 31))
  }

  float(value: number): this {
    this.reserve(4)
    this.view.setFloat32(this.end, value)
    this.end += 4
    return this
  }

  double(value: number): this {
    this.reserve(8)
    this.view.setFloat64(this.end, value)
    this.end += 8
    return this
  }

  raw(bytes: Uint8Array): this {
    this.reserve(bytes.length)
    this.buffer.set(bytes, this.end)
    this.end += bytes.length
    return this
  }

  /** For runs of a few bytes, where making a view would cost more than the copy. */
  copy(source: ByteWriter, from: number, to: number): void {
    this.reserve(to - from)
    for (let at = source.start + from; at < source.start + to; at++) this.buffer[this.end++] = source.buffer[at]
  }

  /** Bytes after their count. */
  block(bytes: Uint8Array): this {
    return this.count(bytes.length).raw(bytes)
  }

  text(value: string): this {
    return this.block(encoder.encode(value))
  }

  private reserve(count: number): void {
    if (this.end + count > this.buffer.length) this.moveTo(new Uint8Array(2 * this.length + count + FIRST_SIZE))
  }

  private moveTo(buffer: Uint8Array<ArrayBuffer>): void {
    buffer.set(this.front())
    this.end = this.length
    this.start = 0
    this.buffer = buffer
    this.view = new DataView(buffer.buffer)
  }
}

/** Reads what a `ByteWriter` wrote, and trusts none of it. */
export class ByteReader {
  private readonly bytes: Uint8Array
  private at = 0

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  get left(): number {
    return this.bytes.length - this.at
  }

  byte(): number {
    return this.bytes[this.skip(1)]
  }

  count(): number {
    let value = 0
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.byte()
      value |= (byte & 127) << shift
      if (byte < 128) return value >>> 0
    }
    throw new Breach('malformed', 'A number has more than 32 bits.')
  }

  signed(): number {
    const folded = this.count()
    return (folded >>> 1) ^ -(folded & 1)
  }

  float(): number {
    return this.viewOf(4).getFloat32(0)
  }

  double(): number {
    return this.viewOf(8).getFloat64(0)
  }

  /** A view, and no copy. */
  raw(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at)
  }

  block(): Uint8Array {
    return this.raw(this.count())
  }

  text(): string {
    const bytes = this.block()
    try {
      return decoder.decode(bytes)
    } catch {
      throw new Breach('malformed', 'A text is not UTF-8.')
    }
  }

  finish(): void {
    if (this.left > 0) throw new Breach('malformed', `${this.left} bytes are left over.`)
  }

  private viewOf(count: number): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset + this.skip(count), count)
  }

  private skip(count: number): number {
    if (count > this.left) throw new Breach('malformed', 'The data ends too soon.')
    this.at += count
    return this.at - count
  }
}
