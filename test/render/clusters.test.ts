import fc from 'fast-check'
import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Camera, createApp, createRandom, Light, lookRotation, Transform } from '../../index.ts'
import { Clusters } from '../../render/lights/clusters.ts'
import { LIGHT } from '../../render/lights/light-list.ts'
import { LightGatherer } from '../../systems/light/gather.ts'

/** Gathers and sorts a headless app's lights, as a frame would. */
function sortLights(app, clusters = new Clusters()) {
  const gatherer = new LightGatherer()
  app.step()
  gatherer.update(app.world, 1, app.view.planes, app.log)
  clusters.build(gatherer.lamps, app.view)
  return { clusters, lamps: gatherer.lamps }
}

/** The lights listed for a place on the screen, each way from 0 to 1, and a depth. It reads as lighting.glsl does. */
function listedAt({ table, near, depth: extent }, x, y, depth) {
  if (depth < near || depth - near >= extent) return []
  const cell = (Math.floor(Math.sqrt((depth - near) / extent) * 16) * 18 + Math.floor(y * 18)) * 32 + Math.floor(x * 32)
  return [...table.subarray(table[cell], table[cell + 1])]
}

test('a light that reaches a point in view is listed there, once, and few others are', () => {
  const app = createApp({ capacity: 64 })
  const { world, view } = app
  const camera = world.spawn(Camera())
  const clusters = new Clusters()
  const totals = { reaching: 0, listed: 0 }

  const property = (seed, isOrthographic, count) => {
    const { range } = createRandom(seed)
    const within = (metres) => [range(-metres, metres), range(-metres, metres), range(-metres, metres)]
    world.set(camera, Transform, { position: within(10), rotation: lookRotation([], within(1), within(1)) })
    const lens = isOrthographic
      ? { projection: 'orthographic', height: range(2, 60), near: range(-20, 2) }
      : { projection: 'perspective', fov: range(0.2, 2.8), near: range(0.01, 2) }
    world.set(camera, Camera, { ...lens, far: range(5, 100) })
    view.width = range(200, 2000)
    const lights = Array.from({ length: count }, () => {
      const [position, reach] = [within(20).map(Math.fround), 2 ** range(-2, 4.5)]
      return { position, reach, entity: world.spawn(Transform({ position }), Light({ type: 'point', range: reach })) }
    })
    const { lamps } = sortLights(app, clusters)

    // Points just inside each light's sphere are the likeliest to be missed.
    for (const light of lights) {
      for (let sample = 0; sample < 30; sample++) {
        const share = sample % 2 ? 0.999 : range(0, 1)
        const point = vec3.scaleAndAdd([], light.position, vec3.normalize([], within(1)), light.reach * share)
        const [x, y, depth] = view.toScreen(point)
        if (x <= 0 || x >= view.width || y <= 0 || y >= view.height || depth < view.near || depth > view.far) continue
        const listed = listedAt(clusters, x / view.width, 1 - y / view.height, depth)
        expect(listed.filter((index) => lamps.data[index * LIGHT.size] === light.position[0])).toHaveLength(1)
        totals.listed += listed.length
        totals.reaching += lights.filter(({ position, reach }) => vec3.distance(position, point) < reach).length
      }
    }
    for (const { entity } of lights) world.despawn(entity)
  }
  fc.assert(fc.property(fc.nat(), fc.boolean(), fc.integer({ min: 0, max: 40 }), property), { seed: 1, numRuns: 150 })
  expect(totals.reaching).toBeGreaterThan(10_000)
  expect(totals.listed / totals.reaching).toBeLessThan(2)
})

test('lights past the room in the table are left out, and that is noted', () => {
  const app = createApp({ capacity: 512 })
  app.world.spawn(Camera())
  // Each is in all 9,216 cells.
  const addLight = () => app.world.spawn(Light({ type: 'point', range: 5000 }))
  for (let count = 0; count < 454; count++) addLight()
  const { clusters } = sortLights(app)
  expect([clusters.overflowed, listedAt(clusters, 0.5, 0.5, 999).length]).toEqual([false, 454])
  const last = addLight()
  sortLights(app, clusters)
  expect([clusters.overflowed, listedAt(clusters, 0.5, 0.5, 999).length]).toEqual([true, 454])
  expect(clusters.length).toBeLessThanOrEqual(2048 ** 2)
  app.world.despawn(last)
  expect(sortLights(app, clusters).clusters.overflowed).toBe(false)
})

test('a light whose pose is broken is left out, and spoils no other', () => {
  const app = createApp({ capacity: 4 })
  app.world.spawn(Camera())
  const [broken] = [0, 1].map(() => app.world.spawn(Transform({ position: [0, 0, -5] }), Light({ type: 'point' })))
  app.world.store(Transform).position.x[broken] = Number.NaN
  expect(listedAt(sortLights(app).clusters, 0.5, 0.5, 5)).toEqual([0])
})
