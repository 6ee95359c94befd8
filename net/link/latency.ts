/** The weight of a new sample, as in TCP's estimate (RFC 6298). */
const GAIN = 1 / 8

/** The exponentially weighted mean and variance of round trips, in seconds. */
export class Latency {
  mean = 0
  variance = 0
  private isFirst = true

  add(sample: number): void {
    if (this.isFirst) this.mean = sample
    this.isFirst = false
    const error = sample - this.mean
    this.mean += GAIN * error
    this.variance = (1 - GAIN) * (this.variance + GAIN * error * error)
  }
}
