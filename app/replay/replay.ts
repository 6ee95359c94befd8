import { ColonnadeError, checkOptions, show } from '../../ecs/errors.ts'
import { checkSaved, fits, instanceOf, isCount } from '../../ecs/plain-data.ts'
import type { App } from '../app.ts'
import { seal, unseal } from '../saves/container.ts'
import { type DecodeSaveOptions, decodeWorld } from '../saves/decode.ts'
import { type EncodeSaveOptions, reportProblems, storeWorld } from '../saves/encode.ts'
import { Linker, unlink } from '../saves/links.ts'
import type { Snapshot } from '../saves/snapshot.ts'

/** @internal What follows the start. Each `tick` is the number of fixed steps that had run. */
export interface Reel {
  /** In order: a state with the role `'input'` had this data from then on. */
  readonly changes: [tick: number, name: string, data: unknown][]
  readonly hashes: Map<number, string>
  readonly endTick: number
}

/** A snapshot, and the input of each fixed step after it. */
export class Replay {
  /** The world as the recording began. */
  readonly start: Snapshot
  /** @internal */
  readonly reel: Reel

  /** @internal */
  constructor(start: Snapshot, reel: Reel) {
    this.start = start
    this.reel = reel
  }

  /** How many fixed steps it lasts. */
  get ticks(): number {
    return this.reel.endTick - this.start.tick
  }

  /** The world hash at its end. */
  get hash(): string {
    return this.reel.hashes.get(this.reel.endTick) as string
  }
}

/** A replay as bytes. Its start is stored as a save is. */
export function encodeReplay(app: App, replay: Replay, options: EncodeSaveOptions = {}): Uint8Array<ArrayBuffer> {
  checkReplay(replay)
  checkOptions('encodeReplay', options, ['version', 'onLeftOut'])
  const linker = new Linker(app.world)
  const start = storeWorld(replay.start, linker, options)
  const reel = linker.link(replay.reel, 'The input of the replay')
  reportProblems(linker, options)
  return seal('replay', { start, reel })
}

/** Reads and checks a replay, and loads the assets that it needs, without touching the world. */
export async function decodeReplay(
  app: App,
  bytes: Uint8Array | ArrayBuffer,
  options: DecodeSaveOptions = {},
): Promise<Replay> {
  checkOptions('decodeReplay', options, ['version', 'migrate'])
  const tree = unseal('replay', bytes) as { start: unknown; reel: Reel }
  checkSaved(fits(tree, { reel: { changes: [Array.isArray], hashes: instanceOf(Map), endTick: isCount } }), 'outline')
  const { changes, hashes, endTick } = tree.reel
  const isInOrder = changes.every(([tick], index) => isCount(tick) && tick >= (changes[index - 1]?.[0] ?? 0))
  checkSaved(isInOrder && typeof hashes.get(endTick) === 'string', 'input')
  const { snapshot, targets } = await decodeWorld(app, tree.start, options)
  checkSaved(endTick >= snapshot.tick, 'length')
  return new Replay(snapshot, unlink(tree.reel, targets) as Reel)
}

export function checkReplay(replay: Replay): void {
  if (replay instanceof Replay) return
  throw new ColonnadeError('INVALID_ARGUMENT', `Expected what a recording or decodeReplay gives; got ${show(replay)}.`)
}
