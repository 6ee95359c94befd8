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
  let privateNames: Set<string>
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
      privateNames = findPrivateNames(program.getSourceFiles().filter((file) => !file.isDeclarationFile))
    },
    transform(_, id) {
      const file = program.getSourceFile(id)
      return file ? { code: shorten(file, checker, privateNames), map: null } : null
    },
  }
}

function shorten(file: ts.SourceFile, checker: ts.TypeChecker, privateNames: ReadonlySet<string>): string {
  let code = ''
  let copied = 0
  forEachName(file, (name) => {
    const { parent } = name
    const isBound = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name
    const isMember = (ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent)) && parent.name === name
    if (!privateNames.has(name.text) || !(isBound || isMember)) return
    const symbol = isBound
      ? checker.getTypeAtLocation(parent.parent).getProperty(name.text)
      : checker.getSymbolAtLocation(name)
    const [field, ...others] = symbol?.declarations?.filter(isPrivateField) ?? []
    if (!field) return
    if (others.length > 0) throw new Error(`${file.fileName} reads "${name.text}" of several classes at once.`)
    const short = `_${fieldsOf(field.parent, checker).indexOf(field).toString(36)}`
    code += file.text.slice(copied, name.getStart(file))
    code += isBound && !parent.propertyName ? `${short}: ${name.text}` : short
    copied = name.end
  })
  return code + file.text.slice(copied)
}

/** Those of its ancestors first, so that a subclass cannot clash. Every class counts from 0, and gzip finds the repeats. */
function fieldsOf(owner: ts.ClassLikeDeclaration, checker: ts.TypeChecker): ts.PropertyDeclaration[] {
  const extended = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
  const base = extended && checker.getTypeAtLocation(extended).symbol?.declarations?.find(ts.isClassLike)
  return [...(base ? fieldsOf(base, checker) : []), ...owner.members.filter(isPrivateField)]
}

/** Asking the checker is slow, so it is asked only about these. */
function findPrivateNames(files: readonly ts.SourceFile[]): Set<string> {
  const names = new Set<string>()
  for (const file of files) {
    forEachName(file, ({ parent, text }) => {
      if (ts.isClassElement(parent) && isPrivateField(parent)) names.add(text)
    })
  }
  return names
}

function forEachName(node: ts.Node, visit: (name: ts.Identifier) => void): void {
  if (ts.isIdentifier(node)) visit(node)
  node.forEachChild((child) => forEachName(child, visit))
}

function isPrivateField(declaration: ts.Declaration): declaration is ts.PropertyDeclaration {
  const isPrivate = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0
  const isFriend = () => ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'friend')
  return ts.isPropertyDeclaration(declaration) && (isPrivate || isFriend())
}
