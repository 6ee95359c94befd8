import { show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'
import type { XmlElement } from '../xml/element.ts'

/** How many numbers a file may ask to have made: so many to start with, and so many more for each of its bytes. */
const BUDGET = 2 ** 24
const BUDGET_PER_BYTE = 64

/** A Collada file's elements, and the references between them. */
export class ColladaDocument {
  readonly file: AssetFile
  readonly root: XmlElement
  /** The length of the file's unit. */
  readonly metres: number
  /** By element name and id, since exporters give a node, its geometry and its material the same id. */
  private readonly elements = new Map<string, XmlElement>()
  private readonly ambiguous = new Set<string>()
  private readonly results = new Map<unknown, Map<XmlElement, unknown>>()
  private budget: number

  constructor(root: XmlElement) {
    if (root.name !== 'COLLADA') throw root.error('is the root element, where a Collada file has <COLLADA>')
    this.file = root.file
    this.root = root
    this.budget = BUDGET + BUDGET_PER_BYTE * root.file.bytes.length
    const unit = root.child('asset', 'unit')
    this.metres = unit?.number('meter') ?? 1
    if (unit && Math.fround(this.metres) <= 0) throw unit.error(`must be above 0 metres long; got ${this.metres}`)
    this.index(root)
  }

  /** The element of one of these kinds that an id or a URL such as `#id` names, if there is one. */
  find(url: string, ...kinds: string[]): XmlElement | undefined {
    const id = url.trim().replace(/^#/, '')
    const keys = [id, percentDecoded(id)].flatMap((spelling) => kinds.map((kind) => `${kind} ${spelling}`))
    const key = keys.find((each) => this.elements.has(each))
    if (key === undefined) return undefined
    if (this.ambiguous.has(key)) this.file.warn('Some elements share an id. References to it lead to the first.')
    return this.elements.get(key)
  }

  /** The element that an attribute of `from` refers to. */
  follow(from: XmlElement, attribute: string, ...kinds: string[]): XmlElement {
    const url = from.requireAttribute(attribute)
    const found = this.find(url, ...kinds)
    if (found) return found
    throw from.error(`refers to ${show(url)}, but no ${kinds.map((kind) => `<${kind}>`).join(' or ')} has that id`)
  }

  /** Whether an attribute refers to something in this file. If not, that is a warning. */
  isLocal(from: XmlElement, attribute: string): boolean {
    if (from.requireAttribute(attribute).trim().indexOf('#') <= 0) return true
    this.skip('References to other Collada files')
    return false
  }

  /** What `read` makes of an element, which is worked out once however often the file refers to it. */
  once<Result>(read: (document: ColladaDocument, element: XmlElement) => Result, element: XmlElement): Result {
    const results = this.results.get(read) ?? new Map<XmlElement, unknown>()
    this.results.set(read, results)
    if (!results.has(element)) results.set(element, read(this, element))
    return results.get(element) as Result
  }

  /**
   * Call before making `numbers` numbers, or doing as much work, that the file does not spell out. References let a
   * few bytes ask for any amount; this keeps time and memory in proportion to the file.
   */
  spend(numbers: number, element: XmlElement): void {
    this.budget -= numbers
    if (this.budget >= 0) return
    const problem = `asks for far more data than a file of ${this.file.bytes.length} bytes can hold`
    throw element.error(problem, { code: 'LIMIT_EXCEEDED' })
  }

  /** Warns of a kind of thing, named in the plural, that the engine does not read. */
  skip(things: string): void {
    this.file.warn(`${things} are not supported, and were left out.`)
  }

  private index(element: XmlElement): void {
    if (element.attributes.id !== undefined) {
      const key = `${element.name} ${element.attributes.id.trim()}`
      if (this.elements.has(key)) this.ambiguous.add(key)
      else this.elements.set(key, element)
    }
    for (const child of element.children) this.index(child)
  }
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
