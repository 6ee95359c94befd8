/** The other end broke the protocol. It never reaches game code: whoever reads from a link ends the connection. */
export class Breach extends Error {
  readonly reason: 'malformed' | 'oversized' | 'flooding'

  constructor(reason: Breach['reason'], message: string) {
    super(message)
    this.reason = reason
  }
}
