import { type ErrorCode, messageOf } from '../ecs/errors.ts'
import type { Runtime } from '../ecs/runtime.ts'
import { createTexture, type Texture } from '../render/texture.ts'
import { FileError, hasCode } from './files/errors.ts'
import { locateBeside } from './files/paths.ts'
import { decodeText } from './files/text.ts'
import type { Reading } from './load.ts'
import type { Loader } from './loader.ts'
import type { AssetFile, EmbeddedImage, ImageOptions } from './reader.ts'
import { BUILT_IN_READERS, MODEL_READERS, PROBE_READER } from './readers.ts'

const MOST_WARNINGS = 100

/** The `AssetFile` that readers get. */
export class OpenFile implements AssetFile {
  readonly name: string
  readonly url: string
  readonly imageOptions: ImageOptions
  readonly bytes: Uint8Array
  readonly signal: AbortSignal
  /** Whether it is read as a texture. It may then name no other, so no chain of them can come round to itself. */
  isImage = false
  private readonly loader: Loader
  private readonly reading: Reading
  private placeholder: Texture | undefined

  constructor(
    loader: Loader,
    reading: Reading,
    about: { name: string; url: string; options: ImageOptions },
    bytes: Uint8Array,
  ) {
    this.loader = loader
    this.reading = reading
    this.name = about.name
    this.url = about.url
    this.imageOptions = about.options
    this.bytes = bytes
    this.signal = reading.signal
  }

  /** The app whose asset manager reads it. */
  get app(): Runtime {
    return this.loader.app as Runtime
  }

  get warnings(): string[] {
    return [...this.reading.warnings]
  }

  text(): string {
    return decodeText(this.bytes)
  }

  async sideFile(reference: string): Promise<AssetFile> {
    return this.loader.open({ name: reference, urls: locateBeside(reference, this.url) }, {}, this.reading)
  }

  async texture(
    image: string | EmbeddedImage,
    given: ImageOptions & { isData?: boolean } = {},
  ): Promise<Texture | undefined> {
    if (this.isImage) throw this.error('It is not an image')
    const { isData, ...options } = given
    try {
      if (typeof image === 'string') return await this.shareTexture(image, options)
      const about = { name: image.name, url: '', options }
      return await this.loader.readTexture(new OpenFile(this.loader, this.reading, about, image.bytes))
    } catch (error) {
      if (this.signal.aborted || hasCode(error, 'ABORTED')) throw error
      this.warn(`A texture is ${isData ? 'left out' : 'shown as magenta checks'}. ${messageOf(error)}`)
      this.placeholder ??= checks()
      return isData ? undefined : this.placeholder
    }
  }

  /** A model, baked probes, an image or a cube of six that this file names. Unlike `texture`, it fails if that is not to be had. */
  async asset(references: string | readonly string[], options: ImageOptions): Promise<object> {
    if (typeof references === 'string' && !this.namesModel(references) && !this.namesProbes(references))
      return this.shareTexture(references, options)
    this.signal.throwIfAborted()
    const locations = [references].flat().map((name) => ({ name, urls: locateBeside(name, this.url) }))
    if (locations.length === 1 && locations[0].urls.length === 0) throw this.error('There is nowhere to look for it')
    const { loader } = this
    const load = locations.length > 1 ? loader.acquireCube(locations, options) : loader.acquire(locations[0], options)
    this.reading.dependencies.push(load)
    return load.promise
  }

  /** Whether a reader of models, or one of the game's, goes by the extension. None of those names a scene in turn. */
  namesModel(reference: string): boolean {
    const reader = this.loader.readerByName(reference)
    return reader !== undefined && (MODEL_READERS.includes(reader) || !BUILT_IN_READERS.includes(reader))
  }

  namesProbes(reference: string): boolean {
    return this.loader.readerByName(reference) === PROBE_READER
  }

  warn(message: string): void {
    const { warnings } = this.reading
    warnings.add(warnings.size < MOST_WARNINGS ? message : `Only the first ${MOST_WARNINGS} warnings are given.`)
  }

  error(
    problem: string,
    details: { line?: number; column?: number; code?: ErrorCode; cause?: unknown } = {},
  ): FileError {
    return new FileError(details.code ?? 'INVALID_ASSET', this.name, problem, details)
  }

  private async shareTexture(reference: string, options: ImageOptions): Promise<Texture> {
    const { loader, reading } = this
    this.signal.throwIfAborted()
    const load = loader.acquireImage({ name: reference, urls: locateBeside(reference, this.url) }, options)
    reading.dependencies.push(load)
    return (await load.promise) as Texture
  }
}

function checks(): Texture {
  const source = new Uint8Array(8 * 8 * 4)
  for (let texel = 0; texel < 64; texel++)
    source.set((texel ^ (texel >> 3)) & 1 ? [40, 0, 40, 255] : [255, 0, 255, 255], texel * 4)
  return createTexture({ source, width: 8, height: 8, filter: 'nearest' })
}
