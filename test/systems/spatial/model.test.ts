import fc from 'fast-check'
import { mat4, vec3, vec4 } from 'gl-matrix'
import { Frustum, Matrix4, Sphere, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { Camera, createHit, createHits, createMatches } from '../../../index.ts'
import { SWEEPS_BEFORE_TREE } from '../../../systems/spatial/movers.ts'
import { expectClose } from '../../support/poses.ts'
import { boundsHit, exactHit, nameOf, namesIn, sphereOf } from './brute-force.ts'
import { createEdits, createSpace, instancesOf, lineOf } from './scene.ts'

const matches = createMatches()
const hit = createHit()
const hits = createHits()

function randomOptions(world, { random, anyone }) {
  const ignore = random.pick([null, anyone()])
  const layers = random.pick([undefined, undefined, 1, 2 ** 31 + 2])
  const filter = random.pick([undefined, (entity, placement) => (entity + placement) % 3 !== 0])
  const instances = instancesOf(world).filter(
    (each) =>
      (each.layers & (layers ?? -1)) !== 0 &&
      !lineOf(world, each.entity).includes(ignore) &&
      (filter?.(each.entity, each.placement) ?? true),
  )
  return { options: { ignore, layers, filter }, instances }
}

function checkVolumes({ world, spatial }, edits, tally) {
  const { random, numbers } = edits
  const { options, instances } = randomOptions(world, edits)
  const compare = (kind, count, touches) => {
    const expected = instances.filter((each) => touches(sphereOf(each))).map(nameOf)
    expect(namesIn(matches).sort(), kind).toEqual(expected.sort())
    expect(count).toBe(expected.length)
    tally[kind] += count
  }
  const [middle, reach] = [numbers(3, 12), random.range(0, 10)]
  compare('sphere', spatial.inSphere(middle, reach, matches, options), ({ center, radius }) => {
    return vec3.distance(center, middle) <= radius + reach
  })

  const max = middle.map((low) => low + random.range(0, 15))
  compare('box', spatial.inBox(middle, max, matches, options), ({ center, radius }) => {
    return vec3.distance(center, vec3.min([], vec3.max([], center, middle), max)) <= radius
  })

  const planes = Array.from({ length: random.pick([0, 1, 5, 40]) }, () => [...numbers(3, 2), random.range(5, 30)])
  compare('planes', spatial.inPlanes(planes.flat(), matches, options), ({ center, radius }) => {
    return planes.every((plane) => vec4.dot(plane, [...center, 1]) / vec3.length(plane) >= -radius)
  })

  const lens = mat4.multiply([], mat4.perspective([], 1, 1.5, 1, 20), mat4.lookAt([], middle, [0, 0, 0], [0, 1, 0]))
  const frustum = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(lens))
  compare('frustum', spatial.inFrustum(lens, matches, options), ({ center, radius }) => {
    return frustum.intersectsSphere(new Sphere(new Vector3(...center), radius))
  })
}

function checkRays({ world, spatial }, edits, tally) {
  const { random, numbers } = edits
  const { options, instances } = randomOptions(world, edits)
  const aim = instances.length > 0 ? sphereOf(random.pick(instances)).center : [0, 0, 0]
  const to = vec3.add([], aim, numbers(3, 0.4))
  const from = random.pick([numbers(3, 20), [to[0], 20, to[2]], [-20, to[1], to[2]]])
  const ray = { origin: from, direction: vec3.subtract([], to, from) }
  const [isSegment, far, faces] = [
    random.next() < 0.3,
    random.pick([Infinity, 25]),
    random.pick(['both', 'front', 'back']),
  ]
  const limit = Math.min(far, isSegment ? vec3.distance(from, to) : Infinity)

  for (const exact of [true, false]) {
    const expected = instances
      .map((each) => ({ ...each, ...(exact ? exactHit(each, ray, faces) : boundsHit(each, ray)) }))
      .filter(({ distance }) => distance <= limit)
      .sort((a, b) => a.distance - b.distance)
    const asked = [isSegment ? { from, to } : ray, { ...options, exact, far, faces }]
    const found = allHits(spatial, ...asked)
    expect(found.map(nameOf)).toEqual(expected.map(nameOf))
    for (const [index, wanted] of expected.entries()) {
      const numbersOf = (each) => [each.distance, ...each.point]
      const weightsOf = (each) => [...each.normal, ...each.barycentrics]
      expect([found[index].triangle, found[index].backFace]).toEqual([wanted.triangle, wanted.backFace])
      expectClose(numbersOf(found[index]), numbersOf(wanted))
      expectClose(weightsOf(found[index]), weightsOf(wanted), 1e-3)
    }
    expect(spatial.castRay(asked[0], hit, asked[1]) ? hit : undefined).toEqual(found[0])
    tally[exact ? 'exact' : 'bounds'] += found.length
  }
}

function allHits(spatial, ray, options) {
  const count = spatial.castRayAll(ray, hits, options)
  return hits.list.slice(0, count)
}

const wearOutSweeps = ({ spatial }) => {
  for (let each = 0; each <= SWEEPS_BEFORE_TREE; each++) spatial.inSphere([0, 0, 0], 0, matches)
}

const SETTINGS = {
  'outside systems, with and without frames': (space, edits, check) => {
    for (let round = 0; round < 8; round++) {
      for (let each = 0; each < 8; each++) edits.random.pick([edits.edit, edits.editRaw])()
      check()
      if (round === 5) space.world.spawn(Camera)
      if (round > 2) space.app.step(0.021)
    }
  },
  'between the edits of a system that sweeps': (space, edits, check) => editInSystems(space, edits, check, () => {}),
  'between the edits of a system that has a tree': (space, edits, check) =>
    editInSystems(space, edits, check, wearOutSweeps),
}

function editInSystems(space, edits, check, prepare) {
  for (let run = 0; run < 2; run++) {
    space.inSystem(() => {
      for (let each = 0; each < 10; each++) edits.editRaw()
      prepare(space)
      for (let round = 0; round < 4; round++) {
        for (let each = 0; each < 10; each++) edits.edit()
        check()
      }
    })
  }
}

test.each(Object.keys(SETTINGS))('every query agrees with brute force %s', (setting) => {
  const tally = { sphere: 0, box: 0, planes: 0, frustum: 0, exact: 0, bounds: 0 }
  const property = (seed, size) => {
    const space = createSpace()
    const edits = createEdits(space.world, seed)
    for (let each = 0; each < size; each++) edits.spawn()
    SETTINGS[setting](space, edits, () => {
      checkVolumes(space, edits, tally)
      checkRays(space, edits, tally)
    })
    space.app.dispose()
  }
  fc.assert(fc.property(fc.nat(), fc.constantFrom(3, 20, 20, 200), property), {
    seed: 1,
    numRuns: 16,
    endOnFailure: true,
  })
  expect(Math.min(...Object.values(tally))).toBeGreaterThan(50)
})
