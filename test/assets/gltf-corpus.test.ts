import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { measureModel } from '../../assets/model/measure.ts'
import { CORPUS, expectMeasures, HAS_CORPUS, REFERENCE } from './corpus.ts'
import { createAssets } from './support.ts'

const PATHS = Object.keys(REFERENCE).filter((path) => path.startsWith('gltf/'))

describe.skipIf(!HAS_CORPUS)('the corpus', () => {
  test('has glTF files', () => expect(PATHS.length).toBeGreaterThan(30))

  test.for(PATHS)('%s measures at rest as it does in three.js', async (path) => {
    const { assets, world } = createAssets()
    const model = await assets.loadModel(join(CORPUS, path))
    const measures = measureModel(model)
    expect(measures.triangles).toBe(REFERENCE[path].triangles)
    expectMeasures(measures, REFERENCE[path])
    expect(model.data.clips).toHaveLength(REFERENCE[path].clips)
    expect(model.warnings.filter((warning) => !warning.includes('KHR_materials_'))).toEqual([])
    expect(world.isAlive(world.spawn(model))).toBe(true)
  })
})
