import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { normalizePath, type Plugin } from 'vite'
import { ROOT } from './entries.ts'

export interface Example {
  /** Page and line, such as `docs/world.md:12`. */
  readonly name: string
  /** The path that it would have as a module. No such file exists. */
  readonly file: string
  readonly code: string
}

/** Every `ts` block of the README and the manual. */
export function readExamples(): Example[] {
  const manual = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'))
  return ['README.md', ...manual.map((name) => `docs/${name}`)].flatMap((page) => {
    const text = readFileSync(join(ROOT, page), 'utf8')
    return Array.from(text.matchAll(/^```ts\r?\n(.*?)^```/gms), (match) => {
      const line = text.slice(0, match.index).split('\n').length
      return { name: `${page}:${line}`, file: normalizePath(join(ROOT, `${page}.${line}.ts`)), code: match[1] }
    })
  })
}

const LIST = 'virtual:examples'

/** Offers the examples to tests as modules, listed in `virtual:examples`. */
export function examplesPlugin(): Plugin {
  const examples = readExamples()
  const find = (id: string) => examples.find(({ file }) => file === id || file === normalizePath(join(ROOT, id)))
  return {
    name: 'colonnade-examples',
    enforce: 'pre',
    resolveId: (id) => (id === LIST ? `\0${LIST}` : find(id)?.file),
    load(id) {
      if (id !== `\0${LIST}`) return find(id)?.code
      const entries = examples.map(({ name, file, code }) => {
        return `{ name: '${name}', needsPage: ${/\bdocument\b/.test(code)}, run: () => import(${JSON.stringify(file)}) }`
      })
      return `export default [${entries.join(',')}]`
    },
  }
}
