import type { ColonnadeError, ErrorCode } from '../ecs/errors.ts'
import type { Texture, TextureOptions } from '../render/texture.ts'

/** How a texture that is loaded from a file is to be sampled. */
export type ImageOptions = Pick<TextureOptions, 'colorSpace' | 'wrap' | 'filter' | 'mips' | 'anisotropy'>

/** Turns one kind of file into an asset. */
export interface AssetReader<Asset extends object = object> {
  /** In lower case, without the dot. */
  readonly extensions: readonly string[]
  /** Whether the bytes are of this kind. It is asked about files whose extension no reader lists. */
  recognizes?(bytes: Uint8Array): boolean
  read(file: AssetFile): Asset | Promise<Asset>
}

/** A file that is being read, and the way to the files that it names. */
export interface AssetFile {
  /** For messages: the file as it was asked for. */
  readonly name: string
  /** Not empty, and neither a web page nor a Git LFS pointer that came in the file's place. Do not change them. */
  readonly bytes: Uint8Array
  /** What a reader of images hands on to `createTexture`. */
  readonly imageOptions: ImageOptions
  /** Aborts when nobody wants the asset any more. */
  readonly signal: AbortSignal

  /** The bytes as text: UTF-8, UTF-16 with or without a byte-order mark, or failing those, Windows-1252. */
  text(): string
  /**
   * Reads a file that this one names, or a `data:` URL. Backslashes, spaces and percent-encoding are all taken, and a
   * path that leads nowhere is tried again as a bare name beside this file.
   */
  sideFile(reference: string): Promise<AssetFile>
  /**
   * An image that this file names or holds. Assets that name the same image share the texture. If it is missing or
   * broken, that is a warning, and the result is a placeholder: magenta checks, or with `isData`, `undefined`.
   */
  texture(image: string | EmbeddedImage, options?: ImageOptions & { isData?: boolean }): Promise<Texture | undefined>

  /** Notes something that was left out or made up. The same words count once. */
  warn(message: string): void
  /** An error to throw, which names this file and, if given, the line and column. The code is `'INVALID_ASSET'` by default. */
  error(
    problem: string,
    details?: { line?: number; column?: number; code?: ErrorCode; cause?: unknown },
  ): ColonnadeError
}

/** An image that is stored inside another file, for `AssetFile.texture`. */
export interface EmbeddedImage {
  /** For messages. Its kind is told from its bytes. */
  readonly name: string
  readonly bytes: Uint8Array
}
