import { expect, test } from 'vitest'
import {
  AmbientOcclusion,
  Camera,
  Deferred,
  Environment,
  Light,
  lookAt,
  plane,
  Reflections,
  standardMaterial,
  Transform,
  unlitMaterial,
} from '../../index.ts'
import { createCanvas, createStage, expectColor, settle, toBytes, withoutExtensions } from '../support/stage.ts'

const toLinear = (byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4
const UPRIGHT = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]

/** A floor at y = 0 under even light, seen from above and in front. */
function createYard(floor, options = {}) {
  const stage = createStage({
    canvas: createCanvas('width: 128px; height: 128px'),
    quality: { antialias: 'none' },
    ...options,
  })
  const { app, world, camera, add } = stage
  world.set(camera, Camera, { projection: 'perspective', fov: 0.9, near: 1, far: 100 })
  world.set(camera, Transform, { position: [0, 5, 9] })
  lookAt(world, camera, [0, 0, 0])
  world.set(camera, Environment, { ambient: [0.5, 0.5, 0.5] })
  add({ geometry: plane({ size: 40 }), material: standardMaterial(floor) })
  /** The colour at which a picture shows a point of the world. */
  function seen(picture, point) {
    const [x, y] = app.view.toScreen(point)
    return picture.pixel(Math.floor(x), picture.height - 1 - Math.floor(y))
  }
  return { ...stage, seen }
}

async function expectToSurvive({ canvas, draw, loseAndRestore }) {
  const before = draw().bytes.join()
  for (const width of [37, 128]) {
    canvas.style.width = `${width}px`
    await settle()
    draw()
  }
  await loseAndRestore()
  expect(draw().bytes.join()).toBe(before)
}

test('ambient occlusion takes the share of light that a wall hides, and leaves sunlight alone', async () => {
  const yard = createYard({ roughness: 1 })
  const { world, camera, add, draw, seen } = yard
  add({ geometry: plane({ size: 40 }), rotation: UPRIGHT })
  const plain = draw()
  world.add(camera, AmbientOcclusion({ radius: 4 }))
  const forward = draw()
  const shareAt = (z) => toLinear(seen(forward, [0, 0, z])[0]) / toLinear(seen(plain, [0, 0, z])[0])
  for (const z of [0.8, 2, 4.5]) {
    // The directions that meet the wall within the radius are a segment of the disc under the sky.
    const near = Math.min(z / 4, 1)
    const hidden = (Math.acos(near) - near * Math.sqrt(1 - near ** 2)) / Math.PI
    expect(Math.abs(shareAt(z) - (1 - hidden)), `${z} m from it, ${shareAt(z)}`).toBeLessThan(0.08)
  }

  world.add(camera, Deferred)
  expectColor(seen(draw(), [0, 0, 0.35]), seen(forward, [0, 0, 0.35]))
  await expectToSurvive(yard)

  world.set(camera, Environment, { ambient: '#000' })
  lookAt(world, world.spawn(Transform({ position: [0, 5, 1] }), Light({ intensity: 1 })), [0, 0, 0])
  const sunlit = seen(draw(), [0, 0, 0.35])
  world.remove(camera, AmbientOcclusion)
  expect([seen(draw(), [0, 0, 0.35]), sunlit[0] > 100]).toEqual([sunlit, true])
})

test('a mirror shows a thing where its image is, and the surroundings elsewhere', async () => {
  const yard = createYard({ metallic: 1, roughness: 0, color: [1, 1, 0.5] })
  const { world, camera, add, draw, seen } = yard
  for (const [x, color] of [
    [-1, [0.8, 0, 0]],
    [1, [0, 0, 0.8]],
  ]) {
    add({ position: [x, 1.25, 0], scale: [1.5, 1.5, 1], material: unlitMaterial({ color }) })
  }
  world.add(camera, Reflections({ thickness: 0.06 }))
  const surroundings = toBytes(0.5, 0.5, 0.27)
  for (const path of [null, Deferred]) {
    if (path) world.add(camera, path)
    const picture = draw()
    // At this slant, Fresnel's term lifts the floor's blue from 0.5 to about 0.52.
    for (const y of [-0.7, -1.8]) {
      expectColor([...seen(picture, [-1, y, 0]), ...seen(picture, [1, y, 0])], toBytes(0.8, 0, 0, 0, 0, 0.415), 3)
    }
    for (const point of [
      [-1, -0.25, 0],
      [-1, -2.3, 0],
      [2.1, -1.2, 0],
    ])
      expectColor(seen(picture, point), surroundings, 5)
  }
  await expectToSurvive(yard)
  world.set(camera, Reflections, { range: 1 })
  expectColor(seen(draw(), [-1, -1.8, 0]), surroundings, 5)
})

test('without float targets both are off, with one warning', () => {
  const { world, camera, draw, logged } = createYard({}, { canvas: withoutExtensions(createCanvas(), /color_buffer/) })
  const plain = draw().bytes.join()
  world.add(camera, AmbientOcclusion)
  world.add(camera, Reflections)
  expect([draw().bytes.join(), logged.length]).toEqual([plain, 1])
})
