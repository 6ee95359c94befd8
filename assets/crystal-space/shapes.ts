import type { Recipe } from '../scene/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { numbersOf, vectorOf } from './values.ts'

/** A piece of a factory that has one material. */
export interface Shape {
  readonly geometry: Recipe
  /** The largest of its coordinates, whatever its sign. */
  readonly reach: number
  readonly submesh?: XmlElement
  /** Where a box or a sphere stands in its factory. */
  readonly placing?: { position: number[]; scale: number[] }
  /** It is seen from within. */
  readonly isHollow?: boolean
}

/** A row for each vertex, by the name of an array of `createGeometry`. */
type Vertices = Record<string, number[][]>

const BUFFER_AXES = ['c0', 'c1', 'c2']

/** The pieces that the `<params>` of a factory describe. Of an animated sprite, the first frame. */
export function readShapes(params: XmlElement): Shape[] {
  const vertices = readVertices(params)
  const count = vertices.positions.length
  const reach = vertices.positions.reduce((most, point) => Math.max(most, ...point.map(Math.abs)), 0)
  const submeshes = params.all('submesh')
  const meshes = (submeshes.length > 0 ? submeshes : [undefined]).flatMap((submesh): Shape[] => {
    const corners = readCorners(submesh ?? params, params, count)
    return corners.length > 0 ? [{ geometry: gather(vertices, corners), reach, submesh }] : []
  })
  return [...meshes, ...params.all('box').map(readBox), ...params.all('sphere').map(readSphere)]
}

function readVertices(params: XmlElement): Vertices {
  const listed = (params.child('frame') ?? params).all('v')
  const buffer = (name: string) => params.all('renderbuffer').find((each) => each.attributes.name === name)
  const vectors = (name: string) => buffer(name)?.children.map((row) => vectorOf(row, BUFFER_AXES))
  const pairs = (name: string) => buffer(name)?.children.map((row) => numbersOf(row, ['c0', 'c1']))

  const positions = vectors('position') ?? listed.map((vertex) => vectorOf(vertex))
  const normals =
    vectors('normal') ??
    (params.child('n')
      ? params.all('n').map((normal) => vectorOf(normal))
      : listed.map((vertex) => vectorOf(vertex, ['nx', 'ny', 'nz'])))
  const optional = {
    normals: params.child('autonormals') || normals.some((normal) => Math.hypot(...normal) === 0) ? [] : normals,
    uvs: pairs('texture coordinate 0') ?? listed.map((vertex) => numbersOf(vertex, ['u', 'v'])),
    uvs2: pairs('texture coordinate lightmap') ?? [],
  }
  const whole = Object.entries(optional).filter(([, rows]) => rows.length === positions.length)
  return { positions, ...Object.fromEntries(whole) }
}

/** Three for each triangle, turned from clockwise to anticlockwise. */
function readCorners(owner: XmlElement, params: XmlElement, count: number): number[] {
  const indexOf = (element: XmlElement, name: string) => {
    element.requireAttribute(name)
    const index = element.natural(name) ?? 0
    if (index >= count) throw element.error(`names vertex ${index}, but its factory has only ${count}`)
    return index
  }
  const buffer = owner.child('indexbuffer') ?? (owner === params ? params.child('indices') : undefined)
  const corners =
    buffer?.children.map((row) => indexOf(row, 'c0')) ??
    owner.all('t').flatMap((triangle) => ['v1', 'v2', 'v3'].map((name) => indexOf(triangle, name)))
  if (buffer && corners.length % 3 !== 0) throw buffer.error(`has ${corners.length} indices, not three a triangle`)
  return corners.map((_, at) => corners[at + [0, 1, -1][at % 3]])
}

/** Only the vertices that are used, so that each piece has bounds of its own. */
function gather(vertices: Vertices, corners: readonly number[]): Recipe {
  const used = [...new Set(corners)].sort((a, b) => a - b)
  const renumbered = new Map(used.map((vertex, index) => [vertex, index]))
  const arrays = Object.entries(vertices).map(([name, rows]) => [name, used.flatMap((vertex) => rows[vertex])])
  return { type: 'mesh', ...Object.fromEntries(arrays), indices: corners.map((vertex) => renumbered.get(vertex)) }
}

function readBox(box: XmlElement): Shape {
  const [from, to] = [vectorOf(box.requireChild('min')), vectorOf(box.requireChild('max'))]
  const position = from.map((low, axis) => (low + to[axis]) / 2)
  const scale = from.map((low, axis) => Math.abs(to[axis] - low))
  return { geometry: { type: 'box' }, reach: Math.max(...[...from, ...to].map(Math.abs)), placing: { position, scale } }
}

function readSphere(sphere: XmlElement): Shape {
  const radius = sphere.child('radius')
  const scale = radius ? numbersOf(radius, ['x', 'y', 'z']) : new Array(3).fill(sphere.number('radius') ?? 1)
  return {
    geometry: { type: 'sphere', radius: 1 },
    reach: Math.max(...scale),
    placing: { position: vectorOf(sphere.child('center')), scale },
    isHollow: /^(yes|true|on|1)$/i.test(sphere.attributes.reversed ?? ''),
  }
}
