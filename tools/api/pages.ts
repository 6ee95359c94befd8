import { join } from 'node:path'
import {
  Application,
  type Context,
  Converter,
  type DeclarationReflection,
  LiteralType,
  makeRecursiveVisitor,
  OptionDefaults,
  type ReferenceType,
  ReflectionKind,
  TSConfigReader,
  TypeScript as ts,
  UnionType,
} from 'typedoc'
import { ENTRIES, ROOT } from '../entries.ts'

// Writes the API pages to site/api/. Any warning fails.
const entries = [...ENTRIES].filter(([path]) => path !== 'colonnade/glsl')
const out = join(ROOT, 'site/api')
const typedoc = await Application.bootstrap(
  {
    name: 'Colonnade',
    entryPoints: entries.map(([, file]) => file.replaceAll('\\', '/')),
    readme: 'none',
    excludeInternal: true,
    modifierTags: [...OptionDefaults.modifierTags, '@friend'],
    excludeProtected: true,
    disableSources: true,
    sort: ['source-order'],
    sortEntryPoints: false,
    navigation: { includeGroups: true },
    groupOrder: ['Functions', 'Variables', '*'],
    // `npm run typecheck` checks the source.
    skipErrorChecking: true,
    tsconfig: join(ROOT, 'tools/tsconfig.types.json'),
  },
  [new TSConfigReader()],
)

// Late, once typedoc has dropped what is @internal, and has made its groups.
const LATE = -1000
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, amend, LATE)
typedoc.converter.on(Converter.EVENT_RESOLVE_END, sortExports, LATE)

const project = await typedoc.convert()
if (project) {
  typedoc.validate(project)
  await typedoc.generateDocs(project, out)
}
if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1

function amend(context: Context): void {
  context.setActiveProgram(context.programs[0])
  for (const module of context.project.children ?? []) {
    const file = context.getSymbolFromReflection(module)?.valueDeclaration?.getSourceFile().fileName ?? ''
    module.name = entries.find(([, entry]) => entry === join(file))?.[0] ?? module.name
    for (const child of module.children ?? []) {
      if (child.kindOf(ReflectionKind.TypeAlias)) spellOutChoices(context, child)
      if (child.kindOf(ReflectionKind.Variable)) listFields(context, child)
    }
  }
  addUnexported(context)
  context.setActiveProgram(undefined)
}

/** Members stay in the order of the source, since a comment may build on the one before. */
function sortExports({ project }: Context): void {
  for (const group of project.children?.flatMap((module) => module.groups ?? []) ?? []) {
    group.children.sort((a, b) => a.name.localeCompare(b.name))
  }
}

/** Shows the strings behind a type such as `keyof typeof PRESETS`. */
function spellOutChoices(context: Context, alias: DeclarationReflection): void {
  const type = context.checker.getDeclaredTypeOfSymbol(context.getSymbolFromReflection(alias) as ts.Symbol)
  if (type.isUnion() && type.types.every((member) => member.isStringLiteral())) {
    alias.type = new UnionType(type.types.map(({ value }) => new LiteralType(value)))
  }
}

/** Gives a component a table of its fields, whose comments typedoc does not show inside a type argument. */
function listFields(context: Context, variable: DeclarationReflection): void {
  const { checker } = context
  const type = checker.getTypeOfSymbol(context.getSymbolFromReflection(variable) as ts.Symbol)
  variable.defaultValue = undefined
  const schema = type.getProperty('schema')
  const fields = schema ? checker.getTypeOfSymbol(schema).getProperties() : []
  if (fields.length === 0) return
  const rows = fields.map((field) => {
    const kind = checker.typeToString(checker.getTypeOfSymbol(field), undefined, ts.TypeFormatFlags.NoTruncation)
    const comment = ts.displayPartsToString(field.getDocumentationComment(checker))
    const cells = [`\`${field.name}\``, `\`${kind.replace(/^readonly /, '')}\``, comment]
    return `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`
  })
  variable.comment?.summary.push({
    kind: 'text',
    text: `\n\n| Field | Type | |\n| --- | --- | --- |\n${rows.join('\n')}`,
  })
  if (variable.type?.type === 'reference') variable.type.typeArguments = undefined
}

/** Gives a page to each of our types that a signature names but no entry exports. */
function addUnexported(context: Context): void {
  const module = context.createDeclarationReflection(ReflectionKind.Module, undefined, undefined, 'Not exported')
  const added = new Set<ts.Symbol>()
  const add = ({ reflection, symbolId }: ReferenceType) => {
    if (reflection || symbolId?.packageName !== 'colonnade') return
    const file = context.program.getSourceFile(join(ROOT, symbolId.packagePath))
    const local = context.checker.resolveName(symbolId.qualifiedName, file, ts.SymbolFlags.All, true)
    const symbol = local && context.checker.getExportSymbolOfSymbol(local)
    if (!symbol || added.has(symbol)) return
    added.add(symbol)
    context.converter.convertSymbol(context.withScope(module), symbol)
  }
  const visitor = makeRecursiveVisitor({ reference: add })
  // Those that are added may name more.
  for (let before = -1; added.size > before; ) {
    before = added.size
    for (const reflection of Object.values(context.project.reflections)) {
      if (
        reflection.isDeclaration() ||
        reflection.isSignature() ||
        reflection.isParameter() ||
        reflection.isTypeParameter()
      ) {
        reflection.type?.visit(visitor)
      }
    }
  }
}
