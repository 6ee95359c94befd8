import { posix } from 'node:path'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import { stripComments } from '../../render/preprocessor/comments.ts'
import { directiveOf, fail } from '../../render/preprocessor/line.ts'
import { shaderModule, specifierOf } from './shader-module.ts'

/** Between a word and a sign, or beside a bracket, comma or semicolon. Two signs stay apart: `a - -b`. */
const NEEDLESS_SPACE =
  /(?<=\w) +(?=[-+*/=<>?:&|])|(?<=[-+*/=<>?:&|]) +(?=\w)|(?<=[,;{}]) +| +(?=[({])|(?<=\)) +(?![\w$])/g

/** The part of Vite's `Plugin` that is used, spelt out so that these types need no particular Vite, or none. */
export interface GlslPlugin {
  name: string
  enforce: 'pre'
  configResolved(config: { root: string; command: string }): void
  transform(
    this: { resolve(specifier: string, importer: string): Promise<object | null> },
    source: string,
    id: string,
  ): Promise<{ code: string; map: { mappings: '' } } | null>
}

// Vite adds `?v=` to files in node_modules. Any other query, such as `?raw`, asks for something else.
const SHADER_ID = /^(.*\.glsl)(?:\?v=\w+)?$/

/** Makes `import shader from './water.glsl'` give a `Shader`, which in development follows edits to its files. */
export function glslPlugin(): GlslPlugin {
  let root = ''
  let isBuild = false
  return {
    name: 'colonnade-glsl',
    enforce: 'pre',
    configResolved(config) {
      root = config.root
      isBuild = config.command === 'build'
    },
    async transform(source, id) {
      const file = SHADER_ID.exec(id)?.[1]
      if (!file) return null
      const name = posix.relative(root, file)
      if (source.includes('\0')) throw new ColonnadeError('SHADER_FAILED', `${name} is not UTF-8. Save it as UTF-8.`)

      const lines = stripComments(source).split('\n')
      const includes = new Set<string>()
      for (const [index, text] of lines.entries()) {
        const [directive, argument = ''] = directiveOf(text)
        const path = /^"(.+)"$/.exec(argument)?.[1]
        if (directive !== 'include' || !path) continue
        const line = { place: `${name}:${index + 1}`, text }
        if (!path.endsWith('.glsl')) fail(line, 'The name of an included file must end in .glsl.')
        if (!(await this.resolve(specifierOf(path), file))) fail(line, `There is no file ${show(path)}.`)
        includes.add(path)
      }
      const text = isBuild ? shrink(lines) : source
      return { code: shaderModule({ name, text, includes: [...includes] }, !isBuild), map: { mappings: '' } }
    },
  }
}

/** Takes out the spaces that mean nothing, and leaves every line at its number. */
function shrink(lines: readonly string[]): string {
  const shrunk = lines.map((line, index) => {
    // After a backslash, the indentation may be all that parts two words. In a directive, any space may matter.
    if (lines[index - 1]?.endsWith('\\')) return line.trimEnd()
    return line.trimStart().startsWith('#') ? line.trim() : line.trim().replace(NEEDLESS_SPACE, '')
  })
  return shrunk.join('\n')
}
