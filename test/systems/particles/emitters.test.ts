import { expect, test } from 'vitest'
import {
  Camera,
  createApp,
  Emitter,
  particleEffect,
  particleMaterial,
  particlesPlugin,
  Transform,
  unlitMaterial,
} from '../../../index.ts'
import { expectError } from '../../support/errors.ts'
import { createRig, gapBetween, UP } from './rig.ts'

test('a bare Emitter brings its plugin and works, each with a seed of its own', () => {
  const app = createApp({ capacity: 8 })
  const [a, b] = [app.world.spawn(Emitter), app.world.spawn(Emitter)]
  app.step(0.5)
  const particles = app.service(particlesPlugin)
  expect(particles.alive).toBe(20)
  expect(gapBetween(particles.positions(a), particles.positions(b))).toBeGreaterThan(0.1)
  app.dispose()
})

test('the population is rate times mean life, and with prewarm from the first frame', () => {
  const { app, emit, run, particles } = createRig()
  const options = { rate: 5000, life: [1, 3] }
  const [cold, warm] = [emit(options), emit({ ...options, prewarm: true })]
  const halved = emit({ rate: 100, life: 2.005 }, { rateScale: 0.5 })
  app.step(0)
  expect(particles.count(cold)).toBe(0)
  expect(Math.abs(particles.count(warm) - 10_000)).toBeLessThan(150)
  run(0.5)
  expect(particles.count(cold)).toBe(2500)
  run(4)
  expect(Math.abs(particles.count(cold) - 10_000)).toBeLessThan(150)
  expect(particles.count(halved)).toBe(100)
})

test('bursts come at their times and repeat, until the duration is over', () => {
  const { app, emit, particles } = createRig()
  const emitter = emit({
    bursts: [
      { count: 100, time: 0.5 },
      { count: 3, every: 1 },
    ],
    duration: 2.5,
    life: 60,
  })
  const counts = Array.from({ length: 8 }, () => {
    app.step(0.5)
    return particles.count(emitter)
  })
  expect(counts).toEqual([3, 103, 106, 106, 109, 109, 109, 109])
})

test('an emitter is stopped, started and burst by hand', () => {
  const { world, emit, run, particles } = createRig()
  const emitter = emit({ rate: 10, bursts: [{ count: 100 }], life: 60 }, { emitting: false })
  const after = (fields) => {
    world.set(emitter, Emitter, fields)
    run(1)
    return particles.count(emitter)
  }
  const steps = [{}, { burst: 5 }, { burst: 5 }, { emitting: true }, { emitting: false }, { emitting: true }]
  expect(steps.map(after)).toEqual([0, 5, 10, 120, 120, 130])
  expect(new Set(particles.positions(emitter).map(([x, y]) => (x / y).toFixed(5))).size).toBe(130)
  expect(after({ time: 0 })).toBe(110)
  particles.clear(emitter)
  expect([particles.count(emitter), particles.bounds(emitter)]).toEqual([0, null])
})

test('particles follow pause and time scale', () => {
  const { app, emit, run, particles } = createRig()
  const emitter = emit({ rate: 1, shape: UP, life: 9 })
  app.time.scale = 0.5
  run(1)
  app.time.paused = true
  run(3)
  expect(gapBetween(particles.positions(emitter), [[0, 0.5, 0]])).toBeLessThan(1e-5)
})

test('an entity despawns itself once it has ended and its last particle has died', () => {
  const { world, emit, run } = createRig()
  const late = emit({ bursts: [{ count: 5, time: 1 }], life: 0.5 }, { despawn: true })
  const child = emit({})
  world.setParent(child, late)
  const sparse = emit({ rate: 1, life: 0.1 }, { despawn: true })
  const timed = emit({ duration: 1, life: 0.5 }, { despawn: true })
  const alive = () => [late, child, sparse, timed].map((entity) => world.isAlive(entity))
  run(1.4)
  expect(alive()).toEqual([true, true, true, true])
  run(0.2)
  expect(alive()).toEqual([false, false, true, false])
  world.set(sparse, Emitter, { emitting: false })
  run(0.1)
  expect(world.count()).toBe(0)
})

test('particles go with their emitter unless they linger, and a new holder of its id starts afresh', () => {
  const { world, emit, run, particles } = createRig()
  const [plain, stripped, lingering] = [1, 10, 100].map((count) => emit({ bursts: [{ count }], life: 2 }))
  run(1)
  world.set(lingering, Emitter, { linger: true })
  world.despawn(plain)
  world.remove(stripped, Emitter)
  world.despawn(lingering)
  const heir = emit({ rate: 0 })
  run(0.9)
  expect([heir, particles.count(heir), particles.alive]).toEqual([lingering, 0, 100])
  run(0.2)
  expect(particles.alive).toBe(0)
})

