import { expect, test } from 'vitest'
import { readDracoCounts } from '../../assets/decoders/draco-header.ts'
import { measureModel } from '../../assets/model/measure.ts'
import { dracoSquare, encodeDraco, meshoptSquare } from './gltf-packed.ts'
import { createAssets, expectRejection } from './support.ts'

const load = (file) => createAssets().assets.loadModel(file.glb())
const SQUARE = { triangles: 2, surfaceArea: 4, bounds: { min: [-1, -1, 0], max: [1, 1, 0] } }

test.for([{}, { isSequential: true }, { hasMetadata: true }])('Draco decodes with %o', async (options) => {
  const packed = await encodeDraco(options)
  expect(readDracoCounts(packed)).toEqual({ faces: 2, vertices: 4 })
  expect(measureModel(await load(dracoSquare(packed)))).toEqual(SQUARE)
})

test('Draco data cut at any length is an error, and the decoder works afterwards', async () => {
  const packed = await encodeDraco()
  const { assets } = createAssets()
  for (let length = 0; length < packed.length; length++) {
    await expectRejection(
      assets.loadModel(dracoSquare(packed.subarray(0, length)).glb()),
      'INVALID_ASSET',
      'test.glb',
      'Draco',
    )
  }
  expect(measureModel(await load(dracoSquare(packed)))).toEqual(SQUARE)
})

test("a count in Draco's own header is refused, whatever the accessors say", async () => {
  const packed = [...(await encodeDraco({ isSequential: true }))]
  packed.splice(11, 1, 0x80, 0x80, 0x80, 0x80, 1)
  await expectRejection(
    load(dracoSquare(Uint8Array.from(packed))),
    'INVALID_ASSET',
    `${2 ** 28} Draco faces`,
    'can hold',
  )
})

test('an attribute that the Draco data lacks is an error', async () => {
  const file = dracoSquare(await encodeDraco())
  file.json.meshes[0].primitives[0].extensions.KHR_draco_mesh_compression.attributes.POSITION = 7
  await expectRejection(load(file), 'INVALID_ASSET', 'test.glb', 'meshes[0].primitives[0]')
})

test.for(['EXT_meshopt_compression', 'KHR_meshopt_compression'])('%s decodes without its fallback', async (name) => {
  expect(measureModel(await load(await meshoptSquare(name)))).toEqual(SQUARE)
})

test.for([
  [{ count: 1e9 }, 'can hold'],
  [{ byteStride: 0 }, 'cannot pack'],
  [{ filter: 'QUATERNION' }, 'cannot pack'],
  [{ byteLength: 9 }, 'damaged meshopt data'],
  [{ byteLength: 9999 }, 'cut short'],
])('meshopt with %o is an error', async ([change, words]) => {
  const file = await meshoptSquare()
  Object.assign(file.json.bufferViews[0].extensions.EXT_meshopt_compression, change)
  await expectRejection(load(file), 'INVALID_ASSET', 'test.glb', 'bufferViews[0]', words)
})
