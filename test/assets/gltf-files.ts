import { fileOf } from './support.ts'

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
}
const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0]

const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))

/** Builds a glTF file by hand, so that the reader is not tested against the library that it uses. */
export function createGltf() {
  const json = { asset: { version: '2.0' } }
  const bytes = []

  /** Appends to one of the file's lists, and returns the index. */
  function add(list, item) {
    json[list] ??= []
    return json[list].push(item) - 1
  }

  function view(array, more = {}) {
    const byteOffset = bytes.length
    for (const byte of new Uint8Array(array.buffer, array.byteOffset, array.byteLength)) bytes.push(byte)
    while (bytes.length % 4) bytes.push(0)
    return add('bufferViews', { buffer: 0, byteOffset, byteLength: array.byteLength, ...more })
  }

  /** A plain list is of floats. */
  function accessor(type, values, more = {}) {
    const array = Array.isArray(values) ? new Float32Array(values) : values
    const componentType = COMPONENT_TYPES[array.constructor.name]
    return add('accessors', {
      bufferView: view(array),
      componentType,
      type,
      count: array.length / SIZES[type],
      ...more,
    })
  }

  /** Adds a node with a mesh of one primitive, by default a triangle. */
  function shape({ attributes, ...primitive } = {}, node = {}) {
    const POSITION = attributes?.POSITION ?? accessor('VEC3', TRIANGLE)
    const mesh = add('meshes', { primitives: [{ attributes: { ...attributes, POSITION }, ...primitive }] })
    return add('nodes', { mesh, ...node })
  }

  /** Adds an embedded image, and a texture of it. */
  function texture(image, more = {}) {
    return add('textures', { source: add('images', { bufferView: view(image) }), ...more })
  }

  const withBuffer = (uri) => ({ buffers: [{ byteLength: bytes.length, uri }], ...json })
  return {
    json,
    add,
    view,
    accessor,
    shape,
    texture,
    binary: () => Uint8Array.from(bytes),
    glb: () => fileOf('test.glb', toGlb(JSON.stringify(withBuffer()), bytes)),
    gltf: (uri = `data:application/octet-stream;base64,${toBase64(bytes)}`) =>
      fileOf('test.gltf', JSON.stringify(withBuffer(uri))),
  }
}

export function toGlb(json, binary = [], padding = 32) {
  const text = [...(typeof json === 'string' ? new TextEncoder().encode(json) : json)]
  while (text.length % 4) text.push(padding)
  const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer)
  const header = words(0x46546c67, 2, 28 + text.length + binary.length, text.length, 0x4e4f534a)
  return Uint8Array.from([...header, ...text, ...words(binary.length, 0x004e4942), ...binary])
}

/** A one-texel image in the simplest format that the engine reads. */
export const PPM = new TextEncoder().encode('P3 1 1 255 10 20 30\n')

/** A file with a little of everything that needs no decoder. */
export function createSampler() {
  const file = createGltf()
  const { add, accessor, view } = file
  const baseColorTexture = {
    index: file.texture(PPM, { sampler: add('samplers', { wrapS: 33071 }) }),
    extensions: { KHR_texture_transform: { scale: [2, 2] } },
  }
  const sparse = {
    count: 1,
    indices: { bufferView: view(Uint8Array.of(2)), componentType: 5121 },
    values: { bufferView: view(Float32Array.of(0, 0, 1)) },
  }
  const primitive = {
    attributes: {
      TEXCOORD_0: accessor('VEC2', Uint16Array.of(0, 0, 65535, 0, 0, 65535), { normalized: true }),
      JOINTS_0: accessor('VEC4', new Uint8Array(12)),
      WEIGHTS_0: accessor('VEC4', [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]),
    },
    indices: accessor('SCALAR', Uint16Array.of(0, 1, 2)),
    material: add('materials', { pbrMetallicRoughness: { baseColorTexture }, alphaMode: 'MASK' }),
    targets: [{ POSITION: add('accessors', { componentType: 5126, type: 'VEC3', count: 3, sparse }) }],
  }
  const joint = add('nodes', { name: 'Gelenk ä', matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1] })
  const skinned = file.shape(primitive, { skin: add('skins', { joints: [joint] }), weights: [0.5] })
  const instanced = file.shape(
    { mode: 5 },
    { extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: accessor('VEC3', [1, 1, 1, 2, 2, 2]) } } } },
  )
  const camera = add('cameras', { type: 'perspective', perspective: { yfov: 1, znear: 0.1 } })
  file.json.extensions = { KHR_lights_punctual: { lights: [{ type: 'spot', spot: { innerConeAngle: 0.2 } }] } }
  const top = add('nodes', {
    children: [joint, skinned, instanced],
    camera,
    extensions: { KHR_lights_punctual: { light: 0 } },
  })
  add('animations', {
    samplers: [{ input: accessor('SCALAR', [0, 1]), output: accessor('VEC3', [0, 0, 0, 1, 1, 1]) }],
    channels: [{ sampler: 0, target: { node: joint, path: 'translation' } }],
  })
  file.json.scene = add('scenes', { nodes: [top] })
  return file
}
