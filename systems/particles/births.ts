import type { Log } from '../../ecs/log.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Time } from '../../ecs/time.ts'
import { MOST_PARTICLES } from './check-effect.ts'
import type { Emitters } from './fields.ts'
import type { Machine } from './machine.ts'
import { POOL, type Pool } from './pool.ts'

/** Steps that add up to a hair over a moment must not reach it a frame sooner than others do. */
export const ROUNDING = 1e-6

/** Each source of particles numbers its own. The effect's bursts are the streams from 0 up. */
const STEADY_STREAM = -1
const MANUAL_STREAM = -2

/** Works out which particles a frame gives birth to, and when within it. */
export class Births {
  /** How many more the world can hold. */
  room = MOST_PARTICLES
  private readonly machine: Machine
  private readonly emitters: Emitters
  private readonly clock: Time
  private readonly log: Log
  /** On the emitter's clock: the stretch in which particles are born, and the end of the frame. */
  private from = 0
  private until = 0
  private now = 0

  constructor(machine: Machine, emitters: Emitters, clock: Time, log: Log) {
    this.machine = machine
    this.emitters = emitters
    this.clock = clock
    this.log = log
  }

  /** Moves the pool's clock through the frame. With `catchesUp`, all that would be alive from earlier are born too. */
  run(pool: Pool, entity: Entity, catchesUp: boolean): void {
    const { emitting, burst } = this.emitters
    const { data, longestLife } = pool.recipe
    if (emitting[entity]) {
      this.now = pool.time + this.clock.delta
      this.from = Math.max(catchesUp ? -Infinity : pool.time, this.now - longestLife)
      this.until = data.duration > 0 ? Math.min(this.now, data.duration) : this.now
      this.flow(pool, entity, catchesUp)
      for (let index = 0; index < data.bursts.length; index++) this.burst(pool, index)
      pool.time = this.now
    }
    if (burst[entity] === 0) return
    const { floats } = this.machine.heap
    floats[pool.base + POOL.oldest] = floats[pool.base + POOL.interval] = 0
    const count = Math.min(burst[entity], MOST_PARTICLES + 1)
    burst[entity] = 0
    this.spawn(pool, count, MANUAL_STREAM - pool.manualBursts++, 0)
  }

  /** Particle number n is born as the pool's flow passes n. */
  private flow(pool: Pool, entity: Entity, catchesUp: boolean): void {
    const { data } = pool.recipe
    const rate = data.rate * this.emitters.rateScale[entity]
    if (!(rate > 0 && rate < Infinity)) return
    if (catchesUp) pool.flow = rate * pool.time
    const from = data.prewarm ? this.from : Math.max(this.from, 0)
    const first = Math.ceil(pool.flow + rate * (from - pool.time) - ROUNDING)
    const end = Math.ceil(pool.flow + rate * (this.until - pool.time) - ROUNDING)
    if (end > first) {
      const { floats } = this.machine.heap
      floats[pool.base + POOL.oldest] = this.clock.delta - (first - pool.flow) / rate
      floats[pool.base + POOL.interval] = Math.min(1 / rate, pool.recipe.longestLife)
      this.spawn(pool, Math.min(end - first, MOST_PARTICLES + 1) | 0, STEADY_STREAM, first | 0)
    }
    pool.flow += rate * this.clock.delta
  }

  private burst(pool: Pool, index: number): void {
    const { count, time, every } = pool.recipe.bursts[index]
    const sinceFrom = this.from - ROUNDING - time
    const sinceUntil = this.until - ROUNDING - time
    if (sinceUntil <= 0) return
    const first = sinceFrom <= 0 ? 0 : every > 0 ? Math.ceil(sinceFrom / every) : 1
    const rounds = (every > 0 ? Math.ceil(sinceUntil / every) : 1) - first
    for (let round = 0; round < rounds; round++) {
      const { floats } = this.machine.heap
      floats[pool.base + POOL.oldest] = this.now - time - (first + round) * every
      floats[pool.base + POOL.interval] = 0
      this.spawn(pool, count, index, Math.imul(first + round, count))
    }
  }

  private spawn(pool: Pool, wanted: number, stream: number, firstNumber: number): void {
    const count = Math.min(wanted, this.room)
    if (count < wanted) {
      this.log.warnOnce(
        `A world holds ${MOST_PARTICLES} particles, so some are not born. Lower rates or shorten lives.`,
      )
    }
    if (count === 0) return
    this.room -= count
    pool.reserve(count)
    this.machine.kernel.spawn(pool.address, count, pool.seed, stream, firstNumber)
  }
}
