import { expect, test } from 'vitest'
import {
  AmbientOcclusion,
  Camera,
  Deferred,
  Environment,
  Light,
  Reflections,
  standardMaterial,
  Transform,
} from '../../../index.ts'
import { ProbeVolume, probesPlugin, traceImage } from '../../../systems/trace/index.ts'
import { createCanvas, createStage, toBytes } from '../../support/stage.ts'
import { addBlock, addLamp, addRoom } from './rooms.ts'

const SIDE = 24
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length
const rootMeanSquare = (a, b) => Math.sqrt(mean(a.map((value, at) => (value - b[at]) ** 2)))

test('probes light a Cornell box as the path tracer does, and leave a sealed room dark', async () => {
  const canvas = createCanvas(`width: ${SIDE}px; height: ${SIDE}px`)
  const quality = { preset: 'low', shadowAtlas: 1024, hdr: true, antialias: 'none' }
  const { app, world, camera, draw } = createStage({ canvas, quality })
  const standAt = (x) => world.set(camera, Transform, { position: [x, 0, 1.9] })
  world.set(camera, Camera, { projection: 'perspective', fov: 1.5, toneMapping: 'none' })
  standAt(0)
  addRoom(world, 0, ['#c22', '#2c2'])
  addRoom(world, 4.2, [null])
  addBlock(world, [-0.6, -1.2, -0.8], [1, 1.6, 1])
  const lamp = addLamp(world, [0, 1, 0], { intensity: 2, shadowBias: 0.05 })

  /** r, g, b for each pixel, from the top. */
  function picture() {
    const { pixel } = draw()
    return Array.from({ length: SIDE * SIDE }, (_, at) => pixel(at % SIDE, SIDE - 1 - Math.floor(at / SIDE))).flat()
  }
  const without = picture()
  const { data } = await traceImage(app, {
    mode: 'path',
    width: SIDE,
    height: SIDE,
    samples: 64,
    bounces: 8,
    workers: 0,
  })
  const truth = toBytes(...data.filter((_, at) => at % 4 < 3).map((light) => Math.min(light, 1)))

  const fields = { size: [8.4, 4, 4], counts: [6, 3, 3], raysPerFrame: 54 * 128, hysteresis: 0.25 }
  world.spawn(Transform({ position: [2.1, 0, 0] }), ProbeVolume(fields))
  function afterFrames(count) {
    for (let frame = 0; frame < count; frame++) app.step()
    return picture()
  }
  const forward = afterFrames(16)
  expect(app.service(probesPlugin).awake).toBe(0)
  const errors = [without, forward].map((bytes) => rootMeanSquare(bytes, truth))
  console.log(`Of 255, the error is ${errors[0].toFixed(1)} without probes and ${errors[1].toFixed(1)} with them.`)
  expect(errors[1]).toBeLessThan(errors[0] / 3)

  world.add(camera, Deferred)
  expect(rootMeanSquare(picture(), forward)).toBeLessThan(1)

  // What effects take away is what the probes gave, though the ambient light is black.
  world.add(camera, AmbientOcclusion({ radius: 1 }))
  expect(mean(picture())).toBeLessThan(mean(forward) - 1)
  world.remove(camera, AmbientOcclusion)
  world.remove(camera, Deferred)

  // From here on only the probes' light is seen.
  world.set(lamp, Light, { role: 'indirect' })
  standAt(4.2)
  const sealed = picture()
  expect(Math.max(...sealed)).toBeLessThanOrEqual(3)
  world.set(camera, Environment, { ambient: '#fff' })
  addBlock(world, [4.2, -1.9, 0], [4, 0.1, 4], '#fff', standardMaterial({ metallic: 1, roughness: 0.1 }))
  const underAmbient = afterFrames(2)
  expect(Math.max(...underAmbient)).toBeLessThanOrEqual(3)

  // A lamp that moves next door takes the light along.
  world.set(lamp, Transform, { position: [4.2, 1, 0] })
  const lit = afterFrames(16)
  expect(mean(lit)).toBeGreaterThan(30)

  // Taking the white ambient light out of the mirror, which never had it, would leave it black.
  const floorOf = (bytes) => bytes.slice(-4 * SIDE * 3)
  world.add(camera, Reflections)
  const mirrored = floorOf(picture())
  expect(mirrored).not.toEqual(floorOf(lit))
  expect(Math.min(...mirrored.filter((_, at) => at % 3 === 1))).toBeGreaterThan(20)
  world.remove(camera, Reflections)
  standAt(0)
  expect(mean(picture())).toBeLessThan(3)
})
