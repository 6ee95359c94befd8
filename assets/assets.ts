import { ColonnadeError, checkName, checkNumber, checkOptions, messageOf, show } from '../ecs/errors.ts'
import { checkNames } from '../ecs/order.ts'
import type { Runtime } from '../ecs/runtime.ts'
import type { ProbeGrid } from '../render/probes/grid.ts'
import { Texture } from '../render/texture.ts'
import { FileError, showFile } from './files/errors.ts'
import type { LocalFile, Mount } from './files/mounts.ts'
import { decode, locate } from './files/paths.ts'
import { type Load, type Progress, progressOf } from './load.ts'
import { Loader, type Location } from './loader.ts'
import {
  checkManifest,
  IMAGE_OPTIONS,
  type Manifest,
  type ManifestEntry,
  manifestReader,
  spellOut,
} from './manifest.ts'
import { Model } from './model/model.ts'
import type { AssetReader, ImageOptions } from './reader.ts'
import type { SceneFile } from './scene/scene-file.ts'
import { libraryOf } from './values/library.ts'

declare module '../ecs/event-types.ts' {
  interface BuiltInEvents {
    /** A file has changed and was read again. A texture of the same size is changed in place: `asset` is `previous`. */
    'asset.reload': { readonly name: string; readonly asset: object; readonly previous: object }
  }
}

type OneSource = string | URL | LocalFile

/** A name from a manifest or a mount, a URL, a path in Node, or a file at hand; or six images, for a cube texture. */
export type AssetSource = OneSource | readonly OneSource[]

/** What a source loads as, as far as its type tells. */
export type AssetOf<Source> = Source extends string
  ? Lowercase<Source> extends `${string}.${'gltf' | 'glb' | 'obj' | 'dae'}`
    ? Model
    : Lowercase<Source> extends `${string}.${'png' | 'jpg' | 'jpeg' | 'webp' | 'gif' | 'bmp' | 'avif' | 'svg' | 'hdr' | 'ppm' | 'pgm' | 'pbm' | 'ktx2'}`
      ? Texture
      : Lowercase<Source> extends `${string}.scene.${'json' | 'jsonc' | 'any'}`
        ? SceneFile
        : Lowercase<Source> extends `${string}.probes`
          ? ProbeGrid
          : object
  : Source extends readonly unknown[]
    ? Texture
    : object

export interface LoadOptions extends ImageOptions {
  /** Aborting ends this request. The load itself goes on if others wait for it. */
  signal?: AbortSignal
  onProgress?(progress: Progress): void
}

/** An asset as the game holds it: a load for each use. */
interface Held {
  readonly name: string
  readonly uses: Load[]
}

interface Expected {
  readonly Kind: typeof Model | typeof Texture
  readonly noun: string
}

/** Loads assets, shares them between all who ask, and counts their users. */
export class Assets {
  private readonly app: Runtime
  private readonly loader: Loader
  private readonly manifest = new Map<string, { entry: ManifestEntry; base: string | null }>()
  /** Apart from the loads' own counts, so that the game cannot release what a model or a pending request holds. */
  private readonly held = new WeakMap<object, Held>()
  private readonly waitedFor: Load[] = []
  private readonly lifetime = new AbortController()

  /** @internal */
  constructor(app: Runtime) {
    this.app = app
    this.loader = new Loader(app.log, app)
  }

  /** The most files that are fetched at once. Default 6. */
  get parallelism(): number {
    return this.loader.gate.limit
  }

  set parallelism(limit: number) {
    this.loader.gate.limit = checkNumber('assets.parallelism', limit, { integer: true, min: 1 })
  }

  /** Of all that has been asked for since nothing was loading. */
  get progress(): Progress {
    return progressOf(this.waitedFor)
  }

  /** How many assets are held or on their way, the textures of models included. */
  get count(): number {
    return this.loader.cache.byKey.size
  }

  /** Loads an asset of any kind. Each call that succeeds counts as one user, until `release`. */
  async load<const Source extends AssetSource>(source: Source, options: LoadOptions = {}): Promise<AssetOf<Source>> {
    return (await this.request(source, options)) as AssetOf<Source>
  }

  /** `load`, for a source that must be a model. */
  loadModel(source: OneSource, options: LoadOptions = {}): Promise<Model> {
    return this.request(source, options, { Kind: Model, noun: 'a model' }) as Promise<Model>
  }

