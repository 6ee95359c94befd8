import { getEventListeners } from 'node:events'
import * as bitecs from 'bitecs'
import { describe, expect, test } from 'vitest'
import { ColonnadeError } from '../../ecs/errors.ts'
import { expectError } from '../support/errors.ts'
import { createRuntime, inSystem } from './fixtures.ts'

function createTree() {
  const runtime = createRuntime()
  const { events } = runtime.app
  const heard = []
  const listen = (path, name, options = {}) => events.on(path, () => void heard.push(name), { name, ...options })
  /** Who hears `event`, in order. */
  function hearers(event) {
    events.notify(event)
    return heard.splice(0).join(' ')
  }
  return { ...runtime, events, heard, listen, hearers }
}

const fail = (message) => () => {
  throw new Error(message)
}

test('a subscriber gets the payload and full name of all below it, and the root gets everything', () => {
  const { events, heard } = createTree()
  for (const path of ['', 'input.mouse', 'input.mouse.down.left', 'input.mo']) {
    events.on(path, (payload, name) => void heard.push([path, name, payload]))
  }
  events.notify('input.mouse.down', 7)
  expect(heard).toEqual([
    ['', 'input.mouse.down', 7],
    ['input.mouse', 'input.mouse.down', 7],
  ])
})

test('dispatch stops at true, and at nothing that is merely truthy; notify reaches all', () => {
  const { events, heard } = createTree()
  for (const result of [1, true, false]) events.on('hit', () => heard.push(result) && result)
  expect([events.dispatch('hit'), events.dispatch('miss'), heard.splice(0)]).toEqual([true, false, [1, true]])
  events.notify('hit')
  expect(heard).toEqual([1, true, false])
})

describe('order', () => {
  test('a constraint on an absent handler holds from when that arrives', () => {
    const { listen, hearers } = createTree()
    listen('key.down', 'game', { after: ['menu'] })
    expect(hearers('key.down')).toBe('game')
    listen('key', 'menu')
    expect(hearers('key.down')).toBe('menu game')
  })

  test('a cycle that only a descendant sees is refused by name, and leaves no trace', () => {
    const { world, listen, hearers } = createTree()
    listen('a.b', 'first', { before: ['second'] })
    listen('a.b.c', 'second', { before: ['third'] })
    const entity = world.spawn()
    const closing = () => listen('', 'third', { before: ['first'], entity })
    expectError(closing, 'ORDER_CYCLE', '"first" -> "second" -> "third" -> "first"')
    expect([hearers('a.b.c'), hearers('a'), world.registry.ties.size]).toEqual(['first second', '', 0])
  })

  test('handlers that never hear the same event cannot form a cycle', () => {
    const { listen, hearers } = createTree()
    listen('a.b', 'one', { before: ['other'] })
    listen('a.c', 'other', { before: ['one'] })
    expect([hearers('a.b'), hearers('a.c')]).toEqual(['one', 'other'])
  })

  test('a node works its order out once, until a subscription at or above it changes', () => {
    const { events, listen } = createTree()
    listen('a.b', 'leaf')
    const { order } = events.find('a.b')
    listen('a.c', 'sibling')
    expect(events.find('a.b.x').order).toBe(order)
    listen('a', 'parent')
    expect(events.find('a.b').order).not.toBe(order)
  })
})

test('names that come and go leave nothing behind', () => {
  const { events, listen } = createTree()
  for (let id = 0; id < 100; id++) listen(`unit.${id}.hit`, 'unit')()
  for (let id = 0; id < 10_000; id++) events.notify(`unit.${id}`)
  expect(events.root.children.size).toBe(0)
  expect(events.nodeFor.size).toBeLessThanOrEqual(4096)
})

test('queued events come in the next frame, between input and the fixed step, in order and as dispatches', () => {
  const { app, events, heard } = createTree()
  events.on('mail', (letter) => {
    heard.push(letter)
    if (letter === 'first') events.queue('mail', 'reply')
    return true
  })
  events.on('mail', () => heard.push('unreached'))
  const input = ({ time }) => {
    heard.push('input')
    if (time.frame === 1) events.queue('mail', 'from input')
  }
  app.addSystem({ name: 'input', phase: 'input', run: input })
  app.addSystem({ name: 'fixed', phase: 'fixedUpdate', run: () => heard.push('fixed') })
  events.queue('mail', 'first')
  events.queue('mail', 'second')
  app.step()
  expect(heard.splice(0)).toEqual(['input', 'first', 'second', 'fixed'])
  app.step()
  expect(heard).toEqual(['input', 'from input', 'reply', 'fixed'])
})

