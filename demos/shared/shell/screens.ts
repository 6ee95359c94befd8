import type { App } from 'colonnade'
import { Orders, Round, type Stage } from './round.ts'

export type Screen = Stage | 'paused'

declare module 'colonnade' {
  interface EventPayloads {
    'screen.change': { readonly screen: Screen }
    'menu.move': undefined
    'menu.choose': { readonly choice: string }
  }
}

/** A player who is still mashing a button as the game ends gets this long to see the score. */
const SECONDS_BEFORE_RETRY = 1

/** Which screen shows, and what its menu offers. */
export class Screens {
  /** Each screen's choices, from the top. A game may add its own, and hears of them by `menu.choose`. */
  readonly menus: Record<Screen, readonly string[]> = {
    title: ['start'],
    playing: [],
    paused: ['resume', 'restart', 'quit'],
    won: ['restart', 'quit'],
    lost: ['restart', 'quit'],
  }
  /** The inspector needs the pointer, and the game to go on without it. */
  isInspected = false
  private readonly app: App
  private announced: Screen = 'title'
  private secondsShown = 0
  private cursor = 0
  private isPaused = false

  constructor(app: App) {
    this.app = app
    // A save holds the clock's pause, but not the menu that would end it.
    app.events.on('app.restore', () => this.setPaused(this.current === 'paused'))
  }

  get current(): Screen {
    const { world } = this.app
    // Or the game would show once more, between its pause and the step that obeys.
    if (world.resource(Orders).next === 'game.quit') return 'title'
    const { stage } = world.resource(Round)
    return stage === 'playing' && this.isPaused ? 'paused' : stage
  }

  /** What may be chosen now. */
  get choices(): readonly string[] {
    const { current, menus } = this
    const seconds = current === this.announced ? this.secondsShown : 0
    const isTooSoon = (current === 'won' || current === 'lost') && seconds < SECONDS_BEFORE_RETRY
    return isTooSoon ? [] : menus[current]
  }

  /** What `confirm` would choose. */
  get selected(): string | undefined {
    return this.choices[this.cursor]
  }

  select(choice: string): void {
    if (choice === this.selected || !this.choices.includes(choice)) return
    this.cursor = this.choices.indexOf(choice)
    this.app.events.notify('menu.move')
  }

  pause(): void {
    if (this.current === 'playing') this.setPaused(true)
  }

  resume(): void {
    if (this.current === 'paused') this.setPaused(false)
  }

  /** Once a frame, since no fixed step runs in a pause. */
  update(): void {
    const { input, time } = this.app
    this.announce()
    this.secondsShown += time.realDelta
    const { choices, current } = this
    const moves = input.presses('menu.down') - input.presses('menu.up')
    if (moves !== 0 && choices.length > 0) this.select(choices.at((this.cursor + moves) % choices.length) ?? '')

    if (input.justPressed('pause')) this.setPaused(current === 'playing')
    else if (input.justPressed('restart') && this.menus[current].includes('restart')) this.choose('restart')
    else if (input.justPressed('confirm') && this.selected) this.choose(this.selected)
  }

  private announce(): void {
    const screen = this.current
    if (screen === this.announced) return
    this.announced = screen
    this.secondsShown = 0
    this.cursor = 0
    this.app.events.notify('screen.change', { screen })
  }

  private choose(choice: string): void {
    const orders = this.app.world.resource(Orders)
    if (choice === 'start' || choice === 'restart') orders.next = 'game.start'
    if (choice === 'quit') orders.next = 'game.quit'
    if (choice === 'resume' || orders.next) this.setPaused(false)
    this.app.events.notify('menu.choose', { choice })
  }

  private setPaused(paused: boolean): void {
    this.isPaused = paused
    this.app.time.paused = paused
  }
}
