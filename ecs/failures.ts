import type { ColonnadeError } from './errors.ts'
import type { Log } from './log.ts'

/**
 * Errors caught from game code, kept until the work that is under way (a frame, a dispatch, a warp) is finished.
 * Such work nests. When the outermost is over, the first error is thrown and the others are logged.
 */
export class Failures {
  /** Set once the app is disposed, so that nothing cuts its teardown short. */
  logsOnly = false
  private readonly caught: ColonnadeError[] = []
  private readonly log: Log
  private holds = 0

  constructor(log: Log) {
    this.log = log
  }

  add(failure: ColonnadeError): void {
    this.caught.push(failure)
  }

  hold(): void {
    this.holds++
  }

  release(): void {
    this.holds--
  }

  /** Unless they are being held, returns the first and logs the others. */
  take(): ColonnadeError | undefined {
    if (this.holds > 0 || this.caught.length === 0) return
    const [first, ...others] = this.caught.splice(0)
    for (const { message, cause } of others) this.log.error(message, cause)
    return first
  }

  /** Throws what `take` gives. */
  raise(): void {
    const first = this.take()
    if (first && this.logsOnly) this.log.error(first.message, first.cause)
    else if (first) throw first
  }
}
