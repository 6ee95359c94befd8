import { ColonnadeError, checkOptions, show } from '../ecs/errors.ts'
import { readJson } from './files/json.ts'
import type { AssetReader, ImageOptions } from './reader.ts'

/** One URL, or the six of a cube texture. */
type Urls = string | readonly string[]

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
  for (const [name, entry] of Object.entries(manifest.assets)) {
    const full = spellOut(entry)
    checkOptions(`The asset ${show(name)}`, full, ['url', ...IMAGE_OPTIONS])
    const isValid = Array.isArray(full.url) ? full.url.length === 6 && full.url.every(isUrl) : isUrl(full.url)
    if (!isValid)
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        `The asset ${show(name)} needs a URL, or six; got ${show(full.url)}.`,
      )
  }
  return manifest
}

function isUrl(value: unknown): boolean {
  return typeof value === 'string' && value !== ''
}
