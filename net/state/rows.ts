import { lowestBit } from '../../ecs/entity-set.ts'
import { Breach } from '../link/breach.ts'
import type { ByteReader, ByteWriter } from '../link/bytes.ts'

/** One 32-bit mask of groups, with eight lanes to a group. */
export const MOST_LANES = 256

/** Never written, so it holds the defaults: what a whole row is sent as a change from. */
export const BLANK_ROW = 0

const masks = /* @__PURE__ */ new Uint8Array(MOST_LANES / 8)

export interface RowShape {
  readonly width: number
  readonly textWidth: number
}

/**
 * Entities as they are on the wire: a row of whole numbers, and one of texts. A change from one row to another is
 *
 *     | mask of groups | mask of a group's lanes | difference | difference | mask of the next group's | … |
 *
 * with lanes of text after those of numbers, and sent whole. A step along x and z comes to about six bytes.
 */
export class Rows {
  readonly width: number
  readonly textWidth: number
  numbers = new Int32Array(0)
  private readonly texts: string[] = []
  private count = 0

  constructor({ width, textWidth }: RowShape, count = 1) {
    this.width = width
    this.textWidth = textWidth
    this.reserve(count - 1)
  }

  /** Makes sure that `row` exists. */
  reserve(row: number): void {
    if (row < this.count) return
    this.count = Math.max(row + 1, Math.ceil(1.5 * this.count))
    const numbers = new Int32Array(this.count * this.width)
    numbers.set(this.numbers)
    this.numbers = numbers
    while (this.texts.length < this.count * this.textWidth) this.texts.push('')
  }

  get(row: number, lane: number): number {
    return this.numbers[row * this.width + lane]
  }

  set(row: number, lane: number, value: number): void {
    this.numbers[row * this.width + lane] = value
  }

  getText(row: number, lane: number): string {
    return this.texts[row * this.textWidth + lane]
  }

  setText(row: number, lane: number, text: string): void {
    this.texts[row * this.textWidth + lane] = text
  }

  copy(row: number, source: Rows, from: number): void {
    for (let lane = 0; lane < this.width; lane++) this.set(row, lane, source.get(from, lane))
    for (let lane = 0; lane < this.textWidth; lane++) this.setText(row, lane, source.getText(from, lane))
  }

  equals(row: number, other: Rows, otherRow: number): boolean {
    for (let lane = 0; lane < this.width; lane++) {
      if (this.get(row, lane) !== other.get(otherRow, lane)) return false
    }
    for (let lane = 0; lane < this.textWidth; lane++) {
      if (this.getText(row, lane) !== other.getText(otherRow, lane)) return false
    }
    return true
  }

  /** Writes how `row` differs from a row of `base`. */
  writeChange(out: ByteWriter, row: number, base: Rows, baseRow: number): void {
    const { width } = this
    let groups = 0
    for (let lane = 0; lane < width + this.textWidth; lane++) {
      if ((lane & 7) === 0) masks[lane >> 3] = 0
      const isSame =
        lane < width
          ? this.get(row, lane) === base.get(baseRow, lane)
          : this.getText(row, lane - width) === base.getText(baseRow, lane - width)
      if (isSame) continue
      masks[lane >> 3] |= 1 << (lane & 7)
      groups |= 1 << (lane >> 3)
    }
    out.count(groups)
    for (; groups !== 0; groups &= groups - 1) {
      const group = lowestBit(groups)
      out.byte(masks[group])
      for (let lanes = masks[group]; lanes !== 0; lanes &= lanes - 1) {
        const lane = 8 * group + lowestBit(lanes)
        if (lane < width) out.signed(this.get(row, lane) - base.get(baseRow, lane))
        else out.text(this.getText(row, lane - width))
      }
    }
  }

  /** Applies what `writeChange` wrote. */
  readChange(reader: ByteReader, row: number): void {
    const { width } = this
    for (let groups = reader.count() | 0; groups !== 0; groups &= groups - 1) {
      for (let lanes = reader.byte(); lanes !== 0; lanes &= lanes - 1) {
        const lane = 8 * lowestBit(groups) + lowestBit(lanes)
        if (lane < width) this.set(row, lane, this.get(row, lane) + reader.signed())
        else if (lane < width + this.textWidth) this.setText(row, lane - width, reader.text())
        else throw new Breach('malformed', `There is no lane ${lane}.`)
      }
    }
  }
}
