import type { AssetFile } from '../reader.ts'

/** Call it before making `numbers` numbers for `what`. It throws if the file cannot account for them. */
export type Spend = (numbers: number, what: string) => void

const FREE_NUMBERS = 2 ** 24
const NUMBERS_PER_BYTE = 256
const MOST_NUMBERS = 2 ** 29

/**
 * Zero-filled accessors, compression and reuse all let a few bytes ask for any amount of memory, and none has a bound
 * of its own. So all draw on one budget, which grows with the bytes that were really read.
 */
export function createBudget(file: AssetFile, bytes: number): Spend {
  let spent = 0
  return (numbers, what) => {
    spent += numbers
    if (spent > FREE_NUMBERS + bytes * NUMBERS_PER_BYTE) {
      throw file.error(`${what} would unpack it to ${spent} numbers, more than its ${bytes} bytes can hold`)
    }
    if (spent > MOST_NUMBERS) {
      throw file.error(`${what} would unpack it to more than ${MOST_NUMBERS} numbers. Split it`, {
        code: 'LIMIT_EXCEEDED',
      })
    }
  }
}
