import { suggest } from '../ecs/errors.ts'
import type { Log } from '../ecs/log.ts'
import type { Runtime } from '../ecs/runtime.ts'
import { createTexture, Texture } from '../render/texture.ts'
import { asFileError, FileError, hasCode, showFile } from './files/errors.ts'
import { Gate } from './files/gate.ts'
import { Mounts } from './files/mounts.ts'
import { decode, extensionOf } from './files/paths.ts'
import { readBytes } from './files/read-bytes.ts'
import { type Load, LoadCache, type Reading } from './load.ts'
import { Model } from './model/model.ts'
import { OpenFile } from './open-file.ts'
import type { AssetReader, ImageOptions } from './reader.ts'
import { BUILT_IN_READERS, IMAGE_READERS, MODEL_READERS } from './readers.ts'
import { libraryOf } from './values/library.ts'

/** A file, and the places where it may be. */
export interface Location {
  readonly name: string
  readonly urls: readonly string[]
}

/** Fetches files and hands them to their readers. `Assets` is its face to games. */
export class Loader {
  readonly cache = new LoadCache()
  readonly mounts = new Mounts()
  readonly gate = new Gate(6)
  /** The latest is asked first. */
  readonly readers: AssetReader[] = [...BUILT_IN_READERS]
  /** Called whenever bytes arrive. */
  readonly watchers = new Set<() => void>()
  /** Settings are read before there is one. */
  readonly app: Runtime | undefined
  private readonly log: Log

  constructor(log: Log, app?: Runtime) {
    this.log = log
    this.app = app
  }

  acquire(location: Location, options: ImageOptions, reader?: AssetReader): Load {
    const listed = reader ?? this.readerByName(location.urls[0])
    // So that the game and its models share a picture.
    if (listed && IMAGE_READERS.includes(listed)) return this.acquireImage(location, options)
    return this.acquireAs(reader?.extensions, location, options, (file) => this.read(file, reader))
  }

  /** Under a key of its own, or a file that names itself as its texture would wait for itself. */
  acquireImage(location: Location, options: ImageOptions): Load {
    return this.acquireAs('image', location, options, (file) => this.readTexture(file))
  }

  /** `faces` are +X, -X, +Y, -Y, +Z, -Z. */
  acquireCube(faces: readonly Location[], options: ImageOptions): Load {
    const { name } = faces[0]
    const places = faces.map(({ urls }) => urls[0])
    return this.cache.acquire(keyOf(places, options), name, async (reading) => {
      const textures = await Promise.all(
        faces.map(async (face) => this.readTexture(await this.open(face, {}, reading))),
      )
      const [{ width, height }] = textures
      const odd = textures.findIndex((face) => face.width !== width || face.height !== width)
      if (odd >= 0) {
        const problem = `The faces of a cube must be squares of one size. This is ${textures[odd].width} by ${textures[odd].height}`
        throw new FileError('INVALID_ASSET', faces[odd].name, `${problem}, and the first ${width} by ${height}`)
      }
      const source = textures.flatMap((face) => face.layers)
      try {
        const cube = createTexture({ ...options, kind: 'cube', width, height, source })
        if (this.app) libraryOf(this.app.world).noteSource(cube, { urls: places, options })
        return cube
      } catch (error) {
        throw asFileError(name, error)
      }
    })
  }

  /** Reads the file at the first of its places that has it. */
  async open({ name, urls }: Location, options: ImageOptions, reading: Reading): Promise<OpenFile> {
    const transfer = { loaded: 0, total: 0 }
    const onProgress = (loaded: number, total: number) => {
      Object.assign(transfer, { loaded, total })
      for (const watcher of this.watchers) watcher()
    }
    reading.transfers.push(transfer)
    const misses: unknown[] = []
    for (const url of urls) {
      const isInline = url.startsWith('data:')
      if (!isInline) reading.urls.add(url)
      try {
        const request = {
          url,
          name,
          signal: reading.signal,
          fresh: reading.fresh,
          onProgress: isInline ? () => {} : onProgress,
        }
        const bytes = await this.gate.run(() => readBytes(request, this.mounts))
        return new OpenFile(this, reading, { name, url, options }, bytes)
      } catch (error) {
        Object.assign(transfer, { loaded: 0, total: 0 })
        if (!hasCode(error, 'ASSET_NOT_FOUND')) throw error
        misses.push(error)
      }
    }
    throw misses[0] ?? new FileError('ASSET_NOT_FOUND', name, 'There is nowhere to look for it')
  }

  async readTexture(file: OpenFile): Promise<Texture> {
    const reader = this.readerFor(file, true)
    file.isImage = true
    const asset = MODEL_READERS.includes(reader) ? null : await this.read(file, reader)
    if (asset instanceof Texture) return asset
    throw file.error('It is not an image')
  }

  private acquireAs(
    kind: unknown,
    location: Location,
    options: ImageOptions,
    read: (file: OpenFile) => Promise<object>,
  ): Load {
    const { name, urls } = location
    return this.cache.acquire(keyOf([kind, urls[0] ?? name], options), name, async (reading) => {
      const file = await this.open(location, options, reading)
      const asset = await read(file)
      if (this.app) libraryOf(this.app.world).noteSource(asset, { urls: [file.url], options })
      if (asset instanceof Model) asset.warnings = [...reading.warnings]
      for (const warning of reading.warnings) this.log.warn(`${showFile(name)}: ${warning}`)
      return asset
    })
  }

  private async read(file: OpenFile, reader = this.readerFor(file, false)): Promise<object> {
    try {
      const asset = await reader.read(file)
      if (Object(asset) !== asset) throw new Error('Its reader returned no object')
      return asset
    } catch (error) {
      throw asFileError(file.name, error)
    }
  }

  /** An extension may have a dot in it, as `scene.json` has. */
  readerByName(url: string): AssetReader | undefined {
    const path = decode(url.replace(/[?#].*/s, '')).toLowerCase()
    return this.readers.findLast(({ extensions }) => extensions.some((extension) => path.endsWith(`.${extension}`)))
  }

  /** Images go by their bytes first, since those in models are often misnamed or have no name. */
  private readerFor(file: OpenFile, isImage: boolean): AssetReader {
    const byName = () => this.readerByName(file.url)
    const byBytes = () => this.readers.findLast((reader) => reader.recognizes?.(file.bytes))
    const reader = isImage ? (byBytes() ?? byName()) : (byName() ?? byBytes())
    if (reader) return reader
    const extension = extensionOf(file.url)
    const known = this.readers.flatMap(({ extensions }) => extensions)
    const problem = extension
      ? `No reader takes .${extension} files. ${suggest(extension, known)}`
      : 'No reader knows its contents'
    throw file.error(problem, { code: 'UNSUPPORTED_ASSET' })
  }
}

function keyOf(
  where: unknown,
  { colorSpace, wrap = 'repeat', filter = 'linear', mips = true, anisotropy }: ImageOptions,
): string {
  return JSON.stringify([where, colorSpace, wrap, filter, mips, anisotropy])
}
