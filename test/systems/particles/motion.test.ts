import { expect, test } from 'vitest'
import { createRandom, Emitter, Transform } from '../../../index.ts'
import { createRig, gapBetween, UP } from './rig.ts'

test.each([
  [0, 120],
  [1e-5, 3],
  [0.7, 120],
  [0.7, 1],
  [400, 7],
])('flight follows the formula with a drag of %d, in %d steps', (drag, steps) => {
  const { emit, run, particles } = createRig()
  const [gravity, wind, start, velocity, t] = [[1, -9.8, 0], [0, 0, 3], [5, 6, 7], [0, 12, 0], 2]
  const emitter = emit(
    { bursts: [{ count: 1 }], shape: UP, speed: 12, life: 3, gravity, wind, drag },
    {},
    { position: start },
  )
  run(t, steps)
  const expected = start.map((from, axis) => {
    if (drag === 0) return from + velocity[axis] * t + (gravity[axis] * t * t) / 2
    const terminal = gravity[axis] / drag + wind[axis]
    return from + terminal * t - ((velocity[axis] - terminal) * Math.expm1(-drag * t)) / drag
  })
  expect(gapBetween(particles.positions(emitter), [expected])).toBeLessThan(2e-4)
})

/** Kolmogorov and Smirnov's test for an even spread from 0 to 1, which chance fails once in a thousand. */
function expectEven(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const worst = Math.max(...sorted.map((value, index) => Math.abs(value - (index + 0.5) / sorted.length)))
  expect(worst).toBeLessThan(1.95 / Math.sqrt(sorted.length))
  expect(sorted[0]).toBeGreaterThan(-1e-4)
  expect(sorted.at(-1)).toBeLessThan(1 + 1e-4)
}

test('shapes spread particles evenly through their volume, area and angle', () => {
  const { emit, run, particles } = createRig()
  const after = (shape, speed) => {
    const emitter = emit({ bursts: [{ count: 8000 }], shape, speed, life: 2 })
    run(1, 1)
    return particles.positions(emitter)
  }
  const bearing = ([x, , z]) => Math.atan2(x, z) / (2 * Math.PI) + 0.5
  const point = after({ type: 'point' }, [1, 3])
  expectEven(point.map((p) => (Math.hypot(...p) - 1) / 2))
  for (const axis of [0, 1, 2]) expectEven(point.map((p) => (p[axis] / Math.hypot(...p) + 1) / 2))
  expectEven(after({ type: 'sphere', radius: 2 }, 1).map((p) => ((Math.hypot(...p) - 1) / 2) ** 3))
  const shell = after({ type: 'sphere', radius: 2, surface: true }, 0)
  expect(Math.max(...shell.map((p) => Math.abs(Math.hypot(...p) - 2)))).toBeLessThan(1e-5)
  const box = after({ type: 'box', size: [2, 4, 6] }, 0)
  for (const axis of [0, 1, 2]) expectEven(box.map((p) => p[axis] / (2 + 2 * axis) + 0.5))
  expectEven(box.filter(([x]) => x > 0).map(([, y]) => y / 4 + 0.5))
  const cone = after({ type: 'cone', angle: 0.5 }, 1)
  expectEven(cone.map(([, y]) => (1 - y) / (1 - Math.cos(0.5))))
  expectEven(cone.map(bearing))
  const disc = after({ type: 'cone', radius: 3 }, 0)
  expectEven(disc.map((p) => (Math.hypot(...p) / 3) ** 2))
  expectEven(disc.map(bearing))
})

const BUSY = {
  rate: 53,
  bursts: [{ count: 9, time: 0.25, every: 0.5 }],
  shape: { type: 'sphere' },
  life: [0.6, 1.4],
  speed: [1, 4],
  gravity: [0, -5, 0],
  drag: 1.5,
  turbulence: 0.4,
}

test('a seed gives the same particles at any frame rate, and after a jump of the clock', () => {
  const play = (steps, fields = {}, seconds = 3) => {
    const { emit, run, particles } = createRig()
    const emitter = emit(BUSY, fields)
    run(seconds, steps)
    return particles.positions(emitter)
  }
  const reference = play(180)
  expect(play(180)).toEqual(reference)
  expect(gapBetween(play(180, { seed: 8 }), reference)).toBeGreaterThan(0.3)
  for (const other of [play(1), play(17), play(720), play(1, { time: 3 }, 0)]) {
    expect(other).toHaveLength(reference.length)
    expect(gapBetween(other, reference)).toBeLessThan(1e-3)
  }
})

