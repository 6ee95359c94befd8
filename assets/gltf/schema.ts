import type { AssetFile } from '../reader.ts'
import {
  clamped,
  flag,
  indexInto,
  isObject,
  listOf,
  number,
  object,
  oneOf,
  optional,
  recordOf,
  type Shape,
  text,
  vector,
  where,
  whole,
  withDefault,
} from './shape.ts'

/** The part of glTF 2.0 that the engine reads, with every type and every index known to be right. */
export type GltfJson = ReturnType<typeof gltf>

export function checkSchema(file: AssetFile, json: Record<string, unknown>): GltfJson {
  const lights = Object(Object(json.extensions).KHR_lights_punctual).lights
  return gltf(json, '', {
    lengthOf(name) {
      const list = name === 'lights' ? lights : json[name]
      return Array.isArray(list) ? list.length : 0
    },
    error: (problem) => file.error(problem),
  })
}

/** In metres. The engine's cameras cannot see for ever, as glTF's may. */
const FARTHEST = 100_000

const name = optional(text)
const offset = withDefault(whole, 0)
const share = optional(clamped(0, 1))
const positive = where(number, (value) => Math.fround(value) <= 0 && `must be above 0; got ${value}`)
const accessorIndex = indexInto('accessors')
const viewIndex = indexInto('bufferViews')
const nodeIndex = indexInto('nodes')
const extensions = <Fields>(fields: { [Key in keyof Fields]: Shape<Fields[Key]> }) => withDefault(object(fields), {})

const meshopt = optional(
  object({
    buffer: indexInto('buffers'),
    byteOffset: offset,
    byteLength: whole,
    byteStride: whole,
    count: whole,
    mode: oneOf('ATTRIBUTES', 'TRIANGLES', 'INDICES'),
    filter: withDefault(oneOf('NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR'), 'NONE'),
  }),
)

const bufferView = object({
  buffer: indexInto('buffers'),
  byteOffset: offset,
  byteLength: whole,
  byteStride: optional(whole),
  extensions: extensions({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }),
})

const accessor = object({
  bufferView: optional(viewIndex),
  byteOffset: offset,
  componentType: oneOf(5120, 5121, 5122, 5123, 5125, 5126),
  normalized: optional(flag),
  count: whole,
  type: oneOf('SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4'),
  sparse: optional(
    object({
      count: whole,
      indices: object({ bufferView: viewIndex, byteOffset: offset, componentType: oneOf(5121, 5123, 5125) }),
      values: object({ bufferView: viewIndex, byteOffset: offset }),
    }),
  ),
})

const image = where(
  object({ name, uri: optional(text), bufferView: optional(viewIndex) }),
  ({ uri, bufferView }) => !uri && bufferView === undefined && 'has neither a uri nor a bufferView',
)

const sampler = object({
  magFilter: optional(whole),
  minFilter: optional(whole),
  wrapS: optional(whole),
  wrapT: optional(whole),
})

const otherSource = optional(object({ source: optional(indexInto('images')) }))
const texture = object({
  sampler: optional(indexInto('samplers')),
  source: optional(indexInto('images')),
  extensions: extensions({ KHR_texture_basisu: otherSource, EXT_texture_webp: otherSource }),
})

const map = optional(
  object({
    index: indexInto('textures'),
    texCoord: optional(whole),
    scale: optional(number),
    strength: share,
    extensions: extensions({
      KHR_texture_transform: optional(
        object({
          offset: optional(vector(2)),
          scale: optional(vector(2)),
          rotation: optional(number),
          texCoord: optional(whole),
        }),
      ),
    }),
  }),
)

const material = object({
  name,
  pbrMetallicRoughness: optional(
    object({
      baseColorFactor: optional(vector(4)),
      baseColorTexture: map,
      metallicFactor: share,
      roughnessFactor: share,
      metallicRoughnessTexture: map,
    }),
  ),
  normalTexture: map,
  occlusionTexture: map,
  emissiveTexture: map,
  emissiveFactor: optional(vector(3)),
  alphaMode: optional(oneOf('OPAQUE', 'MASK', 'BLEND')),
  alphaCutoff: optional(clamped(0)),
  doubleSided: optional(flag),
  extensions: extensions({
    KHR_materials_unlit: optional(object({})),
    KHR_materials_emissive_strength: optional(object({ emissiveStrength: optional(clamped(0)) })),
    KHR_materials_ior: optional(object({ ior: optional(number) })),
    KHR_materials_transmission: optional(object({ transmissionFactor: share, transmissionTexture: map })),
    KHR_materials_volume: optional(
      object({
        thicknessFactor: optional(clamped(0)),
        thicknessTexture: map,
        attenuationColor: optional(vector(3)),
        attenuationDistance: optional(clamped(0)),
      }),
    ),
    KHR_materials_clearcoat: optional(
      object({
        clearcoatFactor: share,
        clearcoatTexture: map,
        clearcoatRoughnessFactor: share,
        clearcoatRoughnessTexture: map,
        clearcoatNormalTexture: map,
      }),
    ),
  }),
})

