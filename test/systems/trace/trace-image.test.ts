import { expect, test } from 'vitest'
import { box, Camera, Environment, Mesh, standardMaterial, Transform, unlitMaterial } from '../../../index.ts'
import { Traced, toSrgbBytes, traceImage, tracingPlugin } from '../../../systems/trace/index.ts'
import { expectError } from '../../support/errors.ts'
import { createTheatre } from '../animation/cast.ts'

const SMALL = { width: 40, height: 40, samples: 3, workers: 0 }

/** A bright square in the top left quarter of the view. */
function createSet() {
  const theatre = createTheatre()
  const { world } = theatre
  world.spawn(Environment({ background: [0, 0, 0.25] }))
  const mesh = Mesh({ geometry: box({ size: 4 }), material: unlitMaterial({ color: [2, 0.5, 0] }) })
  return { ...theatre, square: world.spawn(Transform({ position: [-2, 2, 0] }), mesh) }
}

const pixel = (values, x, y) => [...values.subarray((y * 40 + x) * 4).subarray(0, 4)]

test('it gives linear light from the top, of the world as it was at the call, and tells its progress', async () => {
  const { app, world, camera, square } = createSet()
  world.set(camera, Camera, { exposure: 0.5, toneMapping: 'none' })
  const shares = []
  const tracing = traceImage(app, { ...SMALL, onProgress: (share) => shares.push(share) })
  world.despawn(square)
  const image = await tracing
  expect(image).toMatchObject({ width: 40, height: 40, samples: 3 })
  expect(image.rays).toBeGreaterThanOrEqual(40 * 40 * 3)
  expect(pixel(image.data, 10, 10)).toEqual([2, 0.5, 0, 1])
  for (const [x, y] of [
    [39, 10],
    [10, 39],
    [39, 39],
  ])
    expect(pixel(image.data, x, y)).toEqual([0, 0, 0.25, 1])
  expect(pixel(toSrgbBytes(image), 10, 10)).toEqual([255, 137, 0, 255])
  expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b))
  expect([shares.length, shares.at(-1)]).toEqual([12, 1])
})

test('clamp limits the light that is gathered after a rough surface, and not what is seen directly', async () => {
  const { app, world } = createTheatre()
  world.spawn(Environment({ ambient: [4, 4, 4], background: [4, 4, 4] }))
  world.spawn(Mesh({ geometry: box({ size: 2 }), material: standardMaterial({ roughness: 1 }) }))
  const redsWith = async (clamp) => {
    const { data } = await traceImage(app, { ...SMALL, samples: 16, clamp })
    return [pixel(data, 20, 20)[0], pixel(data, 0, 0)[0]]
  }
  expect(await redsWith(0)).toEqual([expect.closeTo(4, 0), 4])
  expect(await redsWith(0.5)).toEqual([expect.closeTo(0.5, 1), 4])
})

test('one side gives the other, and another camera brings its layers', async () => {
  const { app, world } = createSet()
  const camera = world.spawn(Transform({ position: [-2, 2, 2.5] }), Camera({ layers: 2, active: false }))
  const image = await traceImage(app, { camera, height: 9, samples: 1, workers: 0 })
  expect([image.width, image.data[0]]).toEqual([16, 0])
})

test('a signal cancels it, before or during, and so does an error in onProgress', async () => {
  const { app } = createSet()
  await expect(traceImage(app, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'ABORTED' })
  const controller = new AbortController()
  let calls = 0
  const onProgress = () => ++calls === 2 && controller.abort()
  await expect(traceImage(app, { ...SMALL, signal: controller.signal, onProgress })).rejects.toMatchObject({
    code: 'ABORTED',
  })
  await expect(traceImage(app, { ...SMALL, onProgress: () => expect.fail('slip') })).rejects.toThrow('slip')
  expect(calls).toBe(2)
})

test('bad input is refused by name', async () => {
  const { app, world, camera, square } = createSet()
  const bad = {
    mode: 'photon',
    width: 1e5,
    height: 0.5,
    samples: 0,
    bounces: 65,
    seed: -1,
    workers: 1.5,
    signal: 1,
    size: 1,
  }
  for (const [name, value] of Object.entries(bad)) {
    const refusal = { code: 'INVALID_ARGUMENT', message: expect.stringContaining(`"${name}"`) }
    await expect(traceImage(app, { [name]: value })).rejects.toMatchObject(refusal)
  }
  await expect(traceImage(world)).rejects.toThrow('takes an app')
  await expect(traceImage(app, { camera: square })).rejects.toMatchObject({ code: 'MISSING_COMPONENT' })
  expectError(() => toSrgbBytes({ data: [1] }), 'INVALID_ARGUMENT', 'traceImage')
  expectError(() => world.add(camera, Traced({ resolution: 0 })), 'INVALID_VALUE', '"resolution"')
  world.despawn(camera)
  await expect(traceImage(app)).rejects.toThrow('no active Camera')
})

test('headless, a Traced camera sees as any other', () => {
  const { app, world, camera } = createSet()
  world.add(camera, Traced())
  app.step()
  expect([app.stats.visible, app.service(tracingPlugin).workers]).toEqual([1, 0])
})
