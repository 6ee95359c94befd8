import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { measureModel } from '../../../assets/model/measure.ts'
import { createAssets } from '../support.ts'
import { expectNear, skinnedCorners } from './build.ts'

const SHARED = resolve(process.env.COLONNADE_SHARED ?? '../shared')
const REFERENCE = `${SHARED}/reference/models.json`

function measure(corners) {
  let surfaceArea = 0
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.slice(at, at + 3)
    surfaceArea += vec3.length(vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a))) / 2
  }
  const [min, max] = [vec3.min, vec3.max].map((pick) => corners.reduce((a, b) => pick([], a, b)))
  return { surfaceArea, bounds: { min, max } }
}

function expectMatch(actual, { surfaceArea, bounds: { min, max } }, areaTolerance = 0.001) {
  expectNear([actual.surfaceArea], [surfaceArea], surfaceArea * areaTolerance)
  expectNear([...actual.bounds.min, ...actual.bounds.max], [...min, ...max], vec3.distance(min, max) / 1000)
}

// RiggedSimple's twin was exported later, with its armature given a quarter turn. CesiumMan's kept the first four
// weights of each vertex and not the strongest, which in a pose changes the area by 2%, though not the bounds.
test.skipIf(!existsSync(REFERENCE)).each([
  ['RiggedSimple', -Math.PI / 2, 0.001, []],
  ['CesiumMan', 0, 0.025, [expect.stringContaining('strongest four')]],
])('%s stands and moves like its glTF twin', async (name, turn, areaTolerance, warnings) => {
  const twin = JSON.parse(readFileSync(REFERENCE, 'utf8'))[`gltf/${name}/${name}.glb`]
  const model = await createAssets().assets.loadModel(`${SHARED}/corpus/dae/${name}/${name}.dae`)
  const { data } = model
  const atRest = measureModel(model)
  expect([atRest.triangles, data.clips.length, model.warnings]).toEqual([twin.triangles, twin.clips, warnings])
  expectMatch(atRest, twin)
  for (const pose of twin.poses) {
    const corners = skinnedCorners(data, data.clips[pose.clip], pose.time)
    expectMatch(measure(corners.map((corner) => vec3.rotateY([], corner, [0, 0, 0], turn))), pose, areaTolerance)
  }
})
