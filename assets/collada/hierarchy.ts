import { show } from '../../ecs/errors.ts'
import type { XmlElement } from '../xml/element.ts'
import type { ColladaDocument } from './document.ts'

const MOST_NODES = 500_000
const MOST_DEPTH = 1000

/** One appearance of a node in the scene. `<instance_node>` lets a node have many. */
export interface Place {
  readonly element: XmlElement
  readonly parent: number | undefined
  /** Places are listed depth first, so those under this one follow it, up to here. */
  readonly end: number
}

export type NodeKey = 'sid' | 'id' | 'name'

/** A visual scene with its instanced nodes written out. Place 0 is the scene itself. */
export class Hierarchy {
  readonly places: Place[] = []
  private readonly byElement = new Map<XmlElement, number[]>()
  private readonly byKey = new Map<string, number[]>()

  constructor(document: ColladaDocument, scene: XmlElement) {
    const sizes = measure(document, scene)
    const waiting: { element: XmlElement; parent?: number }[] = [{ element: scene }]
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { element, parent } = next
      const place = this.places.length
      this.places.push({ element, parent, end: place + (sizes.get(element) ?? 1) })
      append(this.byElement, element, place)
      for (const key of document.once(keysOf, element)) if (place > 0) append(this.byKey, key, place)
      for (const child of document.once(childrenOf, element).toReversed())
        waiting.push({ element: child, parent: place })
    }
  }

  placesOf(node: XmlElement): readonly number[] {
    return this.byElement.get(node) ?? []
  }

  /** The first place, at or under `scope`, of a node whose `key` is `value`. */
  findUnder(scope: number, key: NodeKey, value: string): number | undefined {
    const places = this.byKey.get(`${key} ${value}`) ?? []
    let low = 0
    for (let high = places.length; low < high; ) {
      const middle = (low + high) >>> 1
      if (places[middle] < scope) low = middle + 1
      else high = middle
    }
    return places[low] < this.places[scope].end ? places[low] : undefined
  }

  /** A place and those above it, nearest first. */
  lineage(place: number): number[] {
    const lineage = []
    for (let at: number | undefined = place; at !== undefined; at = this.places[at].parent) lineage.push(at)
    return lineage
  }
}

/** Counts the places under each node without making any, so a file that doubles them at each level costs nothing. */
function measure(document: ColladaDocument, scene: XmlElement): Map<XmlElement, number> {
  const sizes = new Map<XmlElement, number>()
  const path = new Set<XmlElement>()
  const sizeOf = (node: XmlElement): number => {
    const known = sizes.get(node)
    if (known !== undefined) return known
    if (path.has(node)) {
      const cycle = [...path, node].slice([...path].indexOf(node)).map((each) => show(nameOf(each) ?? ''))
      throw node.error(`contains itself, in a cycle: ${cycle.slice(0, 12).join(' > ')}`)
    }
    if (path.size > MOST_DEPTH) throw node.error(`is nested more than ${MOST_DEPTH} deep`, { code: 'LIMIT_EXCEEDED' })
    path.add(node)
    let size = 1
    for (const child of document.once(childrenOf, node)) size += sizeOf(child)
    path.delete(node)
    if (size > MOST_NODES) throw node.error(`comes to more than ${MOST_NODES} nodes`, { code: 'LIMIT_EXCEEDED' })
    sizes.set(node, size)
    return size
  }
  sizeOf(scene)
  return sizes
}

export function nameOf({ attributes }: XmlElement): string | undefined {
  return attributes.name ?? attributes.id ?? attributes.sid
}

function childrenOf(document: ColladaDocument, node: XmlElement): XmlElement[] {
  return node.all('node', 'instance_node').flatMap((child) => {
    if (child.name === 'node') return child
    return document.isLocal(child, 'url') ? document.follow(child, 'url', 'node') : []
  })
}

function keysOf(_: ColladaDocument, { attributes }: XmlElement): string[] {
  return ['sid', 'id', 'name'].flatMap((key) => (attributes[key] === undefined ? [] : `${key} ${attributes[key]}`))
}

function append<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  const list = lists.get(key)
  if (list) list.push(item)
  else lists.set(key, [item])
}
