import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createGltf, PPM } from './gltf-files.ts'
import { encodeBasis, SIDE, TEXELS } from './ktx2-files.ts'
import { createAssets, expectRejection, fileOf } from './support.ts'

const ENCODED = {
  ETC1S: await encodeBasis({ isUASTC: false }),
  UASTC: await encodeBasis({ isUASTC: true, needSupercompression: false }),
  'UASTC with Zstandard': await encodeBasis({ isUASTC: true, needSupercompression: true }),
}
const FIELDS = {
  format: 12,
  width: 20,
  height: 24,
  depth: 28,
  layers: 32,
  faces: 36,
  levels: 40,
  scheme: 44,
  offset: 80,
  length: 88,
  unpacked: 96,
}

const load = (bytes, options) => createAssets().assets.loadTexture(fileOf('test.ktx2', bytes), options)
const errorOf = (texels) => Math.max(...TEXELS.map((byte, index) => Math.abs(byte - texels[index])))

function withHeader(bytes, fields) {
  const changed = Uint8Array.from(bytes)
  for (const [name, value] of Object.entries(fields)) new DataView(changed.buffer).setUint32(FIELDS[name], value, true)
  return changed
}

test.for([
  ['ETC1S', 1],
  ['UASTC', 0],
  ['UASTC with Zstandard', 2],
])('%s gives back its texels', async ([name, scheme]) => {
  expect(ENCODED[name][FIELDS.scheme]).toBe(scheme)
  const texture = await load(ENCODED[name], { wrap: 'clamp' })
  expect(texture).toMatchObject({ kind: '2d', width: SIDE, height: SIDE, wrap: ['clamp', 'clamp', 'clamp'] })
  expect(errorOf(texture.layers[0])).toBeLessThanOrEqual(8)
})

test('a cube map has six faces', async () => {
  const texture = await load(await encodeBasis({ isUASTC: true }, 6))
  expect(texture).toMatchObject({ kind: 'cube', depth: 6 })
  for (const face of texture.layers) expect(errorOf(face)).toBeLessThanOrEqual(8)
})

test('plain RGBA8 is read as it is, here as an array of two layers', async () => {
  const header = { format: 43, height: SIDE / 2, layers: 2, levels: 1, offset: 104, length: TEXELS.length }
  const texture = await load(withHeader([...ENCODED.UASTC.subarray(0, 104), ...TEXELS], header))
  expect(texture.kind).toBe('array')
  expect(texture.layers).toEqual([TEXELS.subarray(0, 128), TEXELS.subarray(128)])
})

test('glTF takes a KTX2 image before its fallback', async () => {
  const file = createGltf()
  const source = file.add('images', { bufferView: file.view(ENCODED.ETC1S) })
  const index = file.texture(PPM, { extensions: { KHR_texture_basisu: { source } } })
  file.shape({ material: file.add('materials', { emissiveTexture: { index } }) })
  const { data } = await createAssets().assets.loadModel(file.glb())
  expect(errorOf(data.nodes[0].meshes[0].material.pipeline.textures[0].texture.layers[0])).toBeLessThanOrEqual(8)
})

test.for([
  [{ format: 145 }, 'UNSUPPORTED_ASSET', 'Vulkan format 145'],
  [{ depth: 4 }, 'UNSUPPORTED_ASSET', '3D textures'],
  [{ faces: 2 }, 'INVALID_ASSET', '2 faces'],
  [{ width: 16_384, height: 16_384 }, 'INVALID_ASSET', '16384 by 16384'],
  [{ unpacked: 2 ** 31 }, 'INVALID_ASSET', 'cannot be'],
  [{ width: 20_000 }, 'LIMIT_EXCEEDED', '20000 by 8'],
  [{ levels: 2 ** 31 }, 'INVALID_ASSET', 'cut short'],
  [{ offset: 104 }, 'INVALID_ASSET', 'damaged'],
])('a header with %o is %s', async ([fields, code, words]) => {
  await expectRejection(load(withHeader(ENCODED['UASTC with Zstandard'], fields)), code, 'test.ktx2', words)
})

test('a file cut at any length says so', async () => {
  const { assets } = createAssets()
  for (let length = 1; length < ENCODED.ETC1S.length; length++) {
    await expectRejection(
      assets.loadTexture(fileOf('cut.ktx2', ENCODED.ETC1S.slice(0, length))),
      'INVALID_ASSET',
      'cut.ktx2',
      'cut short',
    )
  }
})

test.for(Object.keys(ENCODED))('mutated %s gives a texture or a diagnosis, and spoils no later file', async (name) => {
  const { assets } = createAssets()
  const bytes = ENCODED[name]
  const property = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, byte) => {
    const result = await assets.loadTexture(fileOf('test.ktx2', bytes.with(at, byte))).catch((error) => error)
    if (result instanceof Error) expect([result.name, result.cause]).toEqual(['ColonnadeError', undefined])
    else expect(result.width).toBeGreaterThan(0)
  })
  await fc.assert(property, { seed: 5, numRuns: 200 })
  expect(errorOf((await load(bytes)).layers[0])).toBeLessThanOrEqual(8)
})
