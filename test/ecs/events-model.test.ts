import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createRuntime } from './fixtures.ts'

const PATHS = ['', 'a', 'a.b', 'a.b.c', 'a.d', 'ab']
const SENT = [...PATHS.slice(1), 'a.b.x', 'z']
const NAMES = ['p', 'q', 'r', 's', 't']

const hears = ({ path }, event) => path === '' || `${event}.`.startsWith(`${path}.`)
const precedes = (a, b) => a.before.includes(b.name) || b.after.includes(a.name)

/** Takes the oldest that nothing left must precede, again and again. `null` if that runs dry. */
function orderOf(subscribers, event) {
  const left = subscribers.filter((each) => hears(each, event))
  const order = []
  while (left.length > 0) {
    const free = left.findIndex((each) => !left.some((other) => precedes(other, each)))
    if (free < 0) return null
    order.push(...left.splice(free, 1))
  }
  return order
}

/** The tree as a flat list, with nothing cached. */
function createModel() {
  let subscribers = []
  function send(event, stoppable) {
    for (const each of orderOf(subscribers, event)) {
      if (!subscribers.includes(each)) continue
      if (each.once) each.end()
      if (each.handler(undefined, event) && stoppable) return true
    }
    return false
  }
  return {
    on(path, handler, options) {
      const added = { path, handler, ...options, end: () => (subscribers = subscribers.filter((s) => s !== added)) }
      if (SENT.some((event) => !orderOf([...subscribers, added], event))) throw { code: 'ORDER_CYCLE' }
      subscribers = [...subscribers, added]
      return added.end
    },
    dispatch: (event) => send(event, true),
    notify: (event) => void send(event, false),
  }
}

const names = fc.subarray(NAMES, { maxLength: 1 })
const { script } = fc.letrec((tie) => ({
  on: fc.record({
    path: fc.constantFrom(...PATHS),
    options: fc.record({ name: fc.constantFrom(...NAMES), before: names, after: names, once: fc.boolean() }),
    handles: fc.boolean(),
    reaction: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('action'), { maxLength: 3 })),
  }),
  action: fc.oneof(
    { weight: 3, arbitrary: tie('on') },
    { weight: 1, arbitrary: fc.record({ off: fc.nat(20) }) },
    {
      weight: 3,
      arbitrary: fc.record({ send: fc.constantFrom('dispatch', 'notify'), event: fc.constantFrom(...SENT) }),
    },
  ),
  script: fc.array(tie('action'), { maxLength: 40, size: 'max' }),
}))

/** Plays a script, in which each handler plays one of its own on its first call, and returns all that happened. */
function play(events, actions) {
  const trace = []
  const ends = []
  function perform(action) {
    if ('off' in action) return ends[action.off % ends.length]?.()
    if ('send' in action) return trace.push(`${action.event}: ${events[action.send](action.event)}`)
    const id = ends.length
    const reaction = [...action.reaction]
    const handler = (_, event) => {
      trace.push(`${id} hears ${event}`)
      reaction.splice(0).forEach(perform)
      return action.handles
    }
    try {
      ends.push(events.on(action.path, handler, action.options))
    } catch ({ code }) {
      trace.push(code)
    }
  }
  actions.forEach(perform)
  for (const event of SENT) events.notify(event)
  return trace
}

test('handlers that subscribe, unsubscribe and send as they go are called as a flat list would call them', () => {
  let refusals = 0
  const property = (actions) => {
    const trace = play(createRuntime({ capacity: 1 }).app.events, actions)
    expect(trace).toEqual(play(createModel(), actions))
    refusals += trace.filter((entry) => entry === 'ORDER_CYCLE').length
  }
  fc.assert(fc.property(script, property), { seed: 11, numRuns: 300 })
  expect(refusals).toBeGreaterThan(300)
})
