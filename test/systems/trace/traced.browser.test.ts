import { expect, onTestFinished, test, vi } from 'vitest'
import {
  Bloom,
  Camera,
  createGeometry,
  createHit,
  Environment,
  Light,
  Mesh,
  spatialPlugin,
  sphere,
  standardMaterial,
  Transform,
} from '../../../index.ts'
import { Traced, toSrgbBytes, traceImage, tracingPlugin } from '../../../systems/trace/index.ts'
import { expectError } from '../../support/errors.ts'
import { BLACK, createStage, expectColor, GREEN, RED, settle } from '../../support/stage.ts'

async function stepUntil(app, isThere) {
  do {
    await new Promise((resolve) => setTimeout(resolve, 5))
    app.step()
  } while (!isThere())
}

test('workers give the same picture as this thread, to the bit, and a seed another', async () => {
  const { app, world, camera, add, logged } = createStage()
  world.set(camera, Environment, { ambient: '#888' })
  world.spawn(Light())
  for (const x of [-2, 2]) add({ geometry: sphere({ radius: 2 }), material: standardMaterial(), position: [x, 0, 0] })
  const trace = async (options) => (await traceImage(app, { width: 40, height: 34, samples: 5, ...options })).data
  const [alone, together, other] = await Promise.all(
    [{ workers: 0 }, { workers: 2 }, { workers: 0, seed: 1 }].map(trace),
  )
  expect(together.every((value, at) => value === alone[at])).toBe(true)
  expect(other.every((value, at) => value === alone[at])).toBe(false)
  expect(logged).toEqual([])
})

test('a traced view follows its camera, its canvas and its context, and rasterises nothing', async () => {
  const { app, world, canvas, camera, add, draw, loseAndRestore } = createStage()
  const square = add({ position: [-2, 2, 0], scale: [2, 2, 1], color: [1, 0, 0] })
  app.use(spatialPlugin)
  world.add(camera, Traced({ samples: 2 }))
  const tracing = app.service(tracingPlugin)
  const finish = () => stepUntil(app, () => tracing.progress === 1)
  expect([draw().at(-2, 2), app.stats.visible, tracing.isShown]).toEqual([RED, 1, false])

  await stepUntil(app, () => tracing.isShown)
  expect([draw().at(-2, 2), tracing.progress]).toEqual([RED, 0])
  await finish()
  expect([draw().at(-2, 2), draw().at(-2, -2), app.stats.visible, tracing.samples]).toEqual([RED, BLACK, 0, 2])
  expect(tracing.workers).toBeGreaterThan(0)
  const hit = createHit()
  expect([app.service(spatialPlugin).pick(16, 16, hit), hit.entity]).toEqual([true, square])

  // Exposure needs no new picture.
  world.set(camera, Camera, { exposure: 0.25 })
  const still = toSrgbBytes(await traceImage(app, { samples: 2, workers: 0 }))
  const { pixel } = draw()
  for (let y = 0; y < 64; y++) expectColor(pixel(16, 63 - y), [...still.subarray((y * 64 + 16) * 4).subarray(0, 3)])
  expect(tracing.progress).toBe(1)
  world.set(camera, Camera, { exposure: 1 })

  world.set(camera, Transform, { position: [-4, 4, 10] })
  world.set(square, Mesh, { color: [0, 1, 0] })
  await finish()
  expect([draw().at(-2, 2), draw().at(2, -2)]).toEqual([BLACK, RED])
  tracing.restart()
  await finish()
  expect(draw().at(2, -2)).toEqual(GREEN)

  await loseAndRestore()
  expect([draw().at(2, -2), tracing.progress]).toEqual([GREEN, 1])
  canvas.style.width = '96px'
  await settle()
  world.set(camera, Traced, { resolution: 0.5 })
  await finish()
  expect([draw().width, draw().at(2, -2), draw().at(4, -2), tracing.rays]).toEqual([96, GREEN, BLACK, 48 * 32 * 2])

  world.set(camera, Traced, { samples: 60_000 })
  await stepUntil(app, () => tracing.samples > 1)
  tracing.cancel()
  const { progress } = tracing
  let frames = 0
  await stepUntil(app, () => ++frames > 10)
  expect([tracing.progress, draw().at(2, -2)]).toEqual([progress, GREEN])

  world.remove(camera, Traced)
  expect([draw().at(2, -2), app.stats.visible, tracing.workers]).toEqual([GREEN, 1, 0])
})

test('when a worker fails, this thread traces the tiles that it held', async () => {
  const { app, add, logged } = createStage()
  add({ scale: [16, 16, 1] })
  const script = URL.createObjectURL(new Blob(['onmessage = () => { close(); throw new Error("no room") }']))
  vi.stubGlobal(
    'Worker',
    class extends Worker {
      constructor() {
        super(script)
      }
    },
  )
  onTestFinished(() => void vi.unstubAllGlobals())
  const { data } = await traceImage(app, { samples: 2, workers: 1 })
  expect(data.every((value) => value === 1)).toBe(true)
  expect(logged.map(({ message }) => message)).toEqual([expect.stringMatching(/main thread.*no room/)])
})

test('a world past the limits is reported once and rasterised; after a restart it is traced, and blooms', async () => {
  const { app, world, camera, add, draw } = createStage({ quality: 'high' })
  add({ color: [30, 0, 0], scale: [2, 2, 1] })
  const vectors = [0, 0, 1]
  const geometry = createGeometry({ positions: vectors, normals: vectors, indices: new Uint16Array(3 * 8_000_001) })
  const behind = add({ geometry, position: [0, 0, 50] })
  world.add(camera, Traced({ samples: 1 }))
  expectError(() => app.step(), 'LIMIT_EXCEEDED', 'is rasterised')
  expect([draw().at(1.5, 0), app.stats.visible]).toEqual([BLACK, 1])

  world.despawn(behind)
  world.add(camera, Bloom())
  const tracing = app.service(tracingPlugin)
  tracing.restart()
  await stepUntil(app, () => tracing.progress === 1)
  expect([draw().at(1.5, 0)[0] > 50, app.stats.visible]).toEqual([true, 0])
})
