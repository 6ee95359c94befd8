import { join, resolve } from 'node:path'
import { normalizePath, type Plugin } from 'vite'
import { ROOT } from './entries.ts'
import { readBlocks } from './manual.ts'

export interface Example {
  /** Page and line, such as `docs/world.md:12`. */
  readonly name: string
  /** The path that it would have as a module. No such file exists. */
  readonly file: string
  readonly code: string
  /** The `html` block of its page, if that has one. */
  readonly html?: string
}

/** Every `ts` and `js` block. One that opens with a comment such as `// rules.ts` is that file to the others of its page. */
export function readExamples(): Example[] {
  const blocks = readBlocks()
  const programs = blocks.filter(({ language }) => language === 'ts' || language === 'js')
  return programs.map(({ page, line, language, code }) => {
    const ownName = /^\/\/ ([\w.-]+\.[jt]s)\r?\n/.exec(code)?.[1] ?? `${line}.${language}`
    const html = blocks.find((block) => block.page === page && block.language === 'html')?.code
    return { name: `${page}:${line}`, file: normalizePath(join(ROOT, `${page}.examples`, ownName)), code, html }
  })
}

const LIST = 'virtual:examples'

/** Offers the examples to tests as modules, listed in `virtual:examples`. */
export function examplesPlugin(): Plugin {
  const examples = readExamples()
  const at = (path: string) => examples.find(({ file }) => file === normalizePath(path))
  const find = (id: string) => at(id) ?? at(join(ROOT, id))
  return {
    name: 'colonnade-examples',
    enforce: 'pre',
    resolveId(id, importer) {
      if (id === LIST) return `\0${LIST}`
      return (importer && id.startsWith('./') ? at(resolve(importer, '..', id)) : find(id))?.file
    },
    load(id) {
      if (id !== `\0${LIST}`) return find(id)?.code
      const entries = examples.map(({ name, file, code, html }) => {
        const facts = JSON.stringify({ name, html, needsPage: /\bdocument\b/.test(code) })
        return `{ ...${facts}, run: () => import(${JSON.stringify(file)}) }`
      })
      return `export default [${entries.join(',')}]`
    },
  }
}
