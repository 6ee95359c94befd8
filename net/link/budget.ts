/** Wall-clock seconds. The network goes on while game time stands still. */
export function now(): number {
  return performance.now() / 1000
}

/** A token bucket: it fills at `rate` a second, up to `burst`. */
export class Budget {
  private readonly rate: number
  private readonly burst: number
  private tokens: number
  private filledAt = now()

  constructor(rate: number, burst: number) {
    this.rate = rate
    this.burst = burst
    this.tokens = burst
  }

  /** Returns what is left, which is negative after overspending. */
  spend(amount: number): number {
    const time = now()
    this.tokens = Math.min(this.burst, this.tokens + (time - this.filledAt) * this.rate) - amount
    this.filledAt = time
    return this.tokens
  }
}
