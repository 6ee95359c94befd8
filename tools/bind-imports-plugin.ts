import type { Plugin } from 'vite'

const NAMED_IMPORT = /^import (\{[^}]*\}) from ("(?:\.|colonnade)[^"]*");$/gm

/**
 * In Node, Vitest turns each use of an imported name into a call of a getter, which V8 cannot see through. This reads
 * our own imports once, into constants. That means the same, since we have no cycles and export no variables.
 */
export function bindImportsPlugin(): Plugin {
  return {
    name: 'colonnade-bind-imports',
    enforce: 'post',
    transform(source, id) {
      if (!id.endsWith('.ts')) return null
      const code = source.replace(NAMED_IMPORT, (_, names: string, path: string, at: number) => {
        return `import * as __module${at} from ${path}; const ${names.replaceAll(' as ', ': ')} = __module${at};`
      })
      return { code, map: null }
    },
  }
}
