import { checkOptions } from '../ecs/errors.ts'
import { checkFlag, checkVolume } from './checks.ts'

/** The options of `Sounds.defineBus`. */
export interface BusOptions {
  /** Default 1. */
  volume?: number
  /** Default `false`. */
  muted?: boolean
  /** Default `true`. */
  pausesWithGame?: boolean
}

/** A group of streams under one volume. Every bus plays through the one named `master`. */
export class Bus {
  readonly name: string
  /** While true, its streams stand still. */
  paused = false
  /** Whether its streams stand still while the game is paused. */
  pausesWithGame: boolean
  /** @internal */
  readonly parent: Bus | null
  /** @internal The volume, or 0 if muted. */
  gain: number
  /** @internal */
  onChange: (() => void) | null = null
  private level: number
  private isMuted: boolean

  /** @internal */
  constructor(name: string, parent: Bus | null, options: BusOptions) {
    checkOptions('A bus', options, ['volume', 'muted', 'pausesWithGame'])
    this.name = name
    this.parent = parent
    this.level = checkVolume(options.volume ?? 1)
    this.isMuted = checkFlag('"muted"', options.muted ?? false)
    this.pausesWithGame = checkFlag('"pausesWithGame"', options.pausesWithGame ?? true)
    this.gain = this.isMuted ? 0 : this.level
  }

  get volume(): number {
    return this.level
  }

  set volume(volume: number) {
    this.level = checkVolume(volume)
    this.apply()
  }

  /** A muted bus keeps its volume, and its streams keep time. */
  get muted(): boolean {
    return this.isMuted
  }

  set muted(muted: boolean) {
    this.isMuted = checkFlag('"muted"', muted)
    this.apply()
  }

  private apply(): void {
    this.gain = this.isMuted ? 0 : this.level
    this.onChange?.()
  }
}
