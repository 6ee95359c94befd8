/** The weight of a new sample, as in TCP's estimate (RFC 6298). */
const GAIN = 1 / 8

/** The exponentially weighted mean and variance of round trips, in seconds. */
export class Latency {
  mean = 0
  variance = 0
  private count = 0

  add(sample: number): void {
    // The first few weigh alike, since the very first often includes a page's start-up.
    const gain = Math.max(GAIN, 1 / ++this.count)
    const error = sample - this.mean
    this.mean += gain * error
    this.variance = (1 - gain) * (this.variance + gain * error * error)
  }
}
