import { MOST_ENTITIES } from '../../ecs/world.ts'
import { Breach } from '../link/breach.ts'
import type { ByteReader } from '../link/bytes.ts'
import { BLANK_ROW, type RowShape, Rows } from '../state/rows.ts'
import { CHANGED, DESPAWNED } from '../state/sheet.ts'

/** The playhead closes this share of its error in a second, at most this much faster or slower than real time. */
const CATCH_UP = 2
const MOST_WARP = 0.1
/** In seconds: a playhead that is farther behind than this jumps. */
const FARTHEST_BEHIND = 0.5

/** One state, as the rows of the entities that it has news of. */
export class Frame {
  tick = 0
  count = 0
  readonly ids: number[] = []
  readonly news: number[] = []
  readonly rows: Rows
  /** Those that came before it on its channel. */
  readonly messages: Uint8Array[] = []

  constructor(shape: RowShape) {
    this.rows = new Rows(shape)
  }
}

/** The states that have come and are not yet shown, and the moment of the server's time that is. */
export class Timeline {
  /** By the server's id: each entity as of the newest state. */
  readonly newest: Rows
  /** How many inputs the server had used by then. */
  inputsUsed = 0
  statesRead = 0
  private readonly waiting: Frame[] = []
  private readonly spare: Frame[] = []
  private open: Frame
  private readonly fixedStep: number
  private newestTick = 0
  private shownTick = 0
  private playhead = -Infinity

  constructor(shape: RowShape, fixedStep: number) {
    this.newest = new Rows(shape)
    this.open = new Frame(shape)
    this.fixedStep = fixedStep
  }

  /** The frame that the playhead is moving towards. */
  get next(): Frame | undefined {
    return this.waiting[0]
  }

  /** How far it has come, from 0 to 1. */
  get fraction(): number {
    const span = this.waiting[0].tick - this.shownTick
    return span > 0 ? Math.max(0, (this.playhead - this.shownTick) / span) : 0
  }

  /** Keeps a message for the next state. */
  hold(message: Uint8Array): void {
    this.open.messages.push(message)
  }

  readState(reader: ByteReader): void {
    const { newest, open: frame } = this
    frame.tick = this.newestTick = reader.count()
    this.inputsUsed = reader.count()
    for (let id = 0; reader.left > 0; frame.count++) {
      const header = reader.count()
      const news = header & 3
      id += header >>> 2
      if (header < 4 || id > MOST_ENTITIES) throw new Breach('malformed', `A state names entity ${id} out of turn.`)
      newest.reserve(id)
      if (news !== CHANGED) newest.copy(id, newest, BLANK_ROW)
      if (news !== DESPAWNED) newest.readChange(reader, id)
      frame.ids[frame.count] = id
      frame.news[frame.count] = news
      frame.rows.reserve(frame.count)
      frame.rows.copy(frame.count, newest, id)
    }
    this.statesRead++
    this.closeFrame()
  }

  /** Moves the playhead, which keeps about `delay` seconds behind the newest state and never passes it. */
  advance(seconds: number, delay: number): void {
    if (this.statesRead === 0) return
    const behind = (this.newestTick - this.playhead) * this.fixedStep - delay - seconds
    const warp = Math.max(-MOST_WARP, Math.min(CATCH_UP * behind, MOST_WARP))
    if (behind > FARTHEST_BEHIND) this.playhead = this.newestTick - delay / this.fixedStep
    else this.playhead = Math.min(this.playhead + (seconds * (1 + warp)) / this.fixedStep, this.newestTick)
  }

  /** No more will come: all that is held is due. */
  finish(): void {
    this.closeFrame()
    this.playhead = Infinity
  }

  /** The next frame that the playhead has reached. Give it back with `recycle`. */
  takeDue(): Frame | undefined {
    if (!this.next || this.next.tick > this.playhead) return
    this.shownTick = this.next.tick
    return this.waiting.shift()
  }

  recycle(frame: Frame): void {
    frame.count = frame.messages.length = 0
    this.spare.push(frame)
  }

  private closeFrame(): void {
    this.waiting.push(this.open)
    this.open = this.spare.pop() ?? new Frame(this.newest)
  }
}
