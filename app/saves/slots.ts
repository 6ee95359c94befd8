import { ColonnadeError, checkName, messageOf, show } from '../../ecs/errors.ts'
import { checkSaved, fits, instanceOf } from '../../ecs/plain-data.ts'
import { seal, toBytes, unseal } from './container.ts'
import { databaseShelf, folderShelf, type Shelf } from './shelves.ts'

/** What a menu shows of a slot, such as the level and the score. */
export type SlotMetadata = Readonly<Record<string, string | number | boolean>>

/** One entry of `Slots.list`. */
export interface SlotInfo {
  readonly name: string
  /** When it was written, as `Date.now` gives it. */
  readonly time: number
  /** In bytes. */
  readonly size: number
  readonly metadata: SlotMetadata
  /** If so, it cannot be read, and its time, size and metadata are unknown. */
  readonly damaged: boolean
}

const LONGEST_NAME = 48

/** Named places for saves and replays. A write takes effect whole or not at all. */
export class Slots {
  private readonly shelf: Shelf
  private readonly place: string
  /** Calls take effect in the order in which they were made. */
  private latest: Promise<unknown> = Promise.resolve()

  /** @internal */
  constructor(shelf: Shelf, place: string) {
    this.shelf = shelf
    this.place = place
  }

  /** Newest first. */
  list(): Promise<SlotInfo[]> {
    return this.inTurn('list the slots', async () => {
      const slots: SlotInfo[] = []
      for (const name of await this.shelf.names()) {
        const file = await this.shelf.get(name)
        if (file) slots.push(describe(name, file))
      }
      return slots.sort((a, b) => b.time - a.time || (a.name < b.name ? -1 : 1))
    })
  }

  async write(name: string, bytes: Uint8Array | ArrayBuffer, metadata: SlotMetadata = {}): Promise<void> {
    checkSlotName(name)
    if (!isMetadata(metadata)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `A slot's metadata is an object of strings, numbers and booleans.`)
    }
    const file = seal('slot', { time: Date.now(), metadata, bytes: toBytes(bytes) })
    await this.inTurn(`write the slot ${show(name)}`, () => this.shelf.put(name, file))
  }

  /** `null` if there is no such slot. */
  async read(name: string): Promise<Uint8Array | null> {
    checkSlotName(name)
    const file = await this.inTurn(`read the slot ${show(name)}`, () => this.shelf.get(name))
    return file && open(file).bytes
  }

  /** It is no error if there is no such slot. */
  async delete(name: string): Promise<void> {
    checkSlotName(name)
    await this.inTurn(`delete the slot ${show(name)}`, () => this.shelf.remove(name))
  }

  private inTurn<Result>(action: string, run: () => Promise<Result>): Promise<Result> {
    const result = this.latest.then(run).catch((cause) => {
      throw new ColonnadeError('STORAGE_FAILED', `Cannot ${action} in ${show(this.place)}: ${messageOf(cause)}`, {
        cause,
      })
    })
    this.latest = result.catch(() => {})
    return result
  }
}

/** The slots in an IndexedDB database of this name or, in Node, in the folder at this path. */
export function openSlots(place: string): Slots {
  checkName('A place for slots', place)
  return new Slots(folderShelf(place) ?? databaseShelf(place), place)
}

function checkSlotName(name: string): void {
  if (new TextEncoder().encode(checkName('A slot', name)).length <= LONGEST_NAME && !/\p{Cs}/u.test(name)) return
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `A slot's name is text of up to ${LONGEST_NAME} bytes; got ${show(name)}.`,
  )
}

function isMetadata(metadata: unknown): boolean {
  const isPlain = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value)
  return fits(metadata, {}) && Object.values(metadata as object).every(isPlain)
}

function open(file: Uint8Array) {
  const tree = unseal('slot', file)
  checkSaved(fits(tree, { time: 'number', metadata: isMetadata, bytes: instanceOf(Uint8Array) }), 'outline')
  return tree as { time: number; metadata: SlotMetadata; bytes: Uint8Array }
}

function describe(name: string, file: Uint8Array): SlotInfo {
  try {
    const { time, metadata, bytes } = open(file)
    return { name, time, size: bytes.length, metadata, damaged: false }
  } catch {
    return { name, time: 0, size: 0, metadata: {}, damaged: true }
  }
}
