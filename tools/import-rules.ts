import { posix } from 'node:path'
import ts from 'typescript'

/** A folder may import from itself and from lower layers. */
const LAYERS = [
  ['ecs'],
  ['geometry', 'noise', 'audio'],
  ['render'],
  ['systems'],
  ['assets', 'net'],
  ['app'],
  ['index.ts'],
]

/** These know nothing of entities, and take only the following from `ecs`. */
const ENTITY_FREE = ['geometry', 'noise', 'audio', 'render']
const ENTITY_FREE_IMPORTS = ['ecs/errors.ts', 'ecs/log.ts', 'ecs/color.ts', 'ecs/heap.ts']

const BROWSER_GLOBALS = ['window', 'document', 'navigator', 'localStorage', 'requestAnimationFrame']
const MAY_USE_BROWSER = /^(render|audio|app|demos)\/|^systems\/input\/(page|\w+-source)\.ts$/

export const CHECKED_FOLDERS = [...LAYERS.flat(), 'demos']

interface Import {
  readonly target: string
  readonly typeOnly: boolean
}

/** What breaks the rules of docs/architecture.md. `sources` maps paths from the project's root to their text. */
export function findViolations(sources: ReadonlyMap<string, string>): string[] {
  const violations: string[] = []
  const graph = new Map<string, string[]>()
  for (const [file, text] of sources) {
    const { imports, globals } = scan(file, text)
    for (const { target } of imports) {
      const reason = whyForbidden(file, target)
      if (reason) violations.push(`${file} imports ${target}: ${reason}`)
    }
    if (!MAY_USE_BROWSER.test(file)) violations.push(...globals.map((name) => `${file} uses ${name}, which Node lacks`))
    graph.set(
      file,
      imports.filter(({ typeOnly }) => !typeOnly).map(({ target }) => target),
    )
  }
  return [...violations, ...findCycles(graph)]
}

function whyForbidden(file: string, target: string): string | undefined {
  const [from] = file.split('/')
  const [to] = target.split('/')
  if (from === to) return
  if (from === 'demos') return "a demo imports from 'colonnade', as users do"
  if (ENTITY_FREE.includes(from) && to === 'ecs' && !ENTITY_FREE_IMPORTS.includes(target)) {
    return `${from} knows nothing of entities`
  }
  const layerOf = (folder: string) => LAYERS.findIndex((layer) => layer.includes(folder))
  if (layerOf(to) < 0 || layerOf(to) >= layerOf(from)) return `${to} is not below ${from}`
}

function scan(file: string, text: string): { imports: Import[]; globals: string[] } {
  const imports: Import[] = []
  const globals = new Set<string>()
  const shadowed = new Set<string>()
  function note(specifier: ts.Node | undefined, typeOnly: boolean): void {
    if (!specifier || !ts.isStringLiteral(specifier)) return
    const path = specifier.text.replace(/\?.*/, '')
    if (path.startsWith('.')) imports.push({ target: posix.join(posix.dirname(file), path), typeOnly })
    else if (/^colonnade\b/.test(path) && !file.startsWith('demos/')) imports.push({ target: 'index.ts', typeOnly })
  }
  function visit(node: ts.Node): void {
    if (ts.isImportDeclaration(node)) note(node.moduleSpecifier, node.importClause?.isTypeOnly ?? false)
    else if (ts.isExportDeclaration(node)) note(node.moduleSpecifier, node.isTypeOnly)
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
      note(node.arguments[0], false)
    else if (ts.isIdentifier(node) && BROWSER_GLOBALS.includes(node.text)) {
      if ((node.parent as ts.NamedDeclaration).name !== node) globals.add(node.text)
      else if (ts.isVariableDeclaration(node.parent) || ts.isParameter(node.parent) || ts.isBindingElement(node.parent))
        shadowed.add(node.text)
    }
    node.forEachChild(visit)
  }
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true))
  return { imports, globals: [...globals].filter((name) => !shadowed.has(name)) }
}

function findCycles(graph: ReadonlyMap<string, readonly string[]>): string[] {
  const cycles: string[] = []
  const finished = new Set<string>()
  function walk(file: string, path: readonly string[]): void {
    if (path.includes(file)) {
      cycles.push(`import cycle: ${[...path.slice(path.indexOf(file)), file].join(' -> ')}`)
    } else if (!finished.has(file)) {
      for (const target of graph.get(file) ?? []) walk(target, [...path, file])
      finished.add(file)
    }
  }
  for (const file of graph.keys()) walk(file, [])
  return cycles
}