describe('lifetime', () => {
  test.each([
    ['despawn', ({ world }, entity) => world.despawn(entity)],
    ['the despawn of its parent', ({ world }, entity) => world.despawn(world.parentOf(entity))],
    ['a despawn in a system', ({ app, world }, entity) => inSystem(app, () => world.despawn(entity))],
    ["bitecs' removeEntity", ({ world }, entity) => bitecs.removeEntity(world, entity)],
  ])('a subscription tied to an entity ends with %s', (_, despawn) => {
    const tree = createTree()
    const { world, listen, hearers } = tree
    const entity = world.spawn()
    world.setParent(entity, world.spawn())
    listen('tick', 'tied', { entity })
    expect(hearers('tick')).toBe('tied')
    despawn(tree, entity)
    expect(hearers('tick')).toBe('')
  })

  test('untying from an entity that has gone spares the next holder of its id', () => {
    const { world, heard } = createTree()
    const entity = world.spawn()
    const untie = world.registry.tie(entity, () => heard.push('old'))
    world.despawn(entity)
    expect(world.spawn()).toBe(entity)
    world.registry.tie(entity, () => heard.push('new'))
    untie()
    world.despawn(entity)
    expect(heard).toEqual(['old', 'new'])
  })

  test('a signal ends all its subscriptions, through one listener', () => {
    const { listen, hearers } = createTree()
    const scene = new AbortController()
    const { signal } = scene
    for (const name of 'abcdefghijkl') listen('tick', name, { signal })
    listen('tick', 'lasting')
    expect([hearers('tick').split(' ').length, getEventListeners(signal, 'abort').length]).toEqual([13, 1])
    scene.abort()
    listen('tick', 'too late', { signal })
    expect(hearers('tick')).toBe('lasting')
  })
})

describe('failure', () => {
  test('a handler that throws is unsubscribed, the others run, and then the sender throws', () => {
    const { events, heard, logged, listen, hearers } = createTree()
    events.on('hit', fail('ouch'), { name: 'brittle' })
    events.on('hit', fail('again'))
    listen('hit', 'sound')
    const error = expectError(() => events.notify('hit.hard'), 'HANDLER_FAILED', '"brittle"', '"hit.hard"', 'ouch')
    expect([error.cause.message, heard.splice(0), hearers('hit')]).toEqual(['ouch', ['sound'], 'sound'])
    expect(logged.map(({ message }) => message)).toEqual([expect.stringContaining('again')])
  })

  test('neither a system nor a handler is blamed for a handler that it set off', () => {
    const { app, events, heard } = createTree()
    events.on('inner', fail('ouch'))
    events.on('outer', () => heard.push(events.dispatch('inner')))
    app.addSystem({ name: 'sender', run: () => heard.push(events.dispatch('outer')) })
    expectError(() => app.step(), 'HANDLER_FAILED', '"inner"')
    app.step()
    expect(heard).toHaveLength(4)
  })

  test('an endless chain is cut at 64 deep', () => {
    const { events } = createTree()
    let calls = 0
    events.on('echo', () => {
      calls++
      events.notify('echo')
      events.notify('echo')
    })
    const error = expectError(() => events.notify('echo'), 'HANDLER_FAILED', 'events.queue')
    expect([calls, error.cause.code]).toEqual([64, 'LIMIT_EXCEEDED'])
  })

  test('the queue holds a million events', () => {
    const { events } = createTree()
    for (let count = 0; count < 1_000_000; count++) events.queue('drop')
    expectError(() => events.queue('drop'), 'LIMIT_EXCEEDED', '"drop"')
  })

  test('a failure in app.dispose is logged, and the teardown goes on', () => {
    const { app, events, heard, logged } = createTree()
    events.on('app.dispose', fail('ouch'))
    app.use({ name: 'tidy', start() {}, stop: () => heard.push('stopped') })
    app.dispose()
    expect([heard, logged.length]).toEqual([['stopped'], 1])
  })

  test('app.report throws at once outside a frame, and otherwise when that is over', () => {
    const { app, heard, logged } = createTree()
    const [first, second] = ['first', 'second'].map((message) => new ColonnadeError('INVALID_VALUE', message))
    expect(() => app.report(first)).toThrow(first)
    app.addSystem({ name: 'careful', run: () => heard.push(app.report(first, second)) })
    expect(() => app.step()).toThrow(first)
    expect([heard.length, logged.map(({ message }) => message)]).toEqual([1, ['second']])
  })

  test.each(['a..b', '.a', 'a.', 'a b', 'a.*', `${'a.'.repeat(32)}a`, 7, undefined])('%j is no name', (name) => {
    const { events } = createTree()
    for (const method of ['on', 'dispatch', 'notify', 'queue']) {
      expectError(() => events[method](name, () => {}), 'INVALID_ARGUMENT', 'no event name')
    }
  })

  test.each([
    [{ befor: [] }, 'INVALID_ARGUMENT', '"before"'],
    [{ after: 'menu' }, 'INVALID_ARGUMENT', 'list of names'],
    [{ name: '' }, 'INVALID_ARGUMENT', 'needs a name'],
    [{ signal: {} }, 'INVALID_ARGUMENT', 'AbortSignal'],
    [{ entity: 9 }, 'DEAD_ENTITY', 'entity 9'],
    [{ before: ['me'] }, 'ORDER_CYCLE', '"me" -> "me"'],
  ])('the options %j are refused', (options, code, words) => {
    const { events, listen } = createTree()
    expectError(() => listen('a.b', 'me', options), code, words)
    expect(events.root.children.size).toBe(0)
  })

  test('a handler must be a function', () => {
    expectError(() => createTree().events.on('a', null), 'INVALID_ARGUMENT', 'needs a function')
  })
})
