import fc from 'fast-check'
import { vec3 } from 'gl-matrix'
import { expect, onTestFinished, test } from 'vitest'
import {
  AnimationLayer,
  Animator,
  animationPlugin,
  Camera,
  createGeometry,
  createHit,
  createHits,
  createMatches,
  createModel,
  createRandom,
  Mesh,
  MorphOverride,
  standardMaterial,
  Transform,
} from '../../../index.ts'
import { expectClose } from '../../support/poses.ts'
import { createPuppet, floats, slide } from '../animation/cast.ts'
import { randomModel } from '../animation/oracle.ts'
import { exactHit, nameOf, namesIn } from './brute-force.ts'
import { createSpace, instancesOf } from './scene.ts'

const matches = createMatches()
const hit = createHit()
const hits = createHits()
const towards = (x, y) => ({ origin: [x, y, 5], direction: [0, 0, -1] })

function setUp() {
  const space = createSpace({ capacity: 256 })
  space.app.use(animationPlugin)
  onTestFinished(() => space.app.dispose())
  return { ...space, animation: space.app.service(animationPlugin) }
}

test('rays and spheres find the posed triangles of random characters, with no camera', () => {
  let hitCount = 0
  const property = (seed) => {
    const { app, world, spatial, animation } = setUp()
    const random = createRandom(seed)
    const numbers = (count, min, max) => Array.from({ length: count }, () => random.range(min, max))
    const model = randomModel(seed)
    for (let each = 0; each < 3; each++) {
      const pose = { position: numbers(3, -3, 3), rotation: numbers(4, -1, 1), scale: numbers(3, 0.5, 2) }
      world.spawn(model, Transform(pose), Animator({ clip: random.pick(model.rig.clips).name, time: random.next() }))
    }
    for (let round = 0; round < 6; round++) {
      const instances = instancesOf(world).map((each) => ({ ...each, geometry: animation.posedGeometry(each.entity) }))
      const target = random.pick(instances)
      const corner = (at) => vec3.transformMat4([], target.geometry.positions.subarray(at, at + 3), target.matrix)
      spatial.inSphere(corner(0), 1e-3, matches)
      expect(namesIn(matches)).toContain(nameOf(target))

      const origin = numbers(3, -20, 20)
      const middle = vec3.lerp([], corner(0), vec3.lerp([], corner(3), corner(6), 0.5), 0.6)
      const ray = { origin, direction: vec3.subtract([], middle, origin) }
      const expected = instances.map((each) => ({ ...each, ...exactHit(each, ray) })).filter(({ point }) => point)
      expected.sort((a, b) => a.distance - b.distance)
      const count = spatial.castRayAll(ray, hits)
      const summary = (list) => list.flatMap(({ distance, normal }) => [distance, ...normal])
      expect(hits.list.slice(0, count).map(nameOf)).toEqual(expected.map(nameOf))
      expectClose(summary(hits.list.slice(0, count)), summary(expected))
      hitCount += count
      if (round % 2) app.step(0.3)
    }
  }
  fc.assert(fc.property(fc.nat(), property), { seed: 1, numRuns: 12, endOnFailure: true })
  expect(hitCount).toBeGreaterThanOrEqual(72)
})

test('a character is picked where its pose puts it, and its bounds are tight even off screen', () => {
  const { app, world, spatial, animation } = setUp()
  world.spawn(Transform({ position: [0, 0, 10] }), Camera())
  const waving = Animator({ clip: 'wave', loop: 'once' })
  const near = world.spawn(createPuppet(), waving)
  world.spawn(createPuppet(), Transform({ position: [100, 0, 0] }), waving)
  app.step(0)
  app.step(1)
  const picks = (point) => spatial.pick(...app.view.toScreen(point).slice(0, 2), hit)
  expect([picks([0, 1, 0]), picks([-1, 0, 0]), world.parentOf(hit.entity)]).toEqual([false, true, near])
  expect([spatial.inSphere([99, 0, 0], 0, matches), spatial.inSphere([100, 1, 0], 0, matches)]).toEqual([1, 0])
  expect(animation.posed).toBe(1)
})

test('a clip, layer or time that is set in the middle of a run is seen at once', () => {
  const { world, spatial, animation, inSystem } = setUp()
  animation.define(slide('dash', [40, 0, 0]))
  const entity = world.spawn(createPuppet(), Animator)
  const layer = world.spawn(AnimationLayer({ additive: true }), Animator({ clip: 'dash', time: 0.75 }))
  const isAt = (x) => spatial.castRay(towards(x, 1), hit)
  inSystem(() => {
    expect(isAt(0)).toBe(true)
    world.set(entity, Animator, { clip: 'dash', time: 0.5 })
    expect([isAt(0), isAt(20)]).toEqual([false, true])
    world.setParent(layer, entity)
    expect(isAt(50)).toBe(true)
    world.set(layer, Animator, { time: 0.25 })
    expect(isAt(30)).toBe(true)
    world.despawn(layer)
    expect([isAt(30), isAt(20)]).toEqual([false, true])
  })
})

test('a mesh with only morph targets is hit in its morphed shape', () => {
  const { world, spatial } = setUp()
  const geometry = createGeometry({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] })
  const morphTargets = [{ name: 'up', positions: floats(Array(3).fill([0, 9, 0])) }]
  const model = createModel({ nodes: [{ meshes: [{ geometry, material: standardMaterial(), morphTargets }] }] })
  const entity = world.spawn(model)
  world.setParent(world.spawn(MorphOverride({ target: 'up', weight: 1 })), entity)
  expect([spatial.castRay(towards(0.2, 0.2), hit), spatial.castRay(towards(0.2, 9.2), hit)]).toEqual([false, true])
  expect(hit.entity).toBe(world.first(Mesh))
})