const ATTRIBUTES = /^(POSITION|NORMAL|TANGENT|TEXCOORD_[01]|COLOR_0|(JOINTS|WEIGHTS)_\d)$/

const primitive = object({
  attributes: recordOf(ATTRIBUTES, accessorIndex),
  indices: optional(accessorIndex),
  material: optional(indexInto('materials')),
  mode: optional(oneOf(0, 1, 2, 3, 4, 5, 6)),
  targets: listOf(recordOf(/^(POSITION|NORMAL)$/, accessorIndex)),
  extensions: extensions({
    KHR_draco_mesh_compression: optional(object({ bufferView: viewIndex, attributes: recordOf(ATTRIBUTES, whole) })),
  }),
})

/** Extras may hold anything, so what is not a name is passed over. */
const meshExtras: Shape<{ targetNames: string[] }> = (extras) => {
  const names = isObject(extras) && Array.isArray(extras.targetNames) ? extras.targetNames : []
  return { targetNames: names.map((name) => (typeof name === 'string' ? name : '')) }
}

const mesh = object({ name, primitives: listOf(primitive), weights: listOf(number), extras: meshExtras })

const camera = where(
  object({
    type: oneOf('perspective', 'orthographic'),
    perspective: optional(object({ yfov: clamped(1e-4, 3.14), znear: positive, zfar: withDefault(number, FARTHEST) })),
    orthographic: optional(
      object({
        ymag: where(number, (ymag) => Math.fround(ymag) === 0 && 'cannot be 0'),
        znear: number,
        zfar: number,
      }),
    ),
  }),
  (camera) => {
    const lens = camera[camera.type]
    if (!lens) return `lacks "${camera.type}"`
    return lens.zfar <= lens.znear && `has a zfar of ${lens.zfar}, which is not beyond its znear of ${lens.znear}`
  },
)

const light = object({
  type: oneOf('directional', 'point', 'spot'),
  color: optional(vector(3)),
  intensity: optional(clamped(0)),
  range: optional(clamped(0)),
  spot: optional(
    object({ innerConeAngle: optional(clamped(0)), outerConeAngle: optional(clamped(1e-4, Math.PI / 2)) }),
  ),
})

const node = object({
  name,
  children: listOf(nodeIndex),
  matrix: optional(vector(16)),
  translation: optional(vector(3)),
  rotation: optional(vector(4)),
  scale: optional(vector(3)),
  mesh: optional(indexInto('meshes')),
  skin: optional(indexInto('skins')),
  camera: optional(indexInto('cameras')),
  weights: listOf(number),
  extensions: extensions({
    KHR_lights_punctual: optional(object({ light: indexInto('lights') })),
    EXT_mesh_gpu_instancing: optional(
      object({ attributes: recordOf(/^(TRANSLATION|ROTATION|SCALE)$/, accessorIndex) }),
    ),
  }),
})

const skin = object({
  name,
  joints: where(listOf(nodeIndex), (joints) => new Set(joints).size < joints.length && 'names a node twice'),
  inverseBindMatrices: optional(accessorIndex),
})

const animation = where(
  object({
    name,
    samplers: listOf(
      object({
        input: accessorIndex,
        output: accessorIndex,
        interpolation: optional(oneOf('STEP', 'LINEAR', 'CUBICSPLINE')),
      }),
    ),
    channels: listOf(object({ sampler: whole, target: object({ node: optional(nodeIndex), path: text }) })),
  }),
  ({ samplers, channels }) => {
    const stray = channels.find(({ sampler }) => sampler >= samplers.length)
    return !!stray && `names sampler ${stray.sampler}, which is out of range: it has ${samplers.length}`
  },
)

const gltf = object({
  buffers: listOf(object({ uri: optional(text) })),
  bufferViews: listOf(bufferView),
  accessors: listOf(accessor),
  images: listOf(image),
  samplers: listOf(sampler),
  textures: listOf(texture),
  materials: listOf(material),
  meshes: listOf(mesh),
  cameras: listOf(camera),
  extensions: extensions({ KHR_lights_punctual: optional(object({ lights: listOf(light) })) }),
  nodes: listOf(node),
  skins: listOf(skin),
  animations: listOf(animation),
  scenes: listOf(object({ nodes: listOf(nodeIndex) })),
  scene: optional(indexInto('scenes')),
})