test('turbulence moves particles, by no more than it says', () => {
  const { emit, run, particles } = createRig()
  const emitter = emit({ rate: 200, shape: UP, speed: 8, turbulence: 0.5 })
  run(2)
  const strays = particles.positions(emitter).flatMap(([x, , z]) => [Math.abs(x), Math.abs(z)])
  expect(Math.max(...strays)).toBeGreaterThan(0.3)
  expect(Math.max(...strays)).toBeLessThanOrEqual(0.5)
})

test.each([3, 50])('a moving emitter leaves an even trail in %d frames, and hands on its velocity', (steps) => {
  const { app, world, emit, particles } = createRig()
  const [trail, thrown] = [0, 0.5].map((inheritVelocity) => emit({ rate: 20, speed: 0, life: 5, inheritVelocity }))
  app.step(0)
  for (let step = 1; step <= steps; step++) {
    for (const emitter of [trail, thrown]) world.set(emitter, Transform, { position: [(10 * step) / steps, 0, 0] })
    app.step(1 / steps)
  }
  const births = Array.from({ length: 20 }, (_, index) => index / 20)
  expect(
    gapBetween(
      particles.positions(trail),
      births.map((t) => [10 * t, 0, 0]),
    ),
  ).toBeLessThan(1e-4)
  expect(
    gapBetween(
      particles.positions(thrown),
      births.map((t) => [10 * t + 5 * (1 - t), 0, 0]),
    ),
  ).toBeLessThan(1e-3)
})

test('local particles follow their emitter and its parent, and those in the world stay', () => {
  const { world, emit, run, particles } = createRig()
  const parent = world.spawn(Transform({ rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2], scale: [2, 2, 2] }))
  const [local, free] = ['local', 'world'].map((space) => emit({ bursts: [{ count: 1 }], shape: UP, life: 5, space }))
  for (const emitter of [local, free]) world.setParent(emitter, parent)
  run(1)
  world.set(parent, Transform, { position: [0, 0, 9], rotation: [0, 0, 0, 1] })
  run(1)
  expect(gapBetween(particles.positions(local), [[0, 4, 9]])).toBeLessThan(1e-4)
  expect(gapBetween(particles.positions(free), [[-4, 0, 0]])).toBeLessThan(1e-4)
})

test.each(['world', 'local'])('bounds hold every sprite in %s space, whatever the emitter does', (space) => {
  const { app, world, emit, particles } = createRig()
  const random = createRandom(3)
  const numbers = (length, from, to) => Array.from({ length }, () => random.range(from, to))
  const emitter = emit({ ...BUSY, space, size: [0.1, 0.2], sizeOverLife: [1, 2] })
  for (let frame = 0; frame < 150; frame++) {
    const scale = numbers(3, 0.5, 2)
    world.set(emitter, Transform, { position: numbers(3, -5, 5), rotation: numbers(4, -1, 1), scale })
    world.set(emitter, Emitter, { burst: random.int(0, 5) })
    app.step(random.range(0.001, 0.2))
    const { min, max } = particles.bounds(emitter)
    const positions = particles.positions(emitter)
    const gaps = positions.flatMap((p) => p.flatMap((part, axis) => [part - min[axis], max[axis] - part]))
    expect(positions).toHaveLength(particles.count(emitter))
    expect(Math.min(...gaps)).toBeGreaterThan(0.4 * Math.SQRT1_2 * Math.max(...scale) - 1e-4)
  }
})

test('bounds are tight, and allow for stretching', () => {
  const { emit, run, particles } = createRig()
  const emitter = emit({ bursts: [{ count: 1 }], shape: UP, speed: 4, life: 2, size: Math.SQRT2, stretch: 0.5 })
  run(1, 1)
  const { min, max } = particles.bounds(emitter)
  expect(
    gapBetween(
      [min, max],
      [
        [-2, 2, -2],
        [2, 6, 2],
      ],
    ),
  ).toBeLessThan(1e-5)
})

test('a pose that is not finite spoils no particle', () => {
  const { world, emit, run, particles } = createRig()
  const emitter = emit({ speed: 0 }, {}, { position: [1, 2, 3] })
  run(0.2)
  world.store(Transform).position.x[emitter] = Number.NaN
  run(0.2)
  expect(gapBetween(particles.positions(emitter), [[1, 2, 3]])).toBeLessThan(1e-5)
})
