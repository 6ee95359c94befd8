import { existsSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'

/** A relative path in quotes, as imports, includes, style sheets and asset URLs have. */
const REFERENCE = /["'](\.\.?\/[\w./-]+\.(?:ts|glsl|css|jsonc?))(?:\?\w+)?["']/g

/** The text of a demo's page and of all that it leads to, by path from `root`: its entry first, shared files last. */
export function filesOf(root: string, demo: string): [path: string, text: string][] {
  const texts = new Map<string, string>()
  function visit(path: string): void {
    const file = join(root, path)
    if (texts.has(path) || !existsSync(file)) return
    const text = readFileSync(file, 'utf8')
    texts.set(path, text)
    for (const [, target] of text.matchAll(REFERENCE)) visit(posix.join(posix.dirname(path), target))
  }
  visit(`${demo}/index.html`)

  const rank = (path: string) => (path === `${demo}/main.ts` ? 0 : path.startsWith(`${demo}/`) ? 1 : 2)
  const folder = posix.dirname
  return [...texts].sort(([a], [b]) => rank(a) - rank(b) || folder(a).localeCompare(folder(b)) || a.localeCompare(b))
}
