import { expect, test } from 'vitest'
import { call, createSet } from './fixtures.ts'

const COUNT = 100_000

/** Counts every look at the time of a task that is on the agenda, which no scan, sort or heap can do without. */
function countLooks({ player }) {
  const counter = { looks: 0 }
  function get() {
    counter.looks++
    return this.watched
  }
  function set(due) {
    this.watched = due
  }
  for (const task of player.agenda.heap) {
    task.watched = task.due
    Object.defineProperty(task, 'due', { get, set })
  }
  return counter
}

test('of 100,000 steps in one sequence, a frame touches those that are due and the next', () => {
  const { app, sequences, trace } = createSet()
  sequences.run(Array.from({ length: COUNT }, (_, index) => call(() => trace.push(index), COUNT - index)))
  const [cursor, ...others] = sequences.player.agenda.heap
  const touched = new Set()
  cursor.steps = new Proxy(cursor.steps, { get: (steps, key) => touched.add(key) && steps[key] })
  app.step(0.5)
  expect([others.length, touched.size]).toEqual([0, 0])
  app.step(3)
  expect(trace).toEqual([COUNT - 1, COUNT - 2, COUNT - 3])
  expect([...touched].sort()).toEqual(['0', '1', '2', '3', 'length'])
})

test('of 100,000 runs, an idle frame looks at one, and each that is due or cancelled costs a logarithm', () => {
  const { app, sequences, trace } = createSet()
  sequences.define('one', [call(({ time }) => trace.push(time))])
  for (let index = 0; index < COUNT; index++) sequences.run('one', { delay: 1 + ((index * 7919) % COUNT) })
  const counter = countLooks(sequences)
  app.step(0.5)
  expect(counter.looks).toBe(1)
  app.step(10)
  sequences.cancel(COUNT / 2)
  expect(trace).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])
  // Two comparisons a level, of up to four looks each.
  expect(counter.looks).toBeLessThan(11 * 8 * Math.ceil(Math.log2(COUNT)))
})

test('runs that have ended or been cancelled leave nothing behind', () => {
  const { app, events, sequences, tween } = createSet()
  sequences.run([tween({ to: 1 })])
  sequences.run([tween({ field: 'place', to: [1, 1, 1], duration: 9 }), { do: 'wait', event: 'go', timeout: 9 }])
  app.step(2)
  sequences.clear()
  const { agenda, tweens, runs } = sequences.player
  const owned = [...tweens.owners.values()].flatMap((owners) => [...owners])
  expect([agenda.heap, tweens.list, owned, [...runs], [...events.root.children]].flat()).toEqual([])
})
