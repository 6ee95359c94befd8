import { join } from 'node:path'
import { describe, test } from 'vitest'
import { measurePose } from '../../../app/cli/pose.ts'
import { CORPUS, expectMeasures, HAS_CORPUS, REFERENCE } from '../../assets/corpus.ts'
import { createAssets } from '../../assets/support.ts'

describe.skipIf(!HAS_CORPUS)("poses match three.js' answers", () => {
  const animated = Object.keys(REFERENCE).filter((path) => REFERENCE[path].poses?.length > 0)
  test.each(HAS_CORPUS ? animated : ['the corpus'])('%s', async (path) => {
    const model = await createAssets().assets.loadModel(join(CORPUS, path))
    for (const pose of REFERENCE[path].poses) expectMeasures(measurePose(model, `${pose.clip}`, pose.time), pose)
  })
})
