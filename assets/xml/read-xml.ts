import { XmlElement as ParsedElement, parseXml, XmlError, XmlText } from '@rgrove/parse-xml'
import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'
import { XmlElement } from './element.ts'
import { ColumnCounter, createLineCounter } from './lines.ts'
import { type Outline, outline } from './outline.ts'

/** The root element of an XML file. Entities that a DOCTYPE defines are never expanded, nor is anything fetched. */
export function readXml(file: AssetFile): XmlElement {
  const text = file
    .text()
    // The parser would do this, but in quadratic time.
    .replace(/\r\n?/g, '\n')
    // The text is decoded already, and tools write declarations that are misplaced or empty.
    .replace(/^\s*<\?xml\s[^>]*>/, (declaration) => declaration.replace(/[^\n]/g, ' '))

  let document: Outline | undefined
  try {
    document = outline(file, text)
    return parse(file, document)
  } catch (cause) {
    if (cause instanceof ColonnadeError) throw cause
    if (!(cause instanceof XmlError)) throw file.error(`its XML cannot be read: ${messageOf(cause)}`, { cause })
    if (document?.isCutShort) {
      const line = createLineCounter(text)(text.length)
      throw file.error('it ends before its elements are closed, so it was cut short', { line, cause })
    }
    throw file.error(describe(cause), { line: cause.line, column: document && columnOf(document, cause.pos), cause })
  }
}

function parse(file: AssetFile, { markup, runs }: Outline): XmlElement {
  const lineAt = createLineCounter(markup)
  const columns = new ColumnCounter(markup)
  const convert = (parsed: ParsedElement): XmlElement => {
    const element = new XmlElement(file, lineAt(parsed.start), columns.at(parsed.start), parsed.name, parsed.attributes)
    let content = ''
    for (const child of parsed.children) {
      if (child instanceof ParsedElement) element.children.push(convert(child))
      else if (child instanceof XmlText) content += child.text
      else {
        const run = runs.get(child.start)
        if (run) columns.passRun(run, child.start, child.end)
        content += run ?? ''
      }
    }
    element.content = content.trimEnd()
    return element
  }
  // The parser refuses a document that has no root.
  return convert(parseXml(markup, { includeOffsets: true }).root as ParsedElement)
}

function columnOf({ markup, runs }: Outline, offset: number): number {
  const columns = new ColumnCounter(markup)
  for (const [start, run] of runs) if (start < offset) columns.passRun(run, start, markup.indexOf('?>', start) + 2)
  return columns.at(offset)
}

function describe({ message }: XmlError): string {
  const problem = message.slice(0, Math.min(message.indexOf(' (line '), 120))
  const remedy = problem.startsWith('Named entity') ? ' (those of a DOCTYPE are not expanded; write the text out)' : ''
  return `its XML is malformed: ${problem}${remedy}`
}
