import { ColonnadeError } from '../../ecs/errors.ts'
import { bind, Scope } from './scope.ts'
import type { StepContext } from './steps.ts'
import { Task } from './task.ts'
import { Cursor, type Timeline } from './timeline.ts'

export interface LoopPlan {
  readonly body: Timeline
  /** Without it, a round starts when the last has ended. */
  readonly every: number | undefined
  readonly goesOn: (context: StepContext) => boolean
  /** The parameter that holds the round's number. */
  readonly counter: string | undefined
}

export function zeroLengthLoop(): ColonnadeError {
  return new ColonnadeError('ZERO_LENGTH_LOOP', 'The loop takes no time. Give it "every", or a step that takes time.')
}

export class Loop extends Task {
  readonly path: string
  /** @internal @friend */
  readonly plan: LoopPlan
  /** @internal @friend */
  readonly times: number
  /** @internal @friend */
  scope: Scope
  /** @internal @friend */
  start: number
  /** @internal @friend */
  round = 0
  /** @internal @friend */
  roundStart = -Infinity

  constructor(parent: Cursor, plan: LoopPlan, times: number) {
    super(parent.player, parent.run, parent)
    this.path = parent.path
    this.plan = plan
    this.times = times
    this.scope = parent.scope
    this.start = parent.time
    this.schedule(this.start, 0)
  }

  fire(): void {
    const { plan, player } = this
    const scope = new Scope(this.scope)
    if (plan.counter !== undefined) scope.set(plan.counter, bind(player.world, this.round))
    player.context.scope = scope
    const goesOn = this.round < this.times && plan.goesOn(player.context)
    if (!this.isLive) return
    if (goesOn) {
      // A condition can make a round empty, which could not be known beforehand.
      if (plan.every === undefined && !plan.body.waits && this.due === this.roundStart) throw zeroLengthLoop()
      this.roundStart = this.due
      new Cursor(player, this.run, this, plan.body, scope, this.time)
      this.round++
    }
    if (!goesOn || this.round === this.times) {
      this.finish()
    } else if (plan.every !== undefined) {
      this.schedule(this.start + this.round * plan.every, this.round)
    }
  }

  protected override childrenEnded(): void {
    super.childrenEnded()
    if (this.isLive && this.plan.every === undefined) this.schedule(this.player.time, this.round)
  }
}
