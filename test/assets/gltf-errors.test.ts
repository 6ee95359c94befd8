import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createGltf, createSampler, TRIANGLE } from './gltf-files.ts'
import { dracoSquare, encodeDraco, meshoptSquare } from './gltf-packed.ts'
import { createAssets, expectRejection, fileOf } from './support.ts'

const load = (file) => createAssets().assets.loadModel(file)
const zeros = (count) => ({ type: 'VEC3', componentType: 5126, count })
const clip = (file, times, values) => ({
  samplers: [{ input: file.accessor('SCALAR', times), output: file.accessor('VEC3', values) }],
  channels: [{ sampler: 0, target: { node: 0, path: 'scale' } }],
})
const sparse = (file, index) => ({
  count: 1,
  indices: { bufferView: file.view(Uint32Array.of(index)), componentType: 5125 },
  values: { bufferView: 0 },
})

// Each spoils a file of one triangle.
test.for([
  ['nodes[1].mesh is 1, which is out of range', (file) => file.add('nodes', { mesh: 1 })],
  ['nodes[1].children[0] must be a whole number', (file) => file.add('nodes', { children: [-1] })],
  ['nodes[1].scale must hold 3 numbers', (file) => file.add('nodes', { scale: [1] })],
  ['nodes[1].scale[0] must be a finite number', (file) => file.add('nodes', { scale: [1e39, 1, 1] })],
  ['nodes[1] must be an object', (file) => file.add('nodes', null)],
  ['accessors[1].componentType is missing', (file) => file.add('accessors', {})],
  ['"lights" has 0', (file) => file.add('nodes', { extensions: { KHR_lights_punctual: { light: 0 } } })],
  ['cameras[0] lacks "perspective"', (file) => file.add('cameras', { type: 'perspective' })],
  ['images[0] has neither', (file) => file.add('images', {})],
  ['skins[0].joints names a node twice', (file) => file.add('skins', { joints: [0, 0] })],
  ['nodes[1] "Loop" is its own ancestor', (file) => file.add('nodes', { name: 'Loop', children: [1] })],
  ['form a cycle', (file) => file.json.nodes.push({ children: [2, 0] }, { children: [1] })],
  [
    'nodes[0] has two parents: nodes[1] and nodes[2]',
    (file) => file.json.nodes.push({ children: [0] }, { children: [0] }),
  ],
  [
    'nodes[0] has two parents: scenes[0] and nodes[1]',
    (file) => file.add('scenes', { nodes: [0, file.add('nodes', { children: [0] })] }),
  ],
  ['buffers[0] is cut short', (file) => file.add('bufferViews', { buffer: 0, byteLength: 37 })],
  ['accessors[1] has a count of 1000000000', (file) => file.add('accessors', { ...zeros(1e9), bufferView: 0 })],
  ['but a byteStride of 4', (file) => Object.assign(file.json.bufferViews[0], { byteStride: 4 })],
  ['accessors[1], with its count of 1000000000,', (file) => file.add('accessors', zeros(1e9))],
  [
    'accessors[1], with its count of 50000000,',
    (file) => file.add('accessors', { ...zeros(5e7), sparse: sparse(file, 0) }),
  ],
  ['accessors[2], with its count of 3000000,', (file) => file.json.accessors.push(zeros(3e6), zeros(3e6))],
  ['replaces item 3, which is out of range', (file) => file.add('accessors', { ...zeros(3), sparse: sparse(file, 3) })],
  [
    'with 1000000 instances',
    (file) =>
      file.shape(
        {},
        { extensions: { EXT_mesh_gpu_instancing: { attributes: { SCALE: file.add('accessors', zeros(1e6)) } } } },
      ),
  ],
  [
    'has the index 3, which is out of range',
    (file) => file.shape({ indices: file.accessor('SCALAR', Uint8Array.of(0, 1, 3)) }),
  ],
  ['must be single unsigned integers', (file) => file.shape({ indices: file.accessor('SCALAR', [0, 1, 2]) })],
  ['must have a count of 3; got 1', (file) => file.shape({ attributes: { NORMAL: file.accessor('VEC3', [0, 0, 1]) } })],
  ['must be VEC2; got VEC3', (file) => file.shape({ attributes: { TEXCOORD_0: 0 } })],
  [
    'holds NaN',
    (file) => file.shape({ attributes: { POSITION: file.accessor('VEC3', TRIANGLE.with(4, Number.NaN)) } }),
  ],
  [
    'names sampler 0, which is out of range',
    (file) => file.add('animations', { ...clip(file, [0], [1, 1, 1]), samplers: [] }),
  ],
  ['the output of animations[0].channels[0]', (file) => file.add('animations', clip(file, [0, 1], [1, 1, 1]))],
  ['out of order', (file) => file.add('animations', clip(file, [0, 2, 1], TRIANGLE))],
])('says that %s', async ([words, spoil]) => {
  const file = createGltf()
  file.shape()
  spoil(file)
  await expectRejection(load(file.glb()), 'INVALID_ASSET', 'test.glb', words)
})

