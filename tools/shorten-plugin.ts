import { join, resolve } from 'node:path'
import ts from 'typescript'
import type { Plugin } from 'vite'
import { ROOT } from './entries.ts'

/**
 * Gives the private fields of classes short names; methods keep theirs, for stack traces. A user's minifier cannot know
 * that they are private, and `#names` would start each as `undefined`, after which V8 boxes the numbers in it.
 * A field tagged `@friend` counts as private: it is open only so that the code which saves it can live in another file.
 */
export function shortenPlugin(entries: readonly string[]): Plugin {
  let program: ts.Program
  let checker: ts.TypeChecker
  let shortNames: Map<string, string>
  return {
    name: 'colonnade-shorten',
    enforce: 'pre',
    buildStart() {
      const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
      const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
      program = ts.createProgram(
        entries.map((entry) => resolve(ROOT, entry)),
        { ...options, types: [] },
      )
      // This also tells each node its parent.
      checker = program.getTypeChecker()
      shortNames = chooseNames(program.getSourceFiles().filter((file) => !file.isDeclarationFile))
    },
    transform(_, id) {
      const file = program.getSourceFile(id)
      return file ? { code: shorten(file, checker, shortNames), map: null } : null
    },
  }
}

/** One short name for each long one, whatever the class, so that a subclass cannot clash and gzip finds repeats. */
function chooseNames(files: readonly ts.SourceFile[]): Map<string, string> {
  const uses = new Map<string, number>()
  for (const file of files) {
    forEachName(file, ({ parent, text }) => {
      if (ts.isClassElement(parent) && isPrivateField(parent)) uses.set(text, (uses.get(text) ?? 0) + 1)
    })
  }
  const commonFirst = [...uses].sort((a, b) => b[1] - a[1])
  return new Map(commonFirst.map(([name], rank) => [name, `_${rank.toString(36)}`]))
}

function shorten(file: ts.SourceFile, checker: ts.TypeChecker, shortNames: ReadonlyMap<string, string>): string {
  let code = ''
  let copied = 0
  forEachName(file, (name) => {
    const short = shortNames.get(name.text)
    const { parent } = name
    const isBound = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name
    const isMember = (ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent)) && parent.name === name
    if (!short || !(isBound || isMember)) return
    const symbol = isBound
      ? checker.getTypeAtLocation(parent.parent).getProperty(name.text)
      : checker.getSymbolAtLocation(name)
    if (!symbol?.declarations?.some(isPrivateField)) return
    code += file.text.slice(copied, name.getStart(file))
    code += isBound && !parent.propertyName ? `${short}: ${name.text}` : short
    copied = name.end
  })
  return code + file.text.slice(copied)
}

function forEachName(node: ts.Node, visit: (name: ts.Identifier) => void): void {
  if (ts.isIdentifier(node)) visit(node)
  node.forEachChild((child) => forEachName(child, visit))
}

function isPrivateField(declaration: ts.Declaration): boolean {
  const isPrivate = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0
  const isFriend = () => ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'friend')
  return ts.isPropertyDeclaration(declaration) && (isPrivate || isFriend())
}
