/** A promise, with the means to settle it. */
export class Outcome {
  resolve!: (isDone: boolean) => void
  reject!: (error: unknown) => void
  readonly promise = new Promise<boolean>((resolve, reject) => {
    this.resolve = resolve
    this.reject = reject
  })
}
