import { ColonnadeError, checkNumber } from './errors.ts'

/** A seeded random source (Doty-Humphrey's sfc32). A seed gives the same numbers on every platform. */
export interface Random {
  /** The generator's four words. Copy them out and back in to repeat a run from any point. */
  readonly state: Int32Array
  /** A number from 0 up to, but not including, 1. */
  next(): number
  /** A number from `min` up to, but not including, `max`. */
  range(min: number, max: number): number
  /** A whole number from `min` to `max`, both included. */
  int(min: number, max: number): number
  pick<Item>(items: ArrayLike<Item>): Item
}

/** Makes a random source apart from `app.random`, so that drawing from it does not change the game's numbers. */
export function createRandom(seed = 1): Random {
  checkNumber('The seed', seed, { integer: true })
  const state = Int32Array.of(0, seed, Math.floor(seed / 2 ** 32), 1)

  function next(): number {
    const b = state[1]
    const c = state[2]
    const sum = (state[0] + b + state[3]++) | 0
    state[0] = b ^ (b >>> 9)
    state[1] = c + (c << 3)
    state[2] = ((c << 21) | (c >>> 11)) + sum
    return (sum >>> 0) / 2 ** 32
  }

  // Neighbouring seeds start out alike; a few rounds part them.
  for (let round = 0; round < 15; round++) next()

  return {
    state,
    next,
    range: (min, max) => min + (max - min) * next(),
    int: (min, max) => min + Math.floor((max - min + 1) * next()),
    pick(items) {
      if (items.length === 0) throw new ColonnadeError('INVALID_ARGUMENT', 'random.pick needs at least one item.')
      return items[Math.floor(items.length * next())]
    },
  }
}
