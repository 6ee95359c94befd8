/** Lets a limited number of jobs run at once, and the others in the order in which they came. */
export class Gate {
  limit: number
  private running = 0
  private readonly waiting: (() => void)[] = []

  constructor(limit: number) {
    this.limit = limit
  }

  async run<Result>(job: () => Promise<Result>): Promise<Result> {
    await new Promise<void>((admit) => {
      this.waiting.push(admit)
      this.admit()
    })
    try {
      return await job()
    } finally {
      this.running--
      this.admit()
    }
  }

  private admit(): void {
    while (this.running < this.limit && this.waiting.length > 0) {
      this.running++
      this.waiting.shift()?.()
    }
  }
}
