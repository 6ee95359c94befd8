import type { ReadonlyVec3 } from 'gl-matrix'
import { type Color, type ColorInput, toColor, toSrgb } from '../../../ecs/color.ts'
import type { Log } from '../../../ecs/log.ts'
import type { Time } from '../../../ecs/time.ts'
import { LINE, type LineList, THROUGH_WALLS } from '../../../render/debug/line-list.ts'

const MOST_LINES = 131_072
const MOST_KNOWN_COLORS = 1024
/** In place of a duration. */
const UNTIL_NEXT_STEP = -1
/** Durations are floats, and a sum of frames may fall a hair short of one. */
const ROUNDING = 1e-5

/** The lines that are to be shown, and for how long. Each is shown at least once. */
export class Lines implements LineList {
  data = new Float32Array(0)
  count = 0
  /** By line: the seconds that it has left. */
  private lives = new Float32Array(0)
  /** Those before this one have been shown. */
  private shownCount = 0
  private shownAtTick = 0
  private retiredAtTick = 0
  // The pen.
  private color = 0
  private alpha = 0
  private life = 0
  private readonly light = new Float32Array(4)
  private readonly bytes = new Uint8ClampedArray(4)
  private readonly knownColors = new Map<string, Color>()
  private readonly time: Time
  private readonly log: Log

  constructor(time: Time, log: Log) {
    this.time = time
    this.log = log
  }

  /** Chooses how the lines that follow look, and how long they last. */
  dip(color: ColorInput, throughWalls = false, duration = 0): void {
    const { inFixedStep, tick } = this.time
    const { light, bytes } = this
    this.readColor(color)
    for (let channel = 0; channel < 4; channel++)
      bytes[channel] = 255 * (channel < 3 ? toSrgb(light[channel]) : light[3])
    this.color = (bytes[0] << 16) | (bytes[1] << 8) | bytes[2]
    this.alpha = bytes[3] + (throughWalls ? THROUGH_WALLS : 0)
    this.life = inFixedStep && duration === 0 ? UNTIL_NEXT_STEP : duration
    // What the last step drew makes room for this one's.
    if (inFixedStep && this.retiredAtTick !== tick) this.retire(0)
  }

  /** A line with an end that is not finite is left out, as a mesh with a broken pose is. */
  add(from: ReadonlyVec3, to: ReadonlyVec3): void {
    if (this.count === this.lives.length && !this.grow()) return
    const { data } = this
    const at = this.count * LINE.size
    let sum = 0
    for (let axis = 0; axis < 3; axis++) {
      data[at + LINE.from + axis] = from[axis]
      data[at + LINE.to + axis] = to[axis]
      sum += data[at + LINE.from + axis] + data[at + LINE.to + axis]
    }
    data[at + LINE.color] = this.color
    data[at + LINE.alpha] = this.alpha
    if (Number.isFinite(sum)) this.lives[this.count++] = this.life
  }

  /** Drops the lines that have been shown and whose time is up, now that `seconds` have passed. */
  retire(seconds: number): void {
    const { data, lives, shownCount } = this
    const hasStepped = this.time.tick !== this.shownAtTick
    let kept = 0
    for (let line = 0; line < this.count; line++) {
      let life = lives[line]
      if (line < shownCount) {
        if (life !== UNTIL_NEXT_STEP) life -= seconds
        if (lives[line] === UNTIL_NEXT_STEP ? hasStepped : life < ROUNDING) continue
      }
      if (kept < line) data.copyWithin(kept * LINE.size, line * LINE.size, (line + 1) * LINE.size)
      lives[kept++] = life
    }
    this.shownCount -= this.count - kept
    this.count = kept
    this.retiredAtTick = this.time.tick
  }

  markShown(): void {
    this.shownCount = this.count
    this.shownAtTick = this.time.tick
    this.retire(0)
  }

  clear(): void {
    this.count = this.shownCount = 0
  }

  private grow(): boolean {
    const { data, lives } = this
    if (lives.length === MOST_LINES) {
      this.log.warnOnce(`Debug drawing holds ${MOST_LINES} lines at a time, and leaves out the rest.`)
      return false
    }
    this.lives = new Float32Array(Math.max(256, lives.length * 2))
    this.lives.set(lives)
    this.data = new Float32Array(this.lives.length * LINE.size)
    this.data.set(data)
    return true
  }

  /** Into `light`. `toColor` makes garbage, so it is asked only about a new string, or to refuse what is no colour. */
  private readColor(color: ColorInput): void {
    const { light, knownColors } = this
    const known = typeof color === 'string' ? knownColors.get(color) : color
    if (known?.length === 3 || known?.length === 4) {
      light[3] = 1
      light.set(known)
      if (Number.isFinite(light[0] + light[1] + light[2] + light[3])) return
    }
    const parsed = toColor(color, 'The colour of a debug drawing')
    light.set(parsed)
    if (knownColors.size === MOST_KNOWN_COLORS) knownColors.clear()
    knownColors.set(color as string, parsed)
  }
}