  /** `load`, for a source that must be an image, or six: +X, -X, +Y, -Y, +Z, -Z. */
  loadTexture(source: AssetSource, options: LoadOptions = {}): Promise<Texture> {
    return this.request(source, options, { Kind: Texture, noun: 'an image' }) as Promise<Texture>
  }

  /** Gives up one use. After the last it is forgotten, and its memory goes once no entity shows it either. */
  release(asset: object): void {
    const held = this.held.get(asset)
    const load = held?.uses.pop()
    if (load) this.loader.cache.release(load)
    else if (!this.lifetime.signal.aborted) {
      const problem = held
        ? `${showFile(held.name)} more often than it was loaded`
        : `${show(asset)} that did not come from load. A model's textures go with the model`
      throw new ColonnadeError('INVALID_ARGUMENT', `Cannot release ${problem}.`)
    }
  }

  /** Gives names to sources, from an object or from a JSON file, whose URLs are then relative to it. */
  async addManifest(manifest: Manifest | string | URL): Promise<void> {
    const isFile = typeof manifest === 'string' || manifest instanceof URL
    const location = isFile ? this.locate(String(manifest), null) : null
    const load = location && this.loader.acquire(location, {}, manifestReader)
    try {
      const { assets } = load ? ((await load.promise) as Manifest) : checkManifest(manifest as Manifest)
      for (const [name, entry] of Object.entries(assets))
        this.manifest.set(name, { entry, base: location?.urls[0] ?? null })
    } finally {
      if (load) this.loader.cache.release(load)
    }
  }

  /** Makes files that are at hand loadable by their names, and lets them find each other. */
  mount(files: Iterable<LocalFile>): Mount {
    const { names, unmount } = this.loader.mounts.add(files)
    return { names, unmount }
  }

  /** Adds a reader, which is asked before those that are there. */
  addReader(reader: AssetReader): void {
    checkNames('A reader\'s "extensions"', reader?.extensions ?? null)
    if (typeof reader.read !== 'function')
      throw new ColonnadeError('INVALID_ARGUMENT', 'A reader needs a read function.')
    const extensions = reader.extensions.map((extension) => extension.replace(/^\./, '').toLowerCase())
    this.loader.readers.push({
      extensions,
      recognizes: reader.recognizes?.bind(reader),
      read: reader.read.bind(reader),
    })
  }

  /** Whether some reader lists the extension of this name. */
  canRead(name: string): boolean {
    const lower = name.toLowerCase()
    return this.loader.readers.some(({ extensions }) => extensions.some((extension) => lower.endsWith(`.${extension}`)))
  }

