import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fixedSequencesPlugin } from '../../../systems/sequence/plugin.ts'
import { call, createSet } from './fixtures.ts'

const seconds = (most) => fc.nat(most * 30).map((thirtieths) => thirtieths / 30)
const lanes = (length) => fc.array(fc.integer({ min: 1, max: 9 }), { minLength: length, maxLength: length })
const ends = fc.oneof(
  fc.record({ field: fc.constantFrom('x', 'level', 'place.y'), to: fc.nat(255) }),
  fc.record({ field: fc.constant('place'), to: lanes(3) }),
  fc.record({ field: fc.constant('turn'), to: lanes(4) }),
)
const easing = fc.constantFrom('linear', 'back-out', 'bounce-in')
const tweens = fc.array(fc.record({ ends, easing, at: seconds(1), duration: seconds(1) }), { maxLength: 8 })
const runs = fc.array(fc.record({ tweens, cancelAt: seconds(2) }), { minLength: 1, maxLength: 3 })
const frames = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1, maxLength: 12 })

/** Plays 1.5 seconds, in frames of so many milliseconds, over and over. */
function play(plans, lengths) {
  const { app, sequences, trace, tween, read } = createSet()
  for (const plan of plans) {
    const note = ({ id, time, late }) => {
      expect(time + late).toBeCloseTo(app.time.elapsed, 6)
      trace.push([id, time])
    }
    const steps = plan.tweens.flatMap(({ ends, ...rest }) => [tween({ ...ends, ...rest }), call(note)])
    sequences.run([...steps, call(({ id }) => sequences.cancel(id), plan.cancelAt)])
  }
  for (let left = 1500, frame = 0; left > 0; frame++) {
    const length = Math.min(left, lengths[frame % lengths.length])
    app.step(length / 1000)
    left -= length
  }
  const { x, level, place, turn } = read()
  return { trace, level, values: [x, ...place, ...turn] }
}

test('steps, hand-overs and cancelled tweens come out the same in one frame as in many', () => {
  const property = (plans, lengths) => {
    const [once, often] = [play(plans, [1500]), play(plans, lengths)]
    expect(often.trace).toEqual(once.trace)
    // The two clocks differ in their last bits, which can tip a half either way.
    expect(Math.abs(often.level - once.level)).toBeLessThanOrEqual(1)
    for (const [lane, value] of often.values.entries()) expect(value).toBeCloseTo(once.values[lane], 5)
  }
  fc.assert(fc.property(runs, frames, property), { seed: 14, numRuns: 200 })
})

test('sixty sixtieths reach a step at 1, without moving the clock past game time', () => {
  const { app, sequences, trace, mark } = createSet()
  sequences.run([mark('a', 1), call(() => sequences.suspend(), 2)])
  app.step(1 - 1e-8)
  expect([trace, sequences.time]).toEqual([['a@1'], app.time.elapsed])
  app.step(1)
  expect([sequences.suspended, sequences.time]).toEqual([true, app.time.elapsed])
})

test('a loop whose rounds last a frame keeps to the frames for good', () => {
  const { app, sequences, trace, tween } = createSet()
  sequences.run([
    { do: 'loop', sequence: [tween({ to: 1, duration: 1 / 60 }), call(() => trace.push(app.time.frame))] },
  ])
  for (let frame = 0; frame < 2000; frame++) app.step(1 / 60)
  expect(trace).toEqual([1, ...Array.from({ length: 2000 }, (_, frame) => frame + 1)])
})

test('the fixed plugin runs a step on the same tick at any frame rate', () => {
  const ticks = [1 / 144, 1 / 60, 1 / 11].map((length) => {
    const { app, trace } = createSet()
    app.use(fixedSequencesPlugin)
    app.service(fixedSequencesPlugin).run([call(() => trace.push(app.time.tick), 0.5)])
    while (app.time.elapsed < 1) app.step(length)
    return trace
  })
  expect(ticks).toEqual([[30], [30], [30]])
})
