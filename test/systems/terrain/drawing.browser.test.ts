import { expect, onTestFinished, test, vi } from 'vitest'
import { box, Camera, Light, lookAt, Mesh, standardMaterial, Transform, unlitMaterial } from '../../../index.ts'
import { constant, groundOf, Terrain } from '../../../systems/terrain/index.ts'
import { BLACK, createCanvas, createStage } from '../../support/stage.ts'
import { chunksOf, HILLS, placementsOf } from './rig.ts'

function createLand(settings, css?) {
  const stage = createStage({ capacity: 1024, canvas: createCanvas(css) })
  const { world, camera } = stage
  world.set(camera, Camera, { projection: 'perspective' })
  const terrain = world.spawn(Terrain({ ...HILLS, viewDistance: 80, material: unlitMaterial(), ...settings }))
  return { ...stage, terrain, ground: groundOf(world, terrain) }
}

/** Steps with nothing in view, which spares the GPU. */
async function stream({ app, world, camera, ground }) {
  world.set(camera, Camera, { layers: 2 })
  do await new Promise((resolve) => setTimeout(resolve, 5, app.step()))
  while (!ground.isLoaded)
}

function contents(world) {
  const chunks = chunksOf(world).map(({ x, z, geometry }) => {
    const sum = (values) => values.reduce((total, value) => total + value)
    return [x, z, sum(geometry.positions), sum(geometry.normals)]
  })
  return [...chunks, ...placementsOf(world)].map((each) => JSON.stringify(each)).sort()
}

test('workers give what the main thread gives, follow a change, and end with the app', async () => {
  const terminate = vi.spyOn(Worker.prototype, 'terminate')
  onTestFinished(() => terminate.mockRestore())
  const scatters = [{ geometry: box(), density: 0.05, distance: 40, lean: 1 }]
  const [threaded, plain] = [createLand({ scatters }), createLand({ scatters, workers: 0, heightScale: 7 })]
  threaded.app.step()
  threaded.world.set(threaded.terrain, Terrain, { heightScale: 7 })
  await stream(threaded)
  plain.ground.load()
  expect([threaded.ground.stats.workers, plain.ground.stats.workers]).toEqual([2, 0])
  expect(contents(threaded.world)).toEqual(contents(plain.world))
  threaded.app.dispose()
  expect(terminate).toHaveBeenCalledTimes(2)
})

test('the main thread takes over from workers whose script does not load', async () => {
  const Real = Worker
  vi.stubGlobal('Worker', function missing() {
    return new Real('/no-such-worker.js', { type: 'module' })
  })
  onTestFinished(() => void vi.unstubAllGlobals())
  const land = createLand({})
  await stream(land)
  expect(land.ground.stats.workers).toBe(0)
  expect(land.logged.filter(({ message }) => message.includes('main thread'))).toHaveLength(1)
})

test('no pixel shows through between levels, 50 km out', () => {
  const { world, camera, ground, draw } = createLand({ viewDistance: 600 }, 'width: 256px; height: 256px')
  world.set(camera, Transform, { position: [50_010, 90, 50_020] })
  world.set(camera, Camera, { fov: 1.9 })
  lookAt(world, camera, [50_010, 0, 50_010])
  ground.load()
  expect(new Set(chunksOf(world).map(({ size }) => size)).size).toBeGreaterThan(2)
  expect(draw().count(BLACK)).toBe(0)
})

test('a camera that turns 50 km out sees what it would at the origin', () => {
  const { world, camera, add, draw } = createStage({ canvas: createCanvas('width: 256px; height: 256px') })
  world.set(camera, Camera, { projection: 'perspective', fov: 0.4 })
  const mark = add({ scale: [0.125, 0.125, 1] })
  /** The middle of the mark, in pixels. */
  function sight(out, turn) {
    world.set(mark, Transform, { position: [out, 0, out - 1] })
    world.set(camera, Transform, { position: [out, 0, out], rotation: [turn / 3, turn, 0, 1] })
    const { bytes } = draw()
    const lit = Array.from({ length: 256 * 256 }, (_, at) => at).filter((at) => bytes[at * 4] > 127)
    return [(at) => at & 255, (at) => at >> 8].map((part) => lit.reduce((sum, at) => sum + part(at), 0) / lit.length)
  }
  let jitter = 0
  for (let turn = 0.004; turn < 0.05; turn += 0.004) {
    const [near, far] = [sight(0, turn), sight(50_000, turn)]
    jitter = Math.max(jitter, Math.hypot(near[0] - far[0], near[1] - far[1]))
  }
  expect(jitter).toBeLessThan(0.05)
})

test('it takes shadows, and casts them', () => {
  const material = standardMaterial()
  const { app, world, camera, terrain, ground, add, draw } = createLand({
    graph: constant(0),
    material,
    viewDistance: 9,
  })
  app.renderer.setQuality('medium')
  world.set(camera, Camera, { projection: 'orthographic' })
  world.set(camera, Transform, { position: [0, 10, 0], rotation: [-1, 0, 0, 1] })
  lookAt(world, world.spawn(Transform({ position: [-1, 1, 0] }), Light({ shadows: true })), [0, 0, 0])
  const block = add({ geometry: box(), material, position: [0, 2, 0] })
  ground.load()
  const shaded = draw()
  expect([shaded.at(2, 0)[0] < 30, shaded.at(-2, 0)[0] > 100, shaded.at(0, 0)[0] > 100]).toEqual([true, true, true])

  // A cliff to the west.
  const map = { width: 2, height: 1, data: Float32Array.of(1, 0) }
  world.set(terrain, Terrain, { graph: null, map, horizontalScale: 2, heightScale: 5 })
  world.set(block, Mesh, { visible: false })
  ground.load()
  const below = draw()
  expect([below.at(2.5, 0)[0] < 30, below.at(-2.5, 0)[0] > 100]).toEqual([true, true])

  world.set(terrain, Terrain, { castShadow: false })
  ground.load()
  expect(draw().at(2.5, 0)[0]).toBeGreaterThan(100)
})

test('chunks are uploaded as they arrive, not on sight, and a flight leaves the GPU holding no more', () => {
  const { app, world, camera, ground } = createLand({ graph: { type: 'const', value: 0 }, workers: 0 })
  const heldAt = (x) => {
    world.set(camera, Transform, { position: [x, 5, 0] })
    do app.step()
    while (!ground.isLoaded)
    return app.renderer.countResources().vertexArrays
  }
  world.set(camera, Camera, { layers: 2 })
  app.step()
  // Each is at the same place in a chunk of any level.
  const held = [1, 2, 3, 4].map((leg) => heldAt(leg * 4096))
  expect(held).toEqual(Array(4).fill(chunksOf(world).length))
  expect(app.stats.draws).toBe(0)
})
