import { ColonnadeError, checkOptions, messageOf, show } from '../ecs/errors.ts'
import { createTexture } from '../render/texture.ts'
import { readJson } from './files/json.ts'
import type { AssetReader, ImageOptions } from './reader.ts'

/** One URL, or the six of a cube texture. */
type Urls = string | readonly string[]

/** Where one asset of a manifest is, and for an image, how it is sampled. */
export type ManifestEntry = Urls | ({ readonly url: Urls } & ImageOptions)

/** Names for a game's files, so that its code need not know where they are. */
export interface Manifest {
  readonly version?: 1
  readonly assets: Readonly<Record<string, ManifestEntry>>
}

export const IMAGE_OPTIONS = ['colorSpace', 'wrap', 'filter', 'mips', 'anisotropy']

export const manifestReader: AssetReader<Manifest> = {
  extensions: ['manifest'],
  read: async (file) => checkManifest((await readJson(file, 1)) as unknown as Manifest),
}

export function spellOut(entry: ManifestEntry): { url?: Urls } & ImageOptions {
  return typeof entry === 'string' || Array.isArray(entry) ? { url: entry } : (entry as { url: Urls })
}

export function checkManifest(manifest: Manifest): Manifest {
  checkOptions('A manifest', manifest, ['version', 'assets'])
  if ((manifest.version ?? 1) !== 1)
    throw new ColonnadeError('UNSUPPORTED_ASSET', `A manifest's "version" must be 1; got ${show(manifest.version)}.`)
  checkOptions('A manifest\'s "assets"', manifest.assets, Object.keys(Object(manifest.assets)))
  for (const [name, entry] of Object.entries(manifest.assets)) checkEntry(`The asset ${show(name)}`, spellOut(entry))
  return manifest
}

function checkEntry(label: string, entry: ReturnType<typeof spellOut>): void {
  checkOptions(label, entry, ['url', ...IMAGE_OPTIONS])
  const { url, ...options } = entry
  if (!(Array.isArray(url) ? url.length === 6 && url.every(isUrl) : isUrl(url)))
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} needs a URL, or six; got ${show(url)}.`)
  if (typeof (options.mips ?? true) !== 'boolean')
    throw new ColonnadeError('INVALID_ARGUMENT', `${label}: "mips" must be true or false; got ${show(options.mips)}.`)
  try {
    // Tried on one texel, so that a slip is found now, and not blamed on the image in some later level.
    createTexture({ ...options, source: new Uint8Array(4), width: 1, height: 1 })
  } catch (cause) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${label}: ${messageOf(cause)}`, { cause })
  }
}

function isUrl(value: unknown): boolean {
  return typeof value === 'string' && value !== ''
}
