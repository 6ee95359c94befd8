import ts from 'typescript'
import type { Item, Surface } from './surface.ts'

/** The one package whose types are a part of ours. Any other must stay free to be upgraded or replaced. */
const SHARED_PACKAGE = 'gl-matrix'

/** What is wrong with an API, whatever the committed report says. */
export function findFaults({ entries }: Surface): string[] {
  const faults: string[] = []
  const meanings = new Map<string, ts.Declaration>()
  for (const { path, exports, reached, foreign } of entries) {
    for (const item of exports) {
      const [declaration] = item.declarations
      if (!declaration) faults.push(`${path}: ${item.name} has no declaration. Is it @internal?`)
      else if (!isDocumented(item)) faults.push(`${path}: ${item.name} has no doc comment.`)
      if ((meanings.get(item.name) ?? declaration) !== declaration) {
        faults.push(`${path}: ${item.name} means something else in another entry.`)
      }
      meanings.set(item.name, declaration)
    }
    for (const { name, declarations } of reached) {
      if (!declarations.some(ts.isClassDeclaration)) continue
      faults.push(`${path}: the class ${name} leaks. Export its type, or mark what leads to it @internal.`)
    }
    for (const type of foreign) {
      if (!type.endsWith(` from ${SHARED_PACKAGE}`)) faults.push(`${path}: ${type} leaks.`)
    }
  }
  return faults
}

/** Each overload needs a comment, and one part of a merged interface. */
function isDocumented({ declarations }: Item): boolean {
  const hasComment = (declaration: ts.Declaration) =>
    ts.getJSDocCommentsAndTags(declaration).some((doc) => ts.isJSDoc(doc) && Boolean(doc.comment))
  return declarations.every(ts.isFunctionDeclaration) ? declarations.every(hasComment) : declarations.some(hasComment)
}
