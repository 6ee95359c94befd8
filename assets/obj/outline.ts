import { MOST_VERTICES, type Topology } from '../../geometry/geometry.ts'
import type { ObjNode, ObjPart } from './data.ts'
import { NumberList } from './number-list.ts'

/** Sorts elements into nodes and parts, by the object, group and material that are in force. */
export class Outline {
  /** Only those with something in them, so that a name which merely heads a list of vertices leaves no trace. */
  readonly nodes: ObjNode[] = []
  private readonly names = { object: '', group: '', material: '' }
  private readonly nodesByPath = new Map<string, number>()
  private readonly partsByKey = new Map<string, ObjPart>()
  private current: ObjPart | undefined

  use(names: Partial<Outline['names']>): void {
    Object.assign(this.names, names)
    this.current = undefined
  }

  add(element: number, topology: Topology, cornerCount: number): void {
    if (!fits(this.current, topology, cornerCount)) this.current = this.partFor(topology, cornerCount)
    this.current.elements.push(element)
    this.current.cornerCount += cornerCount
  }

  private partFor(topology: Topology, cornerCount: number): ObjPart {
    const { object, group, material } = this.names
    const parent = object && group ? this.nodeAt(`${object}\n`, object) : undefined
    const node = this.nodeAt(`${object}\n${group}`, group || object, parent)
    const key = `${node} ${topology} ${material}`
    const known = this.partsByKey.get(key)
    if (fits(known, topology, cornerCount)) return known
    const part = { material, topology, elements: new NumberList(Int32Array), cornerCount: 0 }
    this.partsByKey.set(key, part)
    this.nodes[node].parts.push(part)
    return part
  }

  private nodeAt(path: string, name: string, parent?: number): number {
    const node = this.nodesByPath.get(path) ?? this.nodes.push({ name: name || undefined, parent, parts: [] }) - 1
    this.nodesByPath.set(path, node)
    return node
  }
}

/** Each corner may come to be a vertex of its own, and a geometry holds only so many. */
function fits(part: ObjPart | undefined, topology: Topology, cornerCount: number): part is ObjPart {
  return part?.topology === topology && part.cornerCount + cornerCount <= MOST_VERTICES
}
