import { expect, onTestFinished, test } from 'vitest'
import { createApp, Environment, Light, Mesh, standardMaterial, Transform } from '../../../index.ts'
import { LIGHT_MAP, texelAt } from '../../../render/probes/grid.ts'
import { sampleGrid } from '../../../render/probes/sample.ts'
import { bakeProbes, encodeProbes, ProbeVolume, probesPlugin } from '../../../systems/trace/index.ts'
import { expectError } from '../../support/errors.ts'
import { addBlock, addLamp, addRoom } from './rooms.ts'

function createWorld() {
  const app = createApp({ capacity: 64 })
  onTestFinished(() => app.dispose())
  app.world.spawn(Environment({ ambient: '#000' }))
  return { app, world: app.world }
}

/** The red that a white floor sends back. */
function redAt(grid, point) {
  const light = new Float32Array(3)
  sampleGrid(grid, Float32Array.from(point), Float32Array.of(0, 1, 0), light)
  return light[0]
}

const SMALL = { size: [4, 4, 4], counts: [2, 2, 2], rays: 128 }

test('bounces add up as a geometric series in a room that glows', async () => {
  const { app, world } = createWorld()
  addRoom(world, 0, Array(6).fill([0.5, 0.5, 0.5]), standardMaterial({ roughness: 1, emissive: [0.2, 0.2, 0.2] }))
  const grid = await bakeProbes(app, SMALL)
  expect(redAt(grid, [0.3, -2, 0]) / (0.2 / (1 - 0.5))).toBeCloseTo(1, 1)
  expect(encodeProbes(await bakeProbes(app, SMALL))).toEqual(encodeProbes(grid))
})

test('a direct light does not bounce, and an indirect one does', async () => {
  const { app, world } = createWorld()
  addRoom(world, 0)
  const lamp = addLamp(world, [0, 0, 0])
  const found = {}
  for (const role of ['both', 'direct', 'indirect']) {
    world.set(lamp, Light, { role })
    found[role] = redAt(await bakeProbes(app, { ...SMALL, bounces: 0 }), [0, -2, 0])
  }
  expect(found.both).toBeGreaterThan(0.05)
  expect(found).toEqual({ both: found.both, direct: 0, indirect: found.both })
})

test('a probe inside a solid does not count', async () => {
  const { app, world } = createWorld()
  world.set(world.first(Environment), Environment, { ambient: '#fff' })
  addBlock(world, [-2, 0, 0], [0.3, 0.3, 0.3])
  const grid = await bakeProbes(app, { size: [8, 1, 1], counts: [2, 1, 1], rays: 128, bounces: 0 })
  expect([0, 1].map((probe) => grid.tiles[texelAt(probe, LIGHT_MAP, 0) + 3])).toEqual([0, 1])
  expect(redAt(grid, [-1.5, 0, 0])).toBeCloseTo(1, 1)
})

test('probes keep to their budget, fall asleep, and wake only near a change', () => {
  const { app, world } = createWorld()
  addBlock(world, [0, -1, 0], [50, 0.2, 4])
  const crate = addBlock(world, [-18, 1, 1], [0.5, 0.5, 0.5])
  const lamp = addLamp(world, [18, 0.5, 0], { range: 2 })
  const fields = { size: [40, 1, 1], counts: [10, 1, 1], raysPerFrame: 400, hysteresis: 0, wakeDistance: 3 }
  const volume = world.spawn(Transform(), ProbeVolume(fields))
  app.step()
  const probes = app.service(probesPlugin)
  function settle() {
    for (let frame = 0; frame < 200 && probes.awake > 0; frame++) {
      app.step()
      expect(probes.rays).toBeLessThanOrEqual(400)
    }
    app.step()
    expect([probes.awake, probes.rays]).toEqual([0, 0])
  }
  function wokenBy(change) {
    change()
    app.step()
    const { awake } = probes
    settle()
    return awake
  }
  expect([probes.awake, probes.rays]).toEqual([10, 384])
  settle()
  expect(wokenBy(() => world.store(Transform).position.y[lamp]++)).toBe(2)
  expect(wokenBy(() => world.set(crate, Mesh, { color: '#f00' }))).toBe(1)
  expect(wokenBy(() => world.despawn(crate))).toBe(1)
  expect(wokenBy(() => addLamp(world, [0, 0, 0], { role: 'direct' }))).toBe(0)
  expect(wokenBy(() => world.set(world.first(Environment), Environment, { ambient: '#111' }))).toBe(10)
  expect(wokenBy(() => world.set(volume, ProbeVolume, { counts: [4, 1, 1] }))).toBe(4)
  expect(wokenBy(() => probes.refresh())).toBe(4)
})

test('bad volumes are refused', async () => {
  const { app, world } = createWorld()
  const wrong = { counts: [99, 99, 99], size: [1, 0, 1], hysteresis: 1, raysPerFrame: 5, surroundings: 2 }
  for (const [field, value] of Object.entries(wrong))
    expectError(() => world.spawn(ProbeVolume({ [field]: value })), 'INVALID_VALUE', field)
  await expect(bakeProbes(app, { size: [1, 1, 1] })).rejects.toThrow('"counts"')
  await expect(bakeProbes(app, { ...SMALL, signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'ABORTED' })
})
