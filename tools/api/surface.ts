import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'

/** One name of the API. Overloads and merged interfaces have several declarations. */
export interface Item {
  name: string
  declarations: ts.Declaration[]
  /** Whether a program can use it as a value. A class that is exported with `type` cannot be. */
  isValue: boolean
}

/** What one import path of the package promises. */
export interface Entry {
  /** Such as `colonnade/physics`. */
  path: string
  /** The file that runs when it is imported. */
  script: string
  exports: Item[]
  /** What no entry exports, but the types of this one lead to. Each is under the first entry that does. */
  reached: Item[]
  /** What its types import from other packages. */
  foreign: string[]
  /** Its `declare module '*.glsl'` and the like. */
  ambient: ts.ModuleDeclaration[]
}

export interface Surface {
  /** The package's. */
  folder: string
  entries: Entry[]
  /** The strings of a type such as `keyof typeof PRESETS`: they are promised, and the table behind them is not. */
  choicesOf(node: ts.Node): string[] | undefined
}

/** Reads the API from the declarations of the built package in `folder`, which is all that a user sees. */
export function readSurface(folder: string): Surface {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const files = Object.entries<{ types: string; default: string }>(manifest.exports).map(([subpath, target]) => ({
    path: `${manifest.name}${subpath.slice(1)}`,
    file: join(folder, target.types),
    script: join(folder, target.default),
  }))
  const options = { module: ts.ModuleKind.NodeNext, lib: ['lib.es5.d.ts'], strict: true, types: [] }
  const program = ts.createProgram({ rootNames: files.map(({ file }) => file), options })
  const checker = program.getTypeChecker()
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const isOurs = (node: ts.Node) => relative(folder, node.getSourceFile().fileName).startsWith('dist')

  function choicesOf(node: ts.Node): string[] | undefined {
    const isDerived =
      ts.isIndexedAccessTypeNode(node) || ts.isTypeOperatorNode(node) || ts.isTemplateLiteralTypeNode(node)
    if (!isDerived || !node.getText().includes('typeof')) return undefined
    const type = checker.getTypeFromTypeNode(node)
    const members = type.isUnion() ? type.types : [type]
    return members.every((member) => member.isStringLiteral()) ? members.map(({ value }) => value).sort() : undefined
  }

  const seen = new Set<ts.Declaration>()
  const entries = files.map(({ path, file, script }): Entry => {
    const source = program.getSourceFile(file) as ts.SourceFile
    const module = checker.getSymbolAtLocation(source)
    const exports = (module ? checker.getExportsOfModule(module) : []).map((symbol) => {
      const { declarations = [], flags } = resolve(symbol)
      for (const declaration of declarations) seen.add(declaration)
      const isTypeOnly = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration)
      return { name: symbol.name, declarations, isValue: (flags & ts.SymbolFlags.Value) !== 0 && !isTypeOnly }
    })
    const ambient = module ? [] : source.statements.filter(ts.isModuleDeclaration)
    return { path, script, exports: exports.sort(byName), reached: [], foreign: [], ambient }
  })

  for (const entry of entries) {
    const follow = (node: ts.Node): void => {
      if (isHidden(node) || choicesOf(node)) return
      node.forEachChild(follow)
      const name = referredName(node)
      if (!name) return
      const symbol = checker.getSymbolAtLocation(name)
      const from = packageOf(node, symbol)
      if (from) entry.foreign.push(`${name.getText()} from ${from}`)
      if (from || !symbol) return
      const { declarations = [], name: declared } = resolve(symbol)
      const [first] = declarations
      if (!first || seen.has(first) || !isOurs(first) || !isTopLevel(first)) return
      seen.add(first)
      entry.reached.push({ name: declared, declarations, isValue: false })
      declarations.forEach(follow)
    }
    for (const { declarations } of entry.exports) declarations.forEach(follow)
    entry.reached.sort(byName)
    entry.foreign = [...new Set(entry.foreign)].sort()
  }
  return { folder, entries, choicesOf }
}

/** Whether a member of a class is closed to users. */
export function isHidden(node: ts.Node): boolean {
  const closed = ts.ModifierFlags.Private | ts.ModifierFlags.Protected
  return ts.isClassElement(node) && (ts.getCombinedModifierFlags(node) & closed) !== 0
}

/** The name, up to any dot, by which a piece of a type refers to a declaration. */
function referredName(node: ts.Node): ts.Node | undefined {
  let name: ts.Node | undefined
  if (ts.isTypeReferenceNode(node)) name = node.typeName
  else if (ts.isTypeQueryNode(node)) name = node.exprName
  else if (ts.isImportTypeNode(node)) name = node.qualifier ?? node.argument
  else if (ts.isExpressionWithTypeArguments(node) || ts.isComputedPropertyName(node)) name = node.expression
  while (name && ts.isQualifiedName(name)) name = name.left
  while (name && ts.isPropertyAccessExpression(name)) name = name.expression
  return name
}

/** The other package that a reference is imported from, if it is. */
function packageOf(reference: ts.Node, symbol?: ts.Symbol): string | undefined {
  const specifier = ts.isImportTypeNode(reference)
    ? reference.argument
    : ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier
  const path = specifier?.getText().slice(1, -1)
  return path?.startsWith('.') ? undefined : path
}

function isTopLevel(declaration: ts.Declaration): boolean {
  return ts.isVariableDeclaration(declaration) || ts.isSourceFile(declaration.parent)
}

// By code unit, since `localeCompare` depends on the machine.
function byName(a: Item, b: Item): number {
  const [left, right] = [a, b].map(({ name }) => `${name.toLowerCase()} ${name}`)
  return left < right ? -1 : Number(left > right)
}