test('a thousand torches are one batch, of only the particles in view and on the layers of the camera', () => {
  const { app, world, particles } = createRig()
  const camera = world.spawn(Transform({ position: [0, 0, 50] }), Camera({ projection: 'orthographic', height: 20 }))
  app.view.width = app.view.height
  const effect = particleEffect({ bursts: [{ count: 13 }], speed: [0, 3], life: 9, size: 0 })
  const torches = Array.from({ length: 1000 }, (_, index) =>
    world.spawn(
      Transform({ position: [(index % 40) - 20, index / 40 - 12, 0] }),
      Emitter({ effect, material: particleMaterial(), layers: 1 + (index % 2) }),
    ),
  )
  const inView = (emitters) =>
    emitters.flatMap((each) => particles.positions(each)).filter(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) <= 10)
  app.step(1)
  expect([app.stats.batches, particles.alive, particles.visible]).toEqual([1, 13_000, inView(torches).length])
  world.set(camera, Camera, { layers: 2 })
  app.step(0)
  expect(particles.visible).toBe(inView(torches.filter((_, index) => index % 2)).length)
})

test('an effect goes through JSON, and an edit reaches live particles', () => {
  const { world, run, particles } = createRig()
  const made = particleEffect({ bursts: [{ count: 1 }], shape: UP, life: 9, color: [Float32Array.of(4, 2, 1), '#f00'] })
  const effect = particleEffect(JSON.parse(JSON.stringify(made)))
  expect(effect.toJSON()).toEqual(made.toJSON())
  const emitter = world.spawn(Emitter({ effect }))
  run(1)
  effect.set({ gravity: [2, 0, 0] })
  expectError(() => effect.set({ gravity: [9, 9, 9], drag: -1 }), 'INVALID_ARGUMENT', '"drag"')
  run(1)
  expect(gapBetween(particles.positions(emitter), [[1, 2, 0]])).toBeLessThan(1e-4)
})

test('a full world warns, and has no more births', () => {
  const { app, emit, particles, logged } = createRig()
  emit({ rate: 0 }, { burst: 2 ** 32 - 1 })
  emit({})
  app.step()
  expect(particles.alive).toBe(1_000_000)
  expect(logged).toMatchObject([{ level: 'warn' }])
})

test('bad input is refused by name', () => {
  for (const [options, ...words] of [
    [{ lfie: 1 }, 'Did you mean "life"'],
    [{ life: 0 }, '"life"'],
    [{ life: null }, '"life"'],
    [{ speed: [3, 1] }, '"speed"', 'lower number first'],
    [{ gravity: -9.8 }, '"gravity"', '[x, y, z]'],
    [{ opacity: [] }, '"opacity"', 'from 1 to 16'],
    [{ shape: 'cone' }, '"shape"'],
    [{ shape: { type: 'cube' } }, '"cube"'],
    [{ shape: { type: 'box', radius: 1 } }, 'A box', '"radius"'],
    [{ shape: { type: 'cone', angle: 30 } }, '"angle"'],
    [{ bursts: { count: 1 } }, 'must be a list'],
    [{ bursts: [{ count: 1, every: 1e-9 }] }, '"every"'],
    [{ frameRate: 'fast' }, '"frameRate"'],
  ]) {
    expectError(() => particleEffect(options), 'INVALID_ARGUMENT', ...words)
  }
  expectError(() => particleEffect({ color: ['#fff', 'red'] }), 'INVALID_VALUE', '"color"', '"red"')
  expectError(() => particleEffect({ rate: 1e6, life: 2 }), 'LIMIT_EXCEEDED', '2000000')
  expectError(() => particleMaterial({ blend: 'opaque' }), 'INVALID_ARGUMENT', '"blend"')
  expectError(() => particleMaterial({ frames: [4, 4] }), 'INVALID_ARGUMENT', '"colorMap"')
  const { world, particles } = createRig()
  expectError(() => world.spawn(Emitter({ effect: { rate: 1 } })), 'INVALID_VALUE', 'particleEffect()')
  expectError(() => world.spawn(Emitter({ material: unlitMaterial() })), 'INVALID_VALUE', 'particleMaterial()')
  expectError(() => world.spawn(Emitter({ rateScale: -1 })), 'INVALID_VALUE', 'rateScale')
  expectError(() => particles.count(world.spawn(Transform)), 'MISSING_COMPONENT', 'Emitter')
  expectError(() => particles.bounds(99), 'DEAD_ENTITY')
})
