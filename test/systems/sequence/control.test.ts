import { describe, expect, test } from 'vitest'
import { fixedSequencesPlugin } from '../../../systems/sequence/plugin.ts'
import { call, createSet } from './fixtures.ts'

describe.each([
  ['a step', (_, action) => call(action, 1)],
  [
    'a handler',
    ({ events }, action) => {
      events.on('cue', action)
      return { do: 'emit', event: 'cue', at: 1 }
    },
  ],
  ['a condition', (_, action) => ({ do: 'if', at: 1, condition: action, then: [], else: [] })],
  ["a loop's condition", (_, action) => ({ do: 'loop', at: 1, every: 1, times: 1, while: action, sequence: [] })],
])('from within %s', (_, cue) => {
  /** Two runs, of which the first does `action` at 1, and a frame of 3 seconds. */
  function play(action) {
    const set = createSet()
    const { app, sequences, mark, tween } = set
    sequences.run([tween({ to: 8, duration: 8 }), cue(set, () => action(set)), mark('a'), mark('a', 2), mark('a', 4)])
    sequences.run([mark('b', 2)])
    app.step(3)
    return { ...set, x: set.read().x }
  }

  test('cancel drops the rest of the run, and stops its tween at that instant', () => {
    const { trace, x, sequences } = play(({ sequences }) => sequences.cancel(1))
    expect([trace, x, sequences.isEmpty, sequences.cancel(1)]).toEqual([['b@2'], 1, true, false])
  })

  test('clear drops every run, but not one that is started next', () => {
    const { trace } = play(({ sequences, mark }) => {
      sequences.clear()
      sequences.run([mark('c')])
    })
    expect(trace).toEqual(['c@1'])
  })

  test('suspend stops the clock at that instant', () => {
    const { app, trace, x, sequences } = play(({ sequences }) => sequences.suspend())
    app.step(9)
    expect([trace, x, sequences.time]).toEqual([[], 1, 1])
    sequences.resume()
    app.step(1)
    expect(trace).toEqual(['a@1', 'a@2', 'b@2'])
  })

  test('run counts its delay from that instant', () => {
    const { trace } = play(({ sequences, mark }) => sequences.run([mark('c')], { delay: 0.5 }))
    expect(trace).toEqual(['a@1', 'c@1.5', 'a@2', 'b@2'])
  })

  test('warp waits for the steps that are due', () => {
    const { trace, x } = play(({ sequences }) => sequences.warp(2, { passed: 'skip' }))
    expect([trace, x]).toEqual([['a@1', 'a@2', 'b@2'], 5])
  })
})

test('a loop that warps to its own next round moves on once a frame, even while suspended', () => {
  const { app, sequences } = createSet()
  sequences.run([{ do: 'loop', every: 1, sequence: [call(() => sequences.warp(1))] }])
  app.step(0)
  expect(sequences.time).toBe(1)
  sequences.suspend()
  app.step(0)
  expect(sequences.time).toBe(2)
})

test('the clock follows the scale and the pause of game time', () => {
  const { app, sequences, trace, mark } = createSet()
  app.time.scale = 0.5
  app.step(2)
  sequences.run([mark('a')])
  app.time.paused = true
  app.step(2)
  expect([sequences.time, trace]).toEqual([1, []])
})

test('sequence.end is sent when the last part of a run ends, and not for a cancelled one', () => {
  const { app, events, sequences, trace, tween } = createSet()
  events.on('sequence.end', ({ id }) => void trace.push([id, sequences.time, sequences.isRunning(id)]))
  const long = sequences.run([{ do: 'run', sequence: [tween({ at: 1, to: 1 })] }])
  const empty = sequences.run([], { delay: 1 })
  sequences.run([call(({ id }) => sequences.cancel(id))])
  app.step(9)
  expect(trace).toEqual([
    [empty, 1, false],
    [long, 2, false],
  ])
})

test('the two plugins never give out the same id, and dispose clears both', () => {
  const { app, sequences } = createSet()
  const fixed = app.use(fixedSequencesPlugin).service(fixedSequencesPlugin)
  expect(fixed.run([])).not.toBe(sequences.run([]))
  app.dispose()
  expect([sequences.isEmpty, fixed.isEmpty]).toEqual([true, true])
})
