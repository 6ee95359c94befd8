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
    sortEntryPoints: false,
    groupOrder: ['Functions', 'Variables', '*'],
    // `npm run typecheck` checks the source.
    skipErrorChecking: true,
    tsconfig: join(ROOT, 'tools/tsconfig.types.json'),
  },
  [new TSConfigReader()],
)

typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  // Of a component's field, typedoc would show the type once more, as if that were its default.
  reflection.defaultValue = undefined
  if (reflection.kindOf(ReflectionKind.Module)) nameByImportPath(context, reflection)
  else if (reflection.kindOf(ReflectionKind.TypeAlias | ReflectionKind.Variable)) spellOut(context, reflection)
})
// Late, once typedoc has dropped what is @internal.
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, addUnexported, -1000)

const project = await typedoc.convert()
if (project) {
  typedoc.validate(project)
  await typedoc.generateDocs(project, out)
}
if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1

function nameByImportPath(context: Context, module: DeclarationReflection): void {
  const file = context.getSymbolFromReflection(module)?.valueDeclaration?.getSourceFile().fileName
  module.name = entries.find(([, entry]) => entry === join(file ?? ''))?.[0] ?? module.name
}

/** Shows the choices behind `keyof typeof PRESETS`, and the fields behind `Component<typeof FIELDS>`. */
function spellOut(context: Context, reflection: DeclarationReflection): void {
  const written = (context.getSymbolFromReflection(reflection)?.declarations?.[0] as { type?: ts.TypeNode })?.type
  if (!written?.getText().includes('typeof')) return
  const type = context.checker.getTypeFromTypeNode(written)
  if (reflection.kindOf(ReflectionKind.Variable)) {
    reflection.type = context.converter.convertType(context.withScope(reflection), type)
  } else if (type.isUnion() && type.types.every((member) => member.isStringLiteral())) {
    reflection.type = new UnionType(type.types.map(({ value }) => new LiteralType(value)))
  }
}

/** Gives a page to each of our types that a signature names but no entry exports. */
function addUnexported(context: Context): void {
  const [program] = context.programs
  context.setActiveProgram(program)
  const module = context.createDeclarationReflection(ReflectionKind.Module, undefined, undefined, 'Not exported')
  const added = new Set<ts.Symbol>()
  const add = ({ reflection, symbolId }: ReferenceType) => {
    if (reflection || symbolId?.packageName !== 'colonnade') return
    const file = program.getSourceFile(join(ROOT, symbolId.packagePath))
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
  context.setActiveProgram(undefined)
}
