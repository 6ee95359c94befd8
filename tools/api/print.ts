import ts from 'typescript'
import { type Item, isHidden, type Surface } from './surface.ts'

const LINE_WIDTH = 120

/** The declarations of an item without comments, closed members or the paths of files, none of which is promised. */
export function printItem(item: Item, { choicesOf }: Surface): string {
  const isLeftOut = (node: ts.Node) =>
    isHidden(node) ||
    node.kind === ts.SyntaxKind.ExportKeyword ||
    node.kind === ts.SyntaxKind.DeclareKeyword ||
    (ts.isConstructorDeclaration(node) && !item.isValue)

  function simplify(node: ts.Node): ts.Node | undefined {
    if (isLeftOut(node)) return undefined
    const choices = choicesOf(node)
    if (choices) return unionOf(choices)
    if (ts.isStringLiteral(node)) return ts.factory.createStringLiteral(node.text, true)
    const simpler = ts.visitEachChild(node, simplify, undefined)
    if (ts.isImportTypeNode(simpler) && simpler.qualifier) {
      return ts.factory.createTypeReferenceNode(simpler.qualifier, simpler.typeArguments)
    }
    if (ts.isTupleTypeNode(simpler))
      return ts.setEmitFlags(ts.factory.createTupleTypeNode(simpler.elements), ts.EmitFlags.SingleLine)
    // The compiler orders a union that it has inferred by when it first met each member.
    const members: readonly ts.Node[] = ts.isUnionTypeNode(simpler) ? simpler.types : []
    if (members.length > 0 && members.every(isStringType)) {
      return unionOf(members.map(({ literal }) => literal.text).sort())
    }
    return simpler
  }

  const printer = ts.createPrinter({ removeComments: true })
  const texts = item.declarations.map((declaration) => {
    const text = printer.printNode(
      ts.EmitHint.Unspecified,
      simplify(declaration) as ts.Node,
      declaration.getSourceFile(),
    )
    const lines = text.split(/\r?\n/).map((line) => tidy(line))
    return `${ts.isVariableDeclaration(declaration) ? 'const ' : ''}${lines.join('\n')}`
  })
  // The parts of a merged interface come in the order of imports, where that of overloads has a meaning.
  if (item.declarations.every(ts.isInterfaceDeclaration)) texts.sort()
  const isClassType = !item.isValue && item.declarations.some(ts.isClassDeclaration)
  return `${isClassType ? '// Only a type.\n' : ''}${texts.join('\n')}`
}

function isStringType(node: ts.Node): node is ts.LiteralTypeNode & { literal: ts.StringLiteral } {
  return ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal)
}

function unionOf(strings: readonly string[]): ts.TypeNode {
  const { createUnionTypeNode, createLiteralTypeNode, createStringLiteral } = ts.factory
  return createUnionTypeNode(strings.map((text) => createLiteralTypeNode(createStringLiteral(text, true))))
}

/** Gives a line the project's style, and each member of a long union a line, so that a diff shows which one changed. */
function tidy(printed: string): string {
  const line = printed.replace(/^ +/, (indent) => indent.slice(indent.length / 2)).replace(/;$/, '')
  if (line.length <= LINE_WIDTH || !/^type \w+ = [^(<{]*$/.test(line)) return line
  return line.replace(' = ', ' = | ').replaceAll(' | ', '\n  | ')
}
