import { messageOf } from '../ecs/errors.ts'
import type { Runtime } from '../ecs/runtime.ts'
import { Texture } from '../render/texture.ts'
import { decode } from './files/paths.ts'
import type { Load, LoadCache } from './load.ts'

/** Gives the users of an asset to the one that replaces it. */
export type HandOver = (old: object, next: object, load: Load) => void

interface Owner {
  readonly app: Runtime
  readonly cache: LoadCache
  /** Aborts when the app is disposed. */
  readonly signal: AbortSignal
  readonly handOver: HandOver
}

/** Reads again the assets that came from the file at any of `urls`, and those that hold them. */
export async function reloadFile(owner: Owner, urls: readonly string[]): Promise<void> {
  const plain = (url: string) => decode(url.replace(/[?#].*/s, ''))
  const changed = urls.map(plain)
  const isChanged = ({ reading }: Load) => [...reading.urls].some((url) => changed.includes(plain(url)))
  const loads = [...owner.cache.byKey.values()]
  const direct = loads.filter(isChanged)
  const unreplaced = new Set<Load>()
  await Promise.all(direct.map(async (load) => (await reloadOne(owner, load)) || unreplaced.add(load)))
  // A model is read again only for a texture that is now another object, or that was missing.
  const isStale = (texture: Load) => isChanged(texture) && !unreplaced.has(texture)
  const holders = loads.filter((load) => !direct.includes(load) && load.reading.dependencies.some(isStale))
  await Promise.all(holders.map((load) => reloadOne(owner, load)))
}

/** Tells whether another object now stands for the asset. */
async function reloadOne({ app, signal, handOver }: Owner, load: Load): Promise<boolean> {
  let previous = {}
  try {
    const asset = await load.reload((old, next) => {
      previous = old
      if (updateInPlace(old, next)) return old
      handOver(old, next, load)
      return next
    })
    app.events.notify('asset.reload', { name: load.name, asset, previous })
    return asset !== previous
  } catch (error) {
    if (load.users > 0 && !signal.aborted) app.log.error(`Not reloaded. ${messageOf(error)}`, error)
    return false
  }
}

/** So that materials which hold a texture show its new picture. */
function updateInPlace(old: object, next: object): boolean {
  if (!(old instanceof Texture && next instanceof Texture)) return false
  if (old.width !== next.width || old.height !== next.height || old.formatAs(true) !== next.formatAs(true)) return false
  old.update(next.layers)
  return true
}
