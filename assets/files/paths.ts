import { FileError } from './errors.ts'

/** Node's own modules, asked for at run time so that no bundler sees an import of them. */
export function nodeModules() {
  const { process } = globalThis
  if (!process?.getBuiltinModule) return null
  return { fs: process.getBuiltinModule('node:fs/promises'), url: process.getBuiltinModule('node:url') }
}

/** Two letters at least, since `C:` is a drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i

/** Where what a game asks for may be, best guess first. In Node, a string with no scheme is a path on disk. */
export function locate(name: string, base: string | null): string[] {
  const node = nodeModules()
  const path = SCHEME.test(name) ? name : name.replaceAll('\\', '/')
  if (base === null && node && !SCHEME.test(name))
    return [...new Set([name, path, decode(path)])].map((each) => node.url.pathToFileURL(each).href)
  const page = base ?? globalThis.document?.baseURI ?? globalThis.location?.href
  if (!URL.canParse(path, page)) throw new FileError('ASSET_NOT_FOUND', name, 'It is not a valid URL')
  const { href, protocol } = new URL(path, page)
  if (base === null || !isWeb(base) || isWeb(href) || protocol === 'data:') return [href]
  throw new FileError('ASSET_NOT_FOUND', name, 'A file on the web may name only others on the web')
}

/**
 * Where a file that another names may be, best guess first. Exporters write paths of their own machines, encoded or
 * not, so the last guess is the bare name beside the owner. A file on the web may name only others on the web, and
 * one on disk or in memory none that are on the web.
 */
export function locateBeside(reference: string, owner: string): string[] {
  const path = reference.trim().replaceAll('\\', '/')
  if (/^data:/i.test(path)) return [path]
  if (/^(data|blob):/.test(owner)) return []
  const spellings = [decode(path), path]
  const relative = spellings.filter((each) => !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(each))
  const guesses = [...relative, ...spellings.map(baseName)].map(encode)
  // On the web it may be a true URL, with a host or a query.
  if (isWeb(owner) && (isWeb(path) || /^\/\/|\?\w/.test(path))) guesses.unshift(path)
  const urls = guesses.filter((guess) => guess && URL.canParse(guess, owner)).map((guess) => new URL(guess, owner).href)
  return [...new Set(urls)].filter((url) => isWeb(url) === isWeb(owner))
}

/** The way from `base` to `url`; or `url` itself, where they are not on one host or disk. */
export function relativeUrl(url: string, base: string): string {
  const [to, from] = [new URL(url), new URL(base)]
  if (to.protocol !== from.protocol || to.host !== from.host || !to.pathname.startsWith('/')) return url
  const steps = to.pathname.split('/')
  const folders = from.pathname.split('/').slice(0, -1)
  let shared = 0
  while (shared < Math.min(folders.length, steps.length - 1) && folders[shared] === steps[shared]) shared++
  return '../'.repeat(folders.length - shared) + steps.slice(shared).join('/') + to.search
}

function isWeb(url: string): boolean {
  return /^https?:/i.test(url)
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** In lower case, without the dot. */
export function extensionOf(url: string): string {
  return /\.([a-z\d]+)$/i.exec(decode(url.replace(/[?#].*/s, '')))?.[1].toLowerCase() ?? ''
}

export function encode(path: string): string {
  // Half a surrogate pair has no encoding.
  return path
    .replace(/\p{Cs}/gu, '\ufffd')
    .split('/')
    .map(encodeURIComponent)
    .join('/')
}

/** Undoes percent-encoding, where it is that. */
export function decode(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
