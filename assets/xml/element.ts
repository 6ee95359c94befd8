import { type ColonnadeError, type ErrorCode, show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'

/** An element that knows its file and line, so that whoever finds fault with it can say where. */
export class XmlElement {
  readonly file: AssetFile
  readonly line: number
  readonly column: number
  /** Without its namespace prefix. */
  readonly name: string
  readonly attributes: Readonly<Record<string, string | undefined>>
  readonly children: XmlElement[] = []
  /** Its own text, not its children's, without space at the end. */
  content = ''

  constructor(file: AssetFile, line: number, column: number, name: string, attributes: Record<string, string>) {
    this.file = file
    this.line = line
    this.column = column
    this.name = name.slice(name.indexOf(':') + 1)
    this.attributes = attributes
  }

  get text(): string {
    return this.content.trimStart()
  }

  /** The first child of that name; with more names, its child, and so on. */
  child(name: string, ...deeper: string[]): XmlElement | undefined {
    const child = this.children.find((each) => each.name === name)
    return deeper.length > 0 ? child?.child(deeper[0], ...deeper.slice(1)) : child
  }

  /** The children that have any of these names. */
  all(...names: string[]): XmlElement[] {
    return this.children.filter((child) => names.includes(child.name))
  }

  /** The elements of that name at any depth, in the file's order. */
  descendants(name: string, found: XmlElement[] = []): XmlElement[] {
    for (const child of this.children) {
      if (child.name === name) found.push(child)
      child.descendants(name, found)
    }
    return found
  }

  requireChild(name: string): XmlElement {
    const child = this.child(name)
    if (child) return child
    throw this.error(`has no <${name}>`)
  }

  requireAttribute(name: string): string {
    const value = this.attributes[name]
    if (value !== undefined) return value
    throw this.error(`has no "${name}"`)
  }

  /** An attribute that is a finite number, if it is there. */
  number(name: string): number | undefined {
    const written = this.attributes[name]?.trim()
    if (!written) return undefined
    if (Number.isFinite(Math.fround(Number(written)))) return Number(written)
    throw this.error(`has ${show(written)} as its "${name}", which must be a number`)
  }

  /** An attribute that is a whole number from 0, if it is there. */
  natural(name: string): number | undefined {
    const value = this.number(name)
    if (value === undefined || (Number.isInteger(value) && value >= 0)) return value
    throw this.error(`has ${value} as its "${name}", which must be a whole number from 0`)
  }

  /** An error to throw. `predicate` goes on from the element's name: "has no <mesh>". */
  error(predicate: string, details?: { line?: number; code?: ErrorCode }): ColonnadeError {
    const column = details?.line === undefined ? this.column : undefined
    return this.file.error(`<${this.name.slice(0, 80)}> ${predicate}`, { line: this.line, column, ...details })
  }
}
