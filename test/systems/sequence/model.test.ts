import fc from 'fast-check'
import { expect, test } from 'vitest'
import { defineStep } from '../../../systems/sequence/step-definition.ts'
import { createSet } from './fixtures.ts'

// The model counts in whole ticks. The engine is given seconds, in which a tick is not exact.
const TICKS = [1 / 10, 1 / 60, 1 / 7]

const at = fc.option(fc.nat(4), { nil: undefined })
const { list } = fc.letrec((tie) => ({
  step: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.record({ do: fc.constant('mark'), at, label: fc.nat(999) }) },
    { weight: 1, arbitrary: fc.record({ do: fc.constant('tween'), at, duration: fc.nat(3) }) },
    { weight: 1, arbitrary: fc.record({ do: fc.constant('wait'), at, timeout: fc.nat(3) }) },
    { weight: 1, arbitrary: fc.record({ do: fc.constant('run'), at, sequence: tie('list') }) },
    {
      weight: 1,
      arbitrary: fc.record({ do: fc.constant('if'), at, holds: fc.boolean(), then: tie('list'), else: tie('list') }),
    },
    {
      weight: 2,
      arbitrary: fc.record({ do: fc.constant('loop'), at, every: fc.nat(2), times: fc.nat(3), sequence: tie('list') }),
    },
  ),
  list: fc.array(tie('step'), { maxLength: 4 }),
}))

const commands = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: fc.record({ run: list, delay: fc.nat(3) }) },
    { weight: 4, arbitrary: fc.record({ frame: fc.nat(4) }) },
    { weight: 2, arbitrary: fc.record({ warp: fc.integer({ min: -4, max: 4 }), skip: fc.boolean() }) },
    { weight: 1, arbitrary: fc.record({ cancel: fc.nat() }) },
    { weight: 1, arbitrary: fc.record({ suspend: fc.boolean() }) },
  ),
  { maxLength: 20, size: 'max' },
)

/** With no `every`, a round must take time. */
const bodyOf = ({ sequence, every }) => (every ? sequence : [...sequence, { do: 'mark', at: 1, label: -1 }])

/** Appends the marks to `marks` in the order in which they are written, and returns the time at which all is over. */
function flatten(steps, origin, marks) {
  const timed = []
  for (const step of steps) timed.push({ ...step, at: step.at ?? timed.at(-1)?.at ?? 0 })
  let end = origin
  timed.forEach((step, index) => {
    const waits = timed.filter((other, i) => other.do === 'wait' && (other.at - step.at || i - index) < 0)
    const time = origin + step.at + waits.reduce((sum, { timeout }) => sum + timeout, 0)
    let over = time + (step.duration ?? step.timeout ?? 0)
    if (step.do === 'mark') marks.push({ label: step.label, time })
    if (step.do === 'run') over = flatten(step.sequence, time, marks)
    if (step.do === 'if') over = flatten(step.holds ? step.then : step.else, time, marks)
    for (let round = 0; step.do === 'loop' && round < step.times; round++) {
      over = Math.max(over, flatten(bodyOf(step), step.every ? time + round * step.every : over, marks))
    }
    end = Math.max(end, over)
  })
  return end
}

function predict(script) {
  const trace = []
  let [clock, suspended, pending, runs] = [0, false, [], []]
  function advance(ticks, skip) {
    clock += ticks
    const due = pending.filter(({ time }) => time <= clock).sort((a, b) => a.time - b.time)
    if (!skip) trace.push(...due.map((mark) => ({ ...mark, late: clock - mark.time })))
    pending = pending.filter(({ time }) => time > clock)
    for (const run of runs) run.live &&= run.end > clock
  }
  for (const command of script) {
    if ('run' in command) {
      const marks = []
      const id = runs.push({ live: true, end: flatten(command.run, clock + command.delay, marks) })
      pending.push(...marks.map((mark) => ({ ...mark, id })))
    }
    if ('frame' in command && !suspended) advance(command.frame, false)
    if (command.warp >= 0) advance(command.warp, command.skip)
    if (command.warp < 0) clock += command.warp
    if ('suspend' in command) suspended = command.suspend
    if ('cancel' in command && runs.length > 0) {
      runs[command.cancel % runs.length].live = false
      pending = pending.filter(({ id }) => id !== (command.cancel % runs.length) + 1)
    }
    trace.push({ clock, live: runs.map(({ live }) => live), isEmpty: !runs.some(({ live }) => live) })
  }
  return trace
}

function perform(script, tick) {
  const { app, world, sequences, trace, tween } = createSet()
  // Adding 0 turns -0 into 0.
  const ticks = (seconds) => Math.round((seconds / tick) * 1e6) / 1e6 + 0
  defineStep(world, 'mark', {
    keys: ['label'],
    prepare({ label }) {
      return ({ id, time, late }) => trace.push({ label, id, time: ticks(time), late: ticks(late) })
    },
  })
  const FIELDS = {
    mark: ({ label }) => ({ label }),
    tween: ({ duration }) => tween({ to: 1, duration: duration * tick }),
    wait: ({ timeout }) => ({ event: 'never', timeout: timeout * tick }),
    run: ({ sequence }) => ({ sequence: write(sequence) }),
    if: (step) => ({ condition: () => step.holds, then: write(step.then), else: write(step.else) }),
    loop: (step) => ({ times: step.times, every: step.every * tick || undefined, sequence: write(bodyOf(step)) }),
  }
  const write = (steps) =>
    steps.map((step) => ({ do: step.do, at: step.at && step.at * tick, ...FIELDS[step.do](step) }))

  const ids = []
  for (const command of script) {
    if ('run' in command) ids.push(sequences.run(write(command.run), { delay: command.delay * tick }))
    if ('frame' in command) app.step(command.frame * tick)
    if ('warp' in command) sequences.warp(command.warp * tick, { passed: command.skip ? 'skip' : 'run' })
    if ('suspend' in command) sequences[command.suspend ? 'suspend' : 'resume']()
    if ('cancel' in command) sequences.cancel(ids[command.cancel % ids.length])
    const live = ids.map((id) => sequences.isRunning(id))
    trace.push({ clock: ticks(sequences.time), live, isEmpty: sequences.isEmpty })
  }
  return trace
}

test('nested sequences, cancels, warps and suspensions come to what a sorted list does', () => {
  let marks = 0
  const property = (start, tick) => {
    const script = [...start, { warp: 1000, skip: false }]
    const expected = predict(script)
    expect(perform(script, tick)).toEqual(expected)
    marks += expected.filter((entry) => 'label' in entry).length
  }
  fc.assert(fc.property(commands, fc.constantFrom(...TICKS), property), { seed: 13, numRuns: 400 })
  expect(marks).toBeGreaterThan(3000)
})
