import type { GLTF, Mesh, Primitive, PrimitiveTarget } from '@gltf-transform/core'
import { createGeometry, MOST_VERTICES } from '../../geometry/geometry.ts'
import type { ModelMesh } from '../model/data.ts'
import { gather } from '../model/gather.ts'
import { type InfluenceSet, strongestFour } from './influences.ts'
import type { MaterialOf } from './materials.ts'
import type { GltfSource } from './source.ts'
import { renumber, toList } from './topology.ts'

type Surface = Omit<ModelMesh, 'material'>

const INDEX_TYPES = [5121, 5123, 5125]

/** Converts the meshes that are `shown`. Primitives that differ only in material share their geometry. */
export function readMeshes(
  source: GltfSource,
  shown: ReadonlySet<Mesh>,
  materialOf: MaterialOf,
): Map<Mesh, ModelMesh[]> {
  const surfaces = new Map<string, Surface | undefined>()
  const meshes = new Map<Mesh, ModelMesh[]>()
  source.root.listMeshes().forEach((mesh, meshIndex) => {
    if (!shown.has(mesh)) return
    const parts = mesh.listPrimitives().flatMap((primitive, index) => {
      const key = keyOf(source, primitive)
      if (!surfaces.has(key))
        surfaces.set(key, readSurface(source, primitive, `meshes[${meshIndex}].primitives[${index}]`))
      const surface = surfaces.get(key)
      if (!surface) return []
      const isFlat = surface.geometry.topology === 'triangles' && !primitive.getAttribute('NORMAL')
      return { ...surface, material: materialOf(primitive.getMaterial(), isFlat) }
    })
    meshes.set(mesh, parts)
  })
  return meshes
}

function keyOf({ accessors }: GltfSource, primitive: Primitive): string {
  const attributes = [primitive, ...primitive.listTargets()].map((owner) => [
    owner.getName(),
    owner.listSemantics(),
    owner.listAttributes().map(accessors.indexOf),
  ])
  return JSON.stringify([primitive.getMode(), accessors.indexOf(primitive.getIndices()), attributes])
}

function readSurface(source: GltfSource, primitive: Primitive, label: string): Surface | undefined {
  const { file, accessors, spend } = source
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0
  const { topology, indices } = readIndices(source, primitive, count, label)
  if (indices.length === 0) {
    file.warn(`There is nothing to draw in ${label}, so it is left out.`)
    return
  }
  if (Math.min(count, indices.length) > MOST_VERTICES) {
    throw file.error(`${label} has more than ${MOST_VERTICES} vertices. Split it`, { code: 'LIMIT_EXCEEDED' })
  }
  // Many primitives may each draw a little of one large array. Copying all of it for each would be quadratic.
  const used = indices.length < count ? renumber(indices) : undefined

  function read(owner: Primitive | PrimitiveTarget, name: string, ...types: GLTF.AccessorType[]) {
    const accessor = owner.getAttribute(name)
    if (!accessor) return
    const size = accessor.getElementSize()
    spend((used?.length ?? count) * size, label)
    const values = accessors.floats(
      accessor,
      `${owner === primitive ? '' : 'a morph of '}${name} of ${label}`,
      types,
      count,
    )
    return used ? gather(values, size, used) : values
  }

  const normals = read(primitive, 'NORMAL', 'VEC3')
  const geometry = createGeometry({
    topology,
    indices,
    positions: read(primitive, 'POSITION', 'VEC3') ?? [],
    normals,
    // Tangents go with the normals that they were made for.
    tangents: normals && read(primitive, 'TANGENT', 'VEC4'),
    uvs: read(primitive, 'TEXCOORD_0', 'VEC2'),
    uvs2: read(primitive, 'TEXCOORD_1', 'VEC2'),
    colors: read(primitive, 'COLOR_0', 'VEC3', 'VEC4'),
  })

  const sets: InfluenceSet[] = []
  for (let set = 0; ; set++) {
    const [joints, weights] = [read(primitive, `JOINTS_${set}`, 'VEC4'), read(primitive, `WEIGHTS_${set}`, 'VEC4')]
    if (!joints || !weights) break
    sets.push({ joints, weights })
  }
  if (sets.length > 1) file.warn('Where a vertex has more than four joints, only the strongest four move it.')

  const morphTargets = primitive.listTargets().map((target) => ({
    name: target.getName(),
    positions: read(target, 'POSITION', 'VEC3'),
    normals: normals && read(target, 'NORMAL', 'VEC3'),
  }))
  return { geometry, ...(sets.length > 0 && strongestFour(sets)), ...(morphTargets.length > 0 && { morphTargets }) }
}

function readIndices({ file, spend }: GltfSource, primitive: Primitive, vertexCount: number, label: string) {
  const accessor = primitive.getAttribute('POSITION') && primitive.getIndices()
  if (accessor && (accessor.getType() !== 'SCALAR' || !INDEX_TYPES.includes(accessor.getComponentType()))) {
    throw file.error(`the indices of ${label} must be single unsigned integers`)
  }
  const length = accessor?.getCount() ?? vertexCount
  spend(length, label)
  const list = toList(primitive.getMode(), accessor?.getArray() ?? null, length)
  const stray = list.indices.find((index) => index >= vertexCount)
  if (stray === undefined) return list
  throw file.error(`${label} has the index ${stray}, which is out of range: it has ${vertexCount} vertices`)
}
