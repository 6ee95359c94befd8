import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { boom, call, createSet, Prop } from './fixtures.ts'

const aboutY = (angle) => [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)]
const near = (values) => values.map((value) => expect.closeTo(value, 5))

test.each([
  ['x', { from: 2, to: 10 }, 4, 10],
  ['x', { to: 16, easing: 'quad-in' }, 1, 16],
  ['x', { to: 8, easing: () => 0.5 }, 4, 8],
  ['level', { to: 7 }, 2, 7],
  ['place', { to: new Float32Array([4, 8, -4]) }, [1, 2, -1], [4, 8, -4]],
  ['place.y', { to: 4 }, [0, 1, 0], [0, 4, 0]],
  ['tint', { to: '#f00' }, [1, 0.75, 0.75, 1], [1, 0, 0, 1]],
  ['turn', { to: aboutY(2).map((lane) => lane * 3) }, near(aboutY(0.5)), near(aboutY(2))],
  ['turn', { to: aboutY(2 * Math.PI - 1) }, near(aboutY(-0.25)), near(aboutY(2 * Math.PI - 1))],
])('%s with %j is right at a quarter and at the end', (field, fields, quarter, end) => {
  const { app, sequences, tween, read } = createSet()
  sequences.run([tween({ field, ...fields })])
  const valueAfter = (seconds) => {
    app.step(seconds)
    return read()[field.split('.')[0]]
  }
  expect([valueAfter(0.25), valueAfter(5), sequences.isEmpty]).toEqual([quarter, end, true])
})

test('an overshoot does not wrap an integer round', () => {
  const { app, sequences, tween, read } = createSet()
  sequences.run([tween({ field: 'level', to: 255, easing: 'back-out' })])
  app.step(0.6)
  expect(read().level).toBe(255)
})

test.each([
  [0.1, 0.2],
  [1 / 60, 1 / 60],
  [1, 0],
])('a step at the end of a tween from %d lasting %d sees its last value, even in an older run', (at, duration) => {
  const { app, sequences, trace, tween, read } = createSet()
  const look = call(() => trace.push(read().x), at + duration)
  if (duration > 0) sequences.run([look])
  sequences.run([tween({ at, duration, to: 5 }), look])
  app.step(2)
  expect(new Set(trace)).toEqual(new Set([5]))
})

test('a later tween takes over the lanes that it shares, from where they are at that instant', () => {
  const { app, sequences, tween, read } = createSet()
  sequences.run([tween({ field: 'place', to: [8, 8, 8], duration: 8 }), tween({ at: 2, field: 'place.y', to: 0 })])
  app.step(2.5)
  expect(read().place).toEqual([2.5, 1, 2.5])
  app.step(9)
  expect(read().place).toEqual([8, 0, 8])
})

test('a rotation is handed over whole', () => {
  const { app, sequences, tween, read } = createSet()
  sequences.run([tween({ field: 'turn', to: aboutY(2), duration: 2 }), tween({ at: 1, field: 'turn', to: aboutY(-2) })])
  app.step(1.5)
  expect(read().turn).toEqual(near(aboutY(-0.5)))
})

test('a tween spares the next holder of its id, and its run lasts as long as ever', () => {
  const { app, world, sequences, prop, tween, read } = createSet()
  sequences.run([tween({ to: 8 }), tween({ at: 1, to: 9 })])
  app.step(0.5)
  world.despawn(prop)
  expect(world.spawn(Prop)).toBe(prop)
  app.step(1.25)
  expect([read().x, sequences.isEmpty]).toEqual([0, false])
  app.step(0.25)
  expect(sequences.isEmpty).toBe(true)
})

test('wound back, a tween waits where it is; a skip ends one that has begun and drops one that has not', () => {
  const { app, sequences, tween, read } = createSet()
  sequences.run([tween({ to: 4, duration: 4 }), tween({ at: 5, field: 'level', to: 9 })])
  app.step(2)
  sequences.warp(-3)
  app.step(2)
  expect(read().x).toBe(2)
  app.step(2)
  expect(read().x).toBe(3)
  sequences.warp(2.5, { passed: 'skip' })
  app.step(1)
  expect(read()).toMatchObject({ x: 4, level: 0 })
})

test.each([
  ['the end of a frame', () => []],
  ['a cancel', ({ sequences }) => [call(() => sequences.cancel(1), 0.25)]],
  ['a hand-over', ({ tween }) => [tween({ at: 0.25, to: 0 })]],
])('an easing that throws at %s fails its own run, once', (_, meddle) => {
  const set = createSet()
  const { app, sequences, logged, mark, tween } = set
  const broken = sequences.run([tween({ to: 1, easing: (t) => (t > 0 ? boom() : 0) })])
  const sound = sequences.run([...meddle(set), mark('later', 9)])
  expectError(() => app.step(0.5), 'SEQUENCE_FAILED', `run ${broken} `, 'sequence[0]', 'boom')
  expect([sequences.isRunning(broken), sequences.isRunning(sound), logged]).toEqual([false, true, []])
})

test('an easing that gives NaN writes nothing', () => {
  const { app, sequences, tween, read } = createSet()
  sequences.run([tween({ to: 1, easing: () => Number.NaN })])
  expectError(() => app.step(0.5), 'SEQUENCE_FAILED', 'finite number')
  expect(read().x).toBe(0)
})

test('an easing may clear everything, even during a hand-over', () => {
  const { app, sequences, tween, read } = createSet()
  const easing = (t) => {
    if (t > 0) sequences.clear()
    return t
  }
  sequences.run([tween({ to: 4, easing }), tween({ at: 0.5, to: 100 })])
  app.step(2)
  expect([read().x, sequences.isEmpty, sequences.player.tweens.list]).toEqual([2, true, []])
})
