import { show } from '../../ecs/errors.ts'
import { createGeometry, type Geometry, MOST_VERTICES } from '../../geometry/geometry.ts'
import { smoothNormals } from '../../geometry/normals.ts'
import { gather } from '../model/gather.ts'
import type { XmlElement } from '../xml/element.ts'
import type { ColladaDocument } from './document.ts'
import { isDoubleSided } from './effects.ts'
import { assemble, PRIMITIVES, readFaces } from './faces.ts'
import { floatsOf, offsetOf, requireInput, type Source, strideOf } from './sources.ts'
import { weld } from './weld.ts'

/** A part of a `<geometry>` that has one material. */
export interface Primitive {
  readonly geometry: Geometry
  /** The symbol to which each instance binds a material. */
  readonly symbol: string | undefined
  /** The file's numbers for the UV sets that became our first and second. */
  readonly uvSets: readonly number[]
  readonly hasNormals: boolean
  readonly doubleSided: boolean
  /** For each vertex, its index among the file's positions, by which a skin's weights are listed. */
  readonly positionIndexes: Int32Array
}

interface Input {
  readonly element: XmlElement
  readonly offset: number
  readonly set: number
}

interface Attribute extends Input {
  readonly source: Source
}

/** The tangents are not needed, since the renderer works out its own. */
const SEMANTICS = /^(POSITION|NORMAL|TEXCOORD|UV|COLOR|(TEX)?(TANGENT|BINORMAL))$/

export function readGeometry(document: ColladaDocument, geometry: XmlElement): Primitive[] {
  const mesh = geometry.child('mesh')
  if (!mesh) document.skip('Splines, convex meshes and boundary representations')
  const doubleSided = geometry.all('extra').some(isDoubleSided)
  return (mesh?.all(...PRIMITIVES) ?? []).flatMap((element) => readPrimitive(document, element, doubleSided) ?? [])
}

function readPrimitive(document: ColladaDocument, element: XmlElement, doubleSided: boolean): Primitive | undefined {
  const stride = strideOf(element)
  const faces = readFaces(element, stride)
  if (faces.corners.length === 0) return undefined

  const { position, normal, color, uvs } = chooseAttributes(document, element)
  const used = [position, normal, color, ...uvs].filter((attribute) => attribute !== undefined)
  const { vertices, firstCorners } = weld(faces.corners, stride, [...new Set(used.map(({ offset }) => offset))])
  if (firstCorners.length > MOST_VERTICES) {
    const problem = `has ${firstCorners.length} vertices, and a mesh can have ${MOST_VERTICES}. Split it`
    throw element.error(problem, { code: 'LIMIT_EXCEEDED' })
  }

  const indexesOf = ({ offset, source }: Attribute) => {
    const indexes = new Int32Array(firstCorners.length)
    for (let vertex = 0; vertex < indexes.length; vertex++) {
      const index = faces.corners[firstCorners[vertex] * stride + offset]
      if (index < 0 || index >= source.count) {
        const name = show(source.element.attributes.id)
        throw element.error(`has the index ${index}, but the source ${name} has ${source.count} items`)
      }
      indexes[vertex] = index
    }
    return indexes
  }
  const valuesOf = (attribute: Attribute, size: number) =>
    gather(attribute.source.values, size, indexesOf(attribute), attribute.source.size)

  const positionIndexes = indexesOf(position)
  const positions = gather(position.source.values, 3, positionIndexes, position.source.size)
  const indices = assemble(element.name, faces, vertices, positions)
  if (indices.length === 0) return undefined
  const topology = element.name.startsWith('line') ? 'lines' : 'triangles'
  const [firstUvs, secondUvs] = uvs.map((attribute) => flipV(valuesOf(attribute, 2)))
  const geometry = createGeometry({
    topology,
    positions,
    indices,
    normals: normal && mendNormals(valuesOf(normal, 3), positions, topology === 'lines' ? [] : indices),
    colors: color && valuesOf(color, Math.min(color.source.size, 4)),
    uvs: firstUvs,
    uvs2: secondUvs,
  })
  const uvSets = uvs.map(({ set }) => set)
  return { geometry, symbol: element.attributes.material, uvSets, hasNormals: !!normal, doubleSided, positionIndexes }
}

function chooseAttributes(document: ColladaDocument, primitive: XmlElement) {
  const vertex = requireInput(primitive, 'VERTEX')
  const shared = document.follow(vertex, 'source', 'vertices')
  document.spend(shared.children.length * 16, primitive)
  const inputAt = (element: XmlElement, offset: number): Input => ({
    element,
    offset,
    set: element.natural('set') ?? 0,
  })
  const inputs = [
    ...primitive.all('input').flatMap((element) => (element === vertex ? [] : inputAt(element, offsetOf(element)))),
    ...shared.all('input').map((element) => inputAt(element, offsetOf(vertex))),
  ].sort((a, b) => a.set - b.set)
  if (inputs.some(({ element }) => !SEMANTICS.test(element.attributes.semantic ?? ''))) {
    document.skip('Custom vertex attributes')
  }

  const choose = (semantics: string[], size: number, most: number, surplus: string): Attribute[] => {
    const matches = inputs.filter(({ element }) => semantics.includes(element.attributes.semantic ?? ''))
    if (matches.length > most) document.skip(surplus)
    // Exporters leave in the inputs of layers that are empty.
    return matches
      .slice(0, most)
      .map((input) => ({ ...input, source: floatsOf(document, input.element, size) }))
      .filter(({ source }) => source.count > 0)
  }
  const position = inputAt(requireInput(shared, 'POSITION'), offsetOf(vertex))
  return {
    position: { ...position, source: floatsOf(document, position.element, 3) },
    normal: choose(['NORMAL'], 3, 1, 'Normals beyond the first set').at(0),
    color: choose(['COLOR'], 3, 1, 'Vertex colours beyond the first set').at(0),
    uvs: choose(['TEXCOORD', 'UV'], 2, 2, 'UV sets beyond the second'),
  }
}

/** Collada's origin is an image's bottom left corner. */
function flipV(uvs: Float32Array): Float32Array {
  for (let v = 1; v < uvs.length; v += 2) uvs[v] = 1 - uvs[v]
  return uvs
}

/** Gives normals a length of 1. Those that have none are taken from the triangles around them. */
function mendNormals(normals: Float32Array, positions: Float32Array, triangles: ArrayLike<number>): Float32Array {
  let smooth: Float32Array | undefined
  for (let x = 0; x < normals.length; x += 3) {
    const length = Math.sqrt(normals[x] ** 2 + normals[x + 1] ** 2 + normals[x + 2] ** 2)
    if (length === 0) smooth ??= smoothNormals(positions, triangles)
    for (let at = x; at < x + 3; at++) normals[at] = length > 0 ? normals[at] / length : smooth?.[at] || 0
  }
  return normals
}
