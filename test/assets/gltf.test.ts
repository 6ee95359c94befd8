import { describe, expect, test } from 'vitest'
import { measureModel } from '../../assets/model/measure.ts'
import { standardMaterial } from '../../index.ts'
import { createGltf, createSampler, PPM, TRIANGLE, toGlb } from './gltf-files.ts'
import { createAssets, fileOf, lookOf } from './support.ts'

const load = (file) => createAssets().assets.loadModel(file)
const meshOf = async (file) => (await load(file.glb())).data.nodes.find(({ meshes }) => meshes).meshes[0]
const near = (values) => values.map((value) => expect.closeTo(value, 4))
const UP = [0, 0, 1, 0, 0, 1, 0, 0, 1]

describe('containers', () => {
  test('a GLB, a data URL and a side file give the same model', async () => {
    const file = createSampler()
    const { assets } = createAssets()
    assets.mount([file.gltf('my%20data.bin'), fileOf('my data.bin', file.binary())])
    const [first, ...others] = [await load(file.glb()), await load(file.gltf()), await assets.loadModel('test.gltf')]
    expect(measureModel(first).triangles).toBe(3)
    expect(first.warnings).toEqual([])
    for (const other of others) expect(measureModel(other)).toEqual(measureModel(first))
  })

  const text = JSON.stringify({ asset: { version: '2.0' }, nodes: [{ name: 'Tür' }] }, null, '\t')
  test.for([
    ['a byte-order mark and CRLF', fileOf('a.gltf', `\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', fileOf('a.GLTF', Buffer.from(`\ufeff${text}`, 'utf16le'))],
    ['Latin-1 in a GLB', fileOf('a.glb', toGlb(Buffer.from(text, 'latin1')))],
    ['a GLB padded with zeros', fileOf('a.glb', toGlb(`${text}\0`, [], 0))],
    ['a GLB named .gltf', fileOf('a.gltf', toGlb(text))],
    [
      'extras nested 10,000 deep',
      fileOf('a.gltf', text.replace('{', `{"extras":${'['.repeat(1e4)}${']'.repeat(1e4)},`)),
    ],
  ])('%s makes no difference', async ([, file]) => {
    expect((await load(file)).data.nodes).toMatchObject([{ name: 'Tür' }])
  })

  test('an unknown optional extension is one warning', async () => {
    const file = createGltf()
    file.json.extensionsUsed = ['ACME_glitter', 'KHR_materials_unlit', 'ACME_glitter']
    for (const _ of [0, 1]) file.shape({ extensions: { ACME_glitter: {} } })
    expect((await load(file.glb())).warnings).toEqual([expect.stringContaining('"ACME_glitter"')])
  })
})

describe('geometry', () => {
  test.for([
    [0, 'points', [0, 1, 2, 3, 4]],
    [1, 'lines', [0, 1, 2, 3]],
    [2, 'lines', [0, 1, 1, 2, 2, 3, 3, 4, 4, 0]],
    [3, 'lines', [0, 1, 1, 2, 2, 3, 3, 4]],
    [4, 'triangles', [0, 1, 2]],
    [5, 'triangles', [0, 1, 2, 1, 3, 2, 2, 3, 4]],
    [6, 'triangles', [1, 2, 0, 2, 3, 0, 3, 4, 0]],
  ])('mode %i gives %s, with and without indices', async ([mode, topology, corners]) => {
    for (const order of [undefined, Uint8Array.of(4, 3, 2, 1, 0)]) {
      const file = createGltf()
      const POSITION = file.accessor(
        'VEC3',
        [0, 1, 2, 3, 4].flatMap((x) => [x, x % 2, 0]),
      )
      file.shape({ mode, attributes: { POSITION }, indices: order && file.accessor('SCALAR', order) })
      const { geometry } = await meshOf(file)
      expect(geometry.topology).toBe(topology)
      expect(Array.from(geometry.indices, (index) => geometry.positions[index * 3])).toEqual(
        corners.map((corner) => order?.[corner] ?? corner),
      )
    }
  })

  test('interleaved attributes are pulled apart', async () => {
    const file = createGltf()
    const bufferView = file.view(Float32Array.of(0, 0, 0, 5, 6, 1, 0, 0, 7, 8, 0, 1, 0, 9, 10), { byteStride: 20 })
    const at = (type, byteOffset) =>
      file.add('accessors', { bufferView, byteOffset, type, componentType: 5126, count: 3 })
    file.shape({ attributes: { POSITION: at('VEC3', 0), TEXCOORD_1: at('VEC2', 12) } })
    const { geometry } = await meshOf(file)
    expect([[...geometry.positions], [...geometry.uvs2]]).toEqual([TRIANGLE, [5, 6, 7, 8, 9, 10]])
  })

  test.for([
    ['values at an offset', { byteOffset: 4 }, [0, 0, 0, 7, 8, 9, 0, 1, 0]],
    ['zeros', { bufferView: undefined }, [0, 0, 0, 7, 8, 9, 0, 0, 0]],
  ])('a sparse accessor replaces items among %s', async ([, base, expected]) => {
    const file = createGltf()
    const sparse = {
      count: 1,
      indices: { bufferView: file.view(Uint16Array.of(1)), componentType: 5123 },
      values: { bufferView: file.view(Float32Array.of(7, 8, 9)) },
    }
    file.shape({ attributes: { POSITION: file.accessor('VEC3', [99, ...TRIANGLE], { count: 3, sparse, ...base }) } })
    expect([...(await meshOf(file)).geometry.positions]).toEqual(expected)
  })

  test('integers are scaled only if normalised', async () => {
    const file = createGltf()
    const normalized = true
    file.shape({
      attributes: {
        POSITION: file.accessor('VEC3', Int16Array.of(0, 0, 0, -300, 0, 0, 0, 300, 0)),
        NORMAL: file.accessor('VEC3', Int8Array.of(0, 0, -128, 0, 0, -127, 0, 0, 127), { normalized }),
        TANGENT: file.accessor('VEC4', new Int16Array(12).fill(32767), { normalized }),
        TEXCOORD_0: file.accessor('VEC2', new Uint16Array(6).fill(13107), { normalized }),
        COLOR_0: file.accessor('VEC3', new Uint8Array(9).fill(51), { normalized }),
      },
    })
    const { positions, normals, tangents, uvs, colors } = (await meshOf(file)).geometry
    expect([positions[3], normals[2], normals[5], normals[8], tangents[0], uvs[0], colors[0], colors[3]]).toEqual(
      near([-300, -1, -1, 1, 1, 0.2, 0.2, 1]),
    )
  })

  test('only triangles without normals are shaded flat, though they share a material', async () => {
    const file = createGltf()
    const material = file.add('materials', {})
    for (const attributes of [{}, { NORMAL: file.accessor('VEC3', UP) }, {}]) file.shape({ material, attributes })
    const materials = (await load(file.glb())).data.nodes.map(({ meshes }) => meshes[0].material)
    expect(materials.map(({ pipeline }) => pipeline.defines.FLAT_SHADING)).toEqual([true, false, true])
    expect(materials[0]).toBe(materials[2])
  })

  test('primitives with the same accessors share a geometry, and one that draws a part keeps only that', async () => {
    const file = createGltf()
    const attributes = { POSITION: file.accessor('VEC3', [9, 9, 9, 8, 8, 8, 7, 7, 7, ...TRIANGLE]) }
    file.shape({ attributes })
    file.shape({ attributes, material: file.add('materials', {}) })
    file.shape({ attributes, indices: file.accessor('SCALAR', Uint8Array.of(3, 4, 5)) })
    const [first, second, part] = (await load(file.glb())).data.nodes.map(({ meshes }) => meshes[0].geometry)
    expect(first).toBe(second)
    expect([...part.positions]).toEqual(TRIANGLE)
  })

  test('a primitive without positions is left out, with a warning', async () => {
    const file = createGltf()
    file.shape()
    file.json.meshes[0].primitives.push({ attributes: {} })
    const model = await load(file.glb())
    expect(measureModel(model).triangles).toBe(1)
    expect(model.warnings).toEqual([expect.stringContaining('meshes[0].primitives[1]')])
  })
})

describe('nodes', () => {
  test.for([
    ['a mirror', [0, 2, 0, 0, 3, 0, 0, 0, 0, 0, 1, 0, 5, 0, 0, 1], [8, 2, 0], 3],
    ['a flattened axis', [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 5, 0, 0, 1], [7, 2, 0], 2],
    ['no size at all', [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5, 0, 0, 1], [5, 0, 0], 0],
  ])('a matrix may hold %s', async ([, matrix, max, area]) => {
    const file = createGltf()
    file.shape({}, { matrix })
    const { bounds, surfaceArea } = measureModel(await load(file.glb()))
    expect([...bounds.min, ...bounds.max, surfaceArea]).toEqual(near([5, 0, 0, ...max, area]))
  })

  test.for([
    ['the default scene', { scene: 1, scenes: [{ nodes: [0] }, { nodes: [2] }] }, ['c', 'b']],
    ['the first scene, if none is the default', { scenes: [{ nodes: [0] }, { nodes: [2, 0] }] }, ['a']],
    ['every node, if there is no scene', {}, ['a', 'c', 'b']],
    ['nothing, for an empty scene', { scenes: [{}] }, []],
  ])('it shows %s', async ([, scenes, names]) => {
    const file = createGltf()
    Object.assign(file.json, scenes, { nodes: [{ name: 'a' }, { name: 'b' }, { name: 'c', children: [1] }] })
    expect((await load(file.glb())).data.nodes.map(({ name }) => name)).toEqual(names)
  })

  test.for([
    [
      [0, 0, 0, 0],
      [1, 1, 0],
    ],
    [
      [0.5, 0, 0, 0.5],
      [1, 0.5, 0.5],
    ],
  ])('the rotation %j, which is not of unit length, acts as its matrix would', async ([rotation, max]) => {
    const file = createGltf()
    file.shape({}, { rotation })
    expect(measureModel(await load(file.glb())).bounds.max).toEqual(near(max))
  })

  test('nodes may be nested 1,024 deep', async () => {
    const file = createGltf()
    file.shape()
    for (let child = 0; child < 1023; child++) file.add('nodes', { children: [child], translation: [1, 0, 0] })
    const { assets, world } = createAssets()
    const model = await assets.loadModel(file.glb())
    expect(measureModel(model).bounds.min[0]).toBe(1023)
    expect(world.isAlive(world.spawn(model))).toBe(true)
  })

  test('cameras and lights keep their units', async () => {
    const file = createGltf()
    file.json.cameras = [
      { type: 'perspective', perspective: { yfov: 0.7, znear: 0.5 } },
      { type: 'orthographic', orthographic: { xmag: 1, ymag: 2, znear: 0, zfar: 9 } },
    ]
    const lights = [
      { type: 'directional' },
      { type: 'spot', color: [1, 0.5, 0], intensity: 40, range: 7, spot: { innerConeAngle: 0.25, outerConeAngle: 1 } },
    ]
    file.json.extensions = { KHR_lights_punctual: { lights } }
    for (const index of [0, 1])
      file.add('nodes', { camera: index, extensions: { KHR_lights_punctual: { light: index } } })
    expect((await load(file.glb())).data.nodes).toMatchObject([
      {
        camera: { projection: 'perspective', fov: 0.7, near: 0.5, far: 100_000 },
        light: { type: 'directional', intensity: 1, range: 0 },
      },
      {
        camera: { projection: 'orthographic', height: 4, near: 0, far: 9 },
        light: { type: 'spot', color: [1, 0.5, 0], intensity: 40, range: 7, angle: 1, hardness: 0.25 },
      },
    ])
  })

  test('GPU instances are placed within their node', async () => {
    const file = createGltf()
    const attributes = {
      TRANSLATION: file.accessor('VEC3', [0, 0, 0, 0, 0, 4]),
      ROTATION: file.accessor('VEC4', Int8Array.of(0, 0, 0, 127, 0, 0, 127, 0), { normalized: true }),
    }
    file.shape({}, { scale: [2, 2, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } })
    expect(measureModel(await load(file.glb()))).toEqual({
      triangles: 2,
      surfaceArea: 4,
      bounds: { min: near([-2, -2, 0]), max: near([2, 2, 8]) },
    })
  })
})

describe('materials', () => {
  async function materialOf(describe) {
    const file = createGltf()
    const definition = describe(file)
    file.shape({
      attributes: { NORMAL: file.accessor('VEC3', UP) },
      material: definition && file.add('materials', definition),
    })
    return (await meshOf(file)).material
  }

  test.for([
    ['none', undefined, {}],
    ['an empty one', {}, {}],
    [
      'a mask',
      { alphaMode: 'MASK', alphaCutoff: 0.2, doubleSided: true },
      { alphaTest: true, alphaCutoff: 0.2, doubleSided: true },
    ],
    [
      'a blend',
      { alphaMode: 'BLEND', pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 0.5] } },
      { blend: 'alpha', color: [1, 0, 0, 0.5] },
    ],
    [
      'factors out of range',
      { pbrMetallicRoughness: { metallicFactor: -0.01, roughnessFactor: 1.01 } },
      { metallic: 0 },
    ],
    [
      'a strong glow',
      { emissiveFactor: [1, 0.5, 0], extensions: { KHR_materials_emissive_strength: { emissiveStrength: 8 } } },
      { emissive: [1, 0.5, 0], emissiveStrength: 8 },
    ],
  ])('%s is the same as one made in code', async ([, definition, options]) => {
    expect(lookOf(await materialOf(() => definition))).toEqual(
      lookOf(standardMaterial({ metallic: 1, roughness: 1, ...options })),
    )
  })

  test('transmission, ior, volume and clear coat make a physical material, unless they change nothing', async () => {
    const volume = { attenuationColor: [0.5, 0.25, 1], attenuationDistance: 3 }
    const material = await materialOf(() => ({
      extensions: {
        KHR_materials_transmission: { transmissionFactor: 0.9 },
        KHR_materials_ior: { ior: 1.33 },
        KHR_materials_volume: { thicknessFactor: 2, ...volume },
        KHR_materials_clearcoat: { clearcoatFactor: 0.7, clearcoatRoughnessFactor: 0.2 },
      },
    }))
    const coat = { clearcoat: 0.7, clearcoatRoughness: 0.2, clearcoatNormalScale: 1 }
    expect(material.physical).toEqual({ transmission: 0.9, ior: 1.33, thickness: 2, ...volume, ...coat })
    expect((await materialOf(() => ({ extensions: { KHR_materials_ior: { ior: 0 } } }))).physical.ior).toBe(1000)

    const idle = { KHR_materials_transmission: {}, KHR_materials_ior: {}, KHR_materials_clearcoat: {} }
    expect((await materialOf(() => ({ extensions: idle }))).physical).toBeUndefined()
  })

  test('a material with too many maps loses the least of them, with warnings', async () => {
    const file = createGltf()
    const map = { index: file.texture(PPM) }
    const coatMaps = { clearcoatTexture: map, clearcoatRoughnessTexture: map, clearcoatNormalTexture: map }
    const extensions = {
      KHR_materials_transmission: { transmissionFactor: 1, transmissionTexture: map },
      KHR_materials_volume: { thicknessTexture: map },
      KHR_materials_clearcoat: { clearcoatFactor: 1, ...coatMaps },
    }
    file.json.extensionsRequired = file.json.extensionsUsed = Object.keys(extensions)
    const maps = { normalTexture: map, occlusionTexture: map, emissiveTexture: map }
    file.shape({ material: file.add('materials', { ...maps, extensions }) })
    const { data, warnings } = await load(file.glb())
    const kept = data.nodes[0].meshes[0].material.pipeline.textures.map(({ sampler }) => sampler)
    expect(kept.slice(3)).toEqual(['transmissionMap', 'clearcoatMap', 'thicknessMap', 'clearcoatRoughnessMap'])
    expect(warnings).toEqual([expect.stringContaining('clearcoatNormalMap')])
  })

  test('an unlit material does not glow', async () => {
    const { pipeline, row } = await materialOf(() => ({
      emissiveFactor: [1, 1, 1],
      extensions: { KHR_materials_unlit: {} },
    }))
    expect(pipeline.defines.LIT).toBe(false)
    expect(row).toEqual(standardMaterial().row)
  })

  test('maps keep their samplers, UV sets and transforms, and share their image', async () => {
    const transform = { offset: [0.1, 0.2], rotation: 0.3, scale: [2, 3] }
    const material = await materialOf((file) => {
      const sampler = file.add('samplers', { magFilter: 9728, minFilter: 9729, wrapS: 33071, wrapT: 33648 })
      const index = file.texture(PPM, { sampler })
      return {
        pbrMetallicRoughness: {
          metallicRoughnessTexture: { index, extensions: { KHR_texture_transform: { ...transform, texCoord: 1 } } },
        },
        normalTexture: { index, scale: 2 },
        occlusionTexture: { index, strength: 0.5, texCoord: 1 },
      }
    })
    const { texture } = material.pipeline.textures[0]
    expect(texture).toMatchObject({ filter: 'nearest', mips: false, wrap: ['clamp', 'mirror', 'clamp'] })
    expect(new Set(material.pipeline.textures.map((use) => use.texture)).size).toBe(1)
    const maps = {
      metalRoughMap: { texture, uvSet: 1, transform },
      normalMap: texture,
      occlusionMap: { texture, uvSet: 1 },
    }
    expect(lookOf(material)).toEqual(
      lookOf(standardMaterial({ metallic: 1, roughness: 1, normalScale: 2, occlusionStrength: 0.5, ...maps })),
    )
  })

  test('missing images are warnings: colour gets a placeholder, and data nothing', async () => {
    const file = createGltf()
    const missing = (uri) => ({ index: file.add('textures', { source: file.add('images', { uri }) }) })
    const material = file.add('materials', {
      pbrMetallicRoughness: { baseColorTexture: missing('skin.png') },
      normalTexture: missing('bumps.png'),
      occlusionTexture: { index: file.add('textures', {}) },
    })
    file.shape({ material })
    const { data, warnings } = await load(file.glb())
    expect(data.nodes[0].meshes[0].material.pipeline.textures.map(({ sampler }) => sampler)).toEqual(['colorMap'])
    expect(warnings).toHaveLength(3)
    for (const name of ['skin.png', 'bumps.png', 'textures[2]']) expect(warnings.join()).toContain(name)
  })
})

describe('skins, morphs and clips', () => {
  const thrice = (values) => [...values, ...values, ...values]

  test('of eight influences, the strongest four stay', async () => {
    const file = createGltf()
    const attributes = {
      JOINTS_0: file.accessor('VEC4', Uint8Array.from(thrice([0, 1, 2, 200]))),
      WEIGHTS_0: file.accessor('VEC4', thrice([0.05, 0.3, 0.02, 0])),
      JOINTS_1: file.accessor('VEC4', Uint16Array.from(thrice([4, 5, 6, 7]))),
      WEIGHTS_1: file.accessor('VEC4', thrice([0.1, 0.01, 0.32, 0.2])),
    }
    const joints = Array.from({ length: 8 }, () => file.add('nodes', {}))
    file.shape({ attributes }, { skin: file.add('skins', { joints }) })
    const mesh = await meshOf(file)
    expect([...mesh.joints]).toEqual(thrice([6, 1, 7, 4]))
    expect([...mesh.weights]).toEqual(near(thrice([0.32, 0.3, 0.2, 0.1])))
  })

  test('joints outside the scene still move the mesh, and bring no meshes of their own', async () => {
    const file = createGltf()
    const joint = file.add('nodes', { translation: [1, 0, 0] })
    file.shape({}, { children: [joint], translation: [0, 5, 0] })
    const inverseBindMatrices = file.accessor('MAT4', [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -2, 1])
    const attributes = {
      JOINTS_0: file.accessor('VEC4', new Uint8Array(12)),
      WEIGHTS_0: file.accessor('VEC4', thrice([1, 0, 0, 0])),
    }
    file.add('scenes', {
      nodes: [file.shape({ attributes }, { skin: file.add('skins', { joints: [joint], inverseBindMatrices }) })],
    })
    expect(measureModel(await load(file.glb()))).toMatchObject({ triangles: 1, bounds: { min: [1, 5, -2] } })
  })

  test("morph targets have names, and a node's weights come before its mesh's", async () => {
    const file = createGltf()
    const offsets = file.accessor('VEC3', UP)
    file.shape({ attributes: { NORMAL: offsets }, targets: [{ POSITION: offsets }, { NORMAL: offsets }] })
    Object.assign(file.json.meshes[0], { weights: [0.5, 0], extras: { targetNames: ['smile', 'frown'] } })
    file.add('nodes', { mesh: 0, weights: [2] })
    const model = await load(file.glb())
    const values = Float32Array.from(UP)
    expect(model.data.nodes[0].meshes[0].morphTargets).toEqual([
      { name: 'smile', positions: values },
      { name: 'frown', normals: values },
    ])
    expect(model.data.nodes.map(({ morphWeights }) => morphWeights)).toEqual([
      [0.5, 0],
      [2, 0],
    ])
    expect(measureModel(model).bounds).toEqual({ min: [0, 0, 0.5], max: [1, 1, 2] })
  })

  test('clips keep their keys, and drop channels that move nothing in the scene', async () => {
    const file = createGltf()
    const outside = file.add('nodes', {})
    const node = file.shape({ targets: [{ POSITION: file.accessor('VEC3', UP) }] })
    file.add('scenes', { nodes: [node] })
    const input = file.accessor('SCALAR', [0, 2])
    const samplers = [
      { input, output: file.accessor('VEC3', [1, 2, 3, 4, 5, 6]), interpolation: 'STEP' },
      { input, output: file.accessor('VEC4', Int16Array.of(0, 0, 0, 32767, 0, -32767, 0, 0), { normalized: true }) },
      { input, output: file.accessor('SCALAR', [0, 1, 2, 3, 4, 5]), interpolation: 'CUBICSPLINE' },
    ]
    const channels = ['translation', 'rotation', 'weights'].map((path, sampler) => ({
      sampler,
      target: { node, path },
    }))
    file.add('animations', { name: 'Wave', samplers, channels })
    const strays = [{ node: outside, path: 'scale' }, { path: 'pointer' }].map((target) => ({ sampler: 0, target }))
    file.add('animations', { samplers, channels: strays })

    const channel = (property, interpolation, ...values) => ({
      node: 0,
      property,
      interpolation,
      times: Float32Array.of(0, 2),
      values: Float32Array.from(values),
    })
    expect((await load(file.glb())).data.clips).toEqual([
      {
        name: 'Wave',
        duration: 2,
        channels: [
          channel('position', 'step', 1, 2, 3, 4, 5, 6),
          channel('rotation', 'linear', 0, 0, 0, 1, 0, -1, 0, 0),
          channel('morphWeights', 'cubic', 0, 1, 2, 3, 4, 5),
        ],
      },
      { name: 'clip 1', duration: 2, channels: [] },
    ])
  })
})
