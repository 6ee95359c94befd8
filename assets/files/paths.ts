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
  if (SCHEME.test(name)) return [new URL(name).href]
  if (base === null && node) return [...new Set([name, decode(name)])].map((path) => node.url.pathToFileURL(path).href)
  return [new URL(name.replaceAll('\\', '/'), base ?? globalThis.document?.baseURI ?? globalThis.location.href).href]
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
  const isWeb = (url: string) => /^https?:/i.test(url)
  const guesses = isWeb(path) && isWeb(owner) ? [path] : []
  const isRelative = !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(path)
  const spellings = [decode(path), path]
  const paths = [...(isRelative ? spellings : []), ...spellings.map(baseName)]
  guesses.push(...paths.map((each) => each.split('/').map(encodeURIComponent).join('/')))
  return [
    ...new Set(
      guesses.filter((guess) => guess && URL.canParse(guess, owner)).map((guess) => new URL(guess, owner).href),
    ),
  ]
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

/** In lower case, without the dot. */
export function extensionOf(url: string): string {
  return /\.([a-z\d]+)$/i.exec(decode(url.replace(/[?#].*/s, '')))?.[1].toLowerCase() ?? ''
}

/** Undoes percent-encoding, where it is that. */
export function decode(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