test.for([
  ['{"asset":{"version":"1.0"},"nodes":{"a":{}}}', 'UNSUPPORTED_ASSET', 'glTF 1.0'],
  ['glTF\x01\0\0\0\x0c\0\0\0', 'UNSUPPORTED_ASSET', 'glTF 1'],
  ['{"asset":{"version":"2.1","minVersion":"2.1"}}', 'UNSUPPORTED_ASSET', 'glTF 2.1'],
  ['{"asset":{"version":"2.0"},"extensionsRequired":["ACME_glitter"]}', 'UNSUPPORTED_ASSET', '"ACME_glitter"'],
  ['{"name":"a package"}', 'INVALID_ASSET', 'not glTF'],
  ['{\n"asset":{},\n}', 'INVALID_ASSET', 'line 3'],
  ['{"asset":{"vers', 'INVALID_ASSET', 'cut short'],
])('%j is %s', async ([text, code, words]) => {
  await expectRejection(load(fileOf('bad.gltf', text)), code, 'bad.gltf', words)
})

test('nesting 10,000 deep is an error, in nodes and in JSON', async () => {
  const file = createGltf()
  file.shape()
  for (let child = 0; child < 10_000; child++) file.add('nodes', { children: [child] })
  await expectRejection(load(file.glb()), 'LIMIT_EXCEEDED', 'test.glb', 'nested more than 1024 deep')
  const text = `{"asset":{"version":"2.0"},"nodes":${'['.repeat(1e4)}${']'.repeat(1e4)}}`
  await expectRejection(load(fileOf('deep.gltf', text)), 'INVALID_ASSET', 'deep.gltf', 'nodes[0] must be an object')
})

test('a missing buffer is an error that names it', async () => {
  await expectRejection(load(createSampler().gltf('gone.bin')), 'ASSET_NOT_FOUND', 'gone.bin')
})

test('a GLB cut at any length says so, even if its header agrees', async () => {
  const { assets } = createAssets()
  const { name, bytes } = createSampler().glb()
  for (let length = 1; length < bytes.length; length++) {
    const cut = bytes.slice(0, length)
    await expectRejection(assets.loadModel({ name, bytes: cut }), 'INVALID_ASSET', name, 'cut short')
    if (length < 12) continue
    const agreeing = cut.slice()
    new DataView(agreeing.buffer).setUint32(8, length, true)
    await expectRejection(assets.loadModel({ name, bytes: agreeing }), 'INVALID_ASSET', name)
  }
})

describe.for([
  ['plain', createSampler],
  ['Draco', async () => dracoSquare(await encodeDraco())],
  ['meshopt', meshoptSquare],
])('a mutated %s file gives a model or a diagnosis', ([, create]) => {
  /** The manager would dress a stray TypeError up as one of ours, so look at the cause too. */
  async function expectHandled(assets, file) {
    const result = await assets.loadModel(file).catch((error) => error)
    if (!(result instanceof Error)) return expect(result.data.nodes).toBeInstanceOf(Array)
    expect(result.name).toBe('ColonnadeError')
    expect(['TypeError', 'RangeError'], result.message).not.toContain(result.cause?.name)
  }

  test('with any one value replaced', async () => {
    const { assets } = createAssets()
    const file = await create()
    async function mutate(owner) {
      for (const [key, original] of Object.entries(owner)) {
        for (const value of [undefined, 0, 1, -1, 2 ** 31, 'constructor', [], {}]) {
          owner[key] = value
          await expectHandled(assets, file.glb())
        }
        owner[key] = original
        if (typeof original === 'object') await mutate(original)
      }
    }
    await mutate(file.json)
  })

  test('with bytes changed', async () => {
    const { assets } = createAssets()
    const file = await create()
    const { name, bytes } = file.glb()
    const place = fc.oneof(
      fc.nat(bytes.length - 1),
      fc.nat(file.binary().length - 1).map((back) => bytes.length - 1 - back),
    )
    const property = fc.asyncProperty(
      fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }),
      async (changes) => {
        const changed = bytes.slice()
        for (const [at, byte] of changes) changed[at] = byte
        await expectHandled(assets, { name, bytes: changed })
      },
    )
    await fc.assert(property, { seed: 5, numRuns: 400 })
  })
})
