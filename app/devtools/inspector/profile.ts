import type { Systems } from '../../../ecs/schedule.ts'
import type { SystemStatus } from '../../../ecs/system.ts'

/** In milliseconds a frame. */
export interface Timing {
  mean: number
  peak: number
}

/** The timings of one stretch of frames. */
export interface Report {
  readonly framesPerSecond: number
  /** The mean of all systems together. */
  readonly milliseconds: number
  readonly timings: ReadonlyMap<SystemStatus, Timing>
}

const STRETCH = 500

/** Averages the systems' times over half a second: one frame's are too coarse, and change too fast to read. */
export class Profile {
  /** Of the latest stretch that is complete. */
  report: Report = { framesPerSecond: 0, milliseconds: 0, timings: new Map() }
  private tallies: { system: SystemStatus; sum: number; peak: number }[] = []
  private frames = 0
  private startedAt: number | null = null
  private readonly systems: Pick<Systems, 'list'>

  constructor(systems: Pick<Systems, 'list'>) {
    this.systems = systems
  }

  /** Call it after each frame, with the time in milliseconds. Tells whether there is a new report. */
  sample(now: number): boolean {
    const { tallies, startedAt } = this
    for (let index = 0; index < tallies.length; index++) {
      const tally = tallies[index]
      tally.sum += tally.system.milliseconds
      tally.peak = Math.max(tally.peak, tally.system.milliseconds)
    }
    const frames = ++this.frames
    if (startedAt !== null && now - startedAt < STRETCH) return false
    this.tallies = this.systems.list().map((system) => ({ system, sum: 0, peak: 0 }))
    this.frames = 0
    this.startedAt = now
    if (startedAt === null) return false
    this.report = {
      framesPerSecond: (frames * 1000) / (now - startedAt),
      milliseconds: tallies.reduce((total, { sum }) => total + sum, 0) / frames,
      timings: new Map(tallies.map(({ system, sum, peak }) => [system, { mean: sum / frames, peak }])),
    }
    return true
  }

  /** For after a gap in the samples. */
  restart(): void {
    this.startedAt = null
  }
}
