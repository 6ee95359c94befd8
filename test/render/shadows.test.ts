import fc from 'fast-check'
import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Camera, createApp, createRandom, Light, lookRotation, Transform } from '../../index.ts'
import { LIGHT } from '../../render/lights/light-list.ts'
import { everySecondBit, ShadowPlan } from '../../render/lights/shadow-plan.ts'
import { ShadowFitter } from '../../render/lights/shadow-views.ts'
import { LightGatherer } from '../../systems/light/gather.ts'

function createScene() {
  const app = createApp({ capacity: 128 })
  const { world, view } = app
  const camera = world.spawn(Camera())
  const lights = new LightGatherer()
  /** The frame that these lights, each a list of components, would give. */
  function frameOf(parts) {
    const entities = parts.map((components) => world.spawn(...components))
    app.step()
    lights.update(world, 1, view.planes, app.log)
    for (const entity of entities) world.despawn(entity)
    return { eye: view, suns: lights.suns, lamps: lights.lamps }
  }
  return { world, view, camera, frameOf }
}

test('tiles lie inside the atlas and never overlap, and go to the nearest lamps', () => {
  const { frameOf } = createScene()
  const plan = new ShadowPlan()
  const lamp = fc.record({
    type: fc.constantFrom('spot', 'spot', 'spot', 'point', 'area'),
    shadows: fc.constantFrom(true, true, false),
    metres: fc.integer({ min: 1, max: 500 }),
  })
  const property = (suns, lamps, cascades, size) => {
    const frame = frameOf([
      ...Array.from({ length: suns }, () => [Light({ shadows: true })]),
      ...lamps.map(({ metres, ...fields }) => [Transform({ position: [0, 0, -metres] }), Light(fields)]),
    ])
    plan.choose(frame, cascades)
    const tiles = []
    let filled = 0
    for (const light of plan.lights.slice(0, plan.count)) {
      expect(light.lights[light.start + LIGHT.shadow]).toBe(tiles.length * 8 + light.viewCount)
      const side = plan.tileOf(light) * size
      for (let face = 0; face < light.viewCount; face++, filled += side * side) {
        tiles.push({ x: everySecondBit(filled), y: everySecondBit(filled >> 1), side })
      }
    }
    const overlap = (a, b) =>
      a !== b && a.x < b.x + b.side && b.x < a.x + a.side && a.y < b.y + b.side && b.y < a.y + a.side
    expect(tiles.filter((a) => Math.max(a.x, a.y) + a.side > size || tiles.some((b) => overlap(a, b)))).toEqual([])

    const records = lamps.map((_, index) => frame.lamps.data.subarray(index * LIGHT.size))
    const given = records.filter((record) => record[LIGHT.shadow] > 0)
    const denied = records.filter((record) => record[LIGHT.castsShadow] && record[LIGHT.shadow] === 0)
    expect(given.length + denied.length).toBe(lamps.filter(({ shadows }) => shadows).length)
    expect(given.every((record) => denied.every((other) => other[2] <= record[2]))).toBe(true)
    expect(tiles.length).toBeLessThanOrEqual(64)
    expect(tiles.length).toBeGreaterThanOrEqual(denied.length > 0 ? 59 : suns * cascades)
  }
  const lamps = fc.array(lamp, { maxLength: 60, size: 'max' })
  const cascades = fc.integer({ min: 1, max: 4 })
  fc.assert(fc.property(fc.nat(4), lamps, cascades, fc.constantFrom(512, 2048, 8192), property), {
    seed: 1,
    numRuns: 300,
  })
})

test('a cascade holds its slice of the view, and keeps its texels in place however the camera moves', () => {
  const { world, view, camera, frameOf } = createScene()
  const fitter = new ShadowFitter()
  const property = (seed, isOrthographic, count) => {
    const { range } = createRandom(seed)
    const within = (metres) => [range(-metres, metres), range(-metres, metres), range(-metres, metres)]
    const sun = [Transform({ rotation: lookRotation([], within(1)) }), Light({ shadowDistance: range(5, 200) })]
    const lens = isOrthographic
      ? { projection: 'orthographic', near: range(-99, 1) }
      : { projection: 'perspective', near: 0.1 }
    world.set(camera, Camera, { ...lens, fov: range(0.2, 2.5), height: range(1, 50) })
    const texels = []
    for (let pose = 0; pose < 3; pose++) {
      world.set(camera, Transform, { position: within(100), rotation: lookRotation([], within(1), within(1)) })
      const { suns } = frameOf([sun])
      for (let index = 0, front = view.near; index < count; index++) {
        fitter.cascade(suns.data, 0, view, index, count, 256, 4)
        texels[index] ??= fitter.texel
        expect(fitter.texel).toBe(texels[index])
        // The world's origin stays on a corner between texels.
        for (const clip of fitter.matrix.subarray(12, 14)) expect(clip * 128).toBeCloseTo(Math.round(clip * 128), 6)
        for (let corner = 0; corner < 8; corner++) {
          const { origin, direction } = view.rayThrough((corner & 1) * view.width, ((corner >> 1) & 1) * view.height)
          const metres = ((corner & 4 ? fitter.far : front) - view.near) / vec3.dot(direction, view.forward)
          const [x, y, z] = vec3.transformMat4([], vec3.scaleAndAdd([], origin, direction, metres), fitter.matrix)
          // Snapping may take half a texel of the border.
          expect(Math.max(Math.abs(x), Math.abs(y)) * 128).toBeLessThanOrEqual(128 - 3.5)
          expect(Math.abs(z)).toBeLessThan(1)
        }
        front = Math.max(view.near, fitter.far - Math.abs(fitter.far) / 10)
      }
    }
  }
  fc.assert(fc.property(fc.nat(), fc.boolean(), fc.integer({ min: 1, max: 4 }), property), { seed: 1 })
})