  /** Reads again the assets that came from a file. If that fails, it is logged, and the old asset stays. */
  async reload(source: string | URL): Promise<void> {
    const plain = (url: string) => decode(url.replace(/[?#].*/s, ''))
    const changed = this.locate(String(source), null).urls.map(plain)
    const isChanged = ({ reading }: Load) => [...reading.urls].some((url) => changed.includes(plain(url)))
    const loads = [...this.loader.cache.byKey.values()]
    const direct = loads.filter(isChanged)
    const unreplaced = new Set<Load>()
    await Promise.all(direct.map(async (load) => (await this.reloadOne(load)) || unreplaced.add(load)))
    // A model is read again only for a texture that is now another object, or that was missing.
    const isStale = (texture: Load) => isChanged(texture) && !unreplaced.has(texture)
    const holders = loads.filter((load) => !direct.includes(load) && load.reading.dependencies.some(isStale))
    await Promise.all(holders.map((load) => this.reloadOne(load)))
  }

  /** @internal */
  dispose(): void {
    this.lifetime.abort()
    for (const load of this.loader.cache.byKey.values()) load.end()
    this.loader.cache.byKey.clear()
  }

  private async request(source: AssetSource, options: LoadOptions, expected?: Expected): Promise<object> {
    checkOptions('assets.load', options, ['signal', 'onProgress', ...IMAGE_OPTIONS])
    if (this.lifetime.signal.aborted) throw new ColonnadeError('DISPOSED', 'Cannot load: the app was disposed.')
    const { signal, onProgress, ...imageOptions } = options
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw new ColonnadeError('INVALID_ARGUMENT', `"signal" must be an AbortSignal; got ${show(signal)}.`)
    if (signal?.aborted) throw new ColonnadeError('ABORTED', `The load of ${show(source)} was aborted before it began.`)
    const mounts: Mount[] = []
    try {
      const asset = await this.waitFor(this.acquire(source, imageOptions, mounts), { signal, onProgress }, expected)
      const origin = libraryOf(this.app.world).sources.get(asset)
      if (origin && typeof source === 'string' && this.manifest.has(source)) origin.listedAs = source
      return asset
    } finally {
      for (const mount of mounts) mount.unmount()
    }
  }

  /** Hands the use of `load` to the game, or on failure, gives it up. */
  private async waitFor(load: Load, { signal, onProgress }: LoadOptions, expected?: Expected): Promise<object> {
    const report = this.reporterOf(load, onProgress)
    this.loader.watchers.add(report)
    this.waitedFor.push(load)
    try {
      const asset = await untilAborted(load, signal ? [this.lifetime.signal, signal] : [this.lifetime.signal])
      if (expected && !(asset instanceof expected.Kind))
        throw new FileError('UNSUPPORTED_ASSET', load.name, `It is not ${expected.noun}`)
      report()
      this.heldOf(asset, load).uses.push(load)
      return asset
    } catch (error) {
      // The rest of its bytes will never come.
      this.waitedFor.splice(this.waitedFor.indexOf(load), 1)
      this.loader.cache.release(load)
      throw error
    } finally {
      this.loader.watchers.delete(report)
      if (this.loader.watchers.size === 0) this.waitedFor.length = 0
    }
  }

  private heldOf(asset: object, { name }: Load): Held {
    const held = this.held.get(asset) ?? { name, uses: [] }
    this.held.set(asset, held)
    return held
  }

  /** It is called as any file's bytes arrive, so it must pass on only news, and must not fail that file. */
  private reporterOf(load: Load, onProgress: LoadOptions['onProgress']): () => void {
    let told: Progress = { loaded: 0, total: 0 }
    return () => {
      if (!onProgress) return
      const progress = progressOf([load])
      if (progress.loaded === told.loaded && progress.total === told.total) return
      told = progress
      try {
        onProgress(progress)
      } catch (error) {
        this.app.log.error(`The onProgress of ${showFile(load.name)} threw: ${messageOf(error)}`, error)
      }
    }
  }

  /** Files at hand are mounted for the length of the request, and added to `mounts`. */
  private acquire(source: AssetSource, options: ImageOptions, mounts: Mount[]): Load {
    const listed = typeof source === 'string' ? this.manifest.get(source) : undefined
    const { url = source, ...listedOptions } = listed ? spellOut(listed.entry) : {}
    const locations = [url].flat().map((one): Location => {
      if (typeof one === 'string' || one instanceof URL) return this.locate(String(one), listed?.base ?? null)
      const mount = this.loader.mounts.add([one])
      mounts.push(mount)
      return { name: mount.names[0], urls: mount.urls }
    })
    const merged = { ...listedOptions, ...options }
    if (!Array.isArray(url)) return this.loader.acquire(locations[0], merged)
    if (locations.length === 6) return this.loader.acquireCube(locations, merged)
    throw new ColonnadeError('INVALID_ARGUMENT', `A cube texture takes 6 images; got ${locations.length}.`)
  }

  private locate(name: string, base: string | null): Location {
    const mounted = this.loader.mounts.find(checkName('An asset', name))
    return { name, urls: mounted && base === null ? [mounted] : locate(name, base) }
  }

  /** Tells whether another object now stands for the asset. */
  private async reloadOne(load: Load): Promise<boolean> {
    let previous = {}
    try {
      const asset = await load.reload((old, next) => {
        previous = old
        if (updateInPlace(old, next)) return old
        this.held.set(next, this.heldOf(old, load))
        return next
      })
      this.app.events.notify('asset.reload', { name: load.name, asset, previous })
      return asset !== previous
    } catch (error) {
      if (load.users > 0 && !this.lifetime.signal.aborted)
        this.app.log.error(`Not reloaded. ${messageOf(error)}`, error)
      return false
    }
  }
}

/** So that materials which hold a texture show its new picture. */
function updateInPlace(old: object, next: object): boolean {
  if (!(old instanceof Texture && next instanceof Texture)) return false
  if (old.width !== next.width || old.height !== next.height || old.formatAs(true) !== next.formatAs(true)) return false
  old.update(next.layers)
  return true
}

function untilAborted(load: Load, signals: AbortSignal[]): Promise<object> {
  // A signal of its own, since Node warns of more than ten listeners on one.
  const either = AbortSignal.any(signals)
  return new Promise((resolve, reject) => {
    const abort = () => reject(new FileError('ABORTED', load.name, 'The load was aborted'))
    either.addEventListener('abort', abort)
    load.promise.then(resolve, reject).finally(() => either.removeEventListener('abort', abort))
  })
}
