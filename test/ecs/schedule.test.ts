import { afterEach, describe, expect, test, vi } from 'vitest'
import { findConflicts } from '../../ecs/conflicts.ts'
import { defineResource } from '../../ecs/resource.ts'
import { expectError } from '../support/errors.ts'
import { createRuntime, Enemy, Health, Position } from './fixtures.ts'

/** An app whose systems note their names as they run. `frame` steps it and returns the notes. */
function createRecorder() {
  const { app, world, logged } = createRuntime()
  const ran = []
  const add = (name, options) => app.addSystem({ name, run: () => void ran.push(name), ...options })
  function frame(seconds) {
    app.step(seconds)
    return ran.splice(0)
  }
  return { app, world, logged, ran, add, frame }
}

const fail = () => {
  throw new Error('boom')
}

afterEach(() => vi.restoreAllMocks())

test('phases run in order, whatever the order of adding', () => {
  const { app, add, frame } = createRecorder()
  const phases = ['input', 'fixedUpdate', 'update', 'postUpdate', 'visibility', 'render']
  for (const phase of phases.toReversed()) add(phase, { phase })
  expect(frame()).toEqual(phases)
  expect(app.systems.list().map((system) => system.phase)).toEqual(phases)
})

test('constraints may name sets, systems yet to come, and other phases that agree', () => {
  const { add, frame } = createRecorder()
  add('move', { after: ['ai', 'keys'] })
  add('chase', { sets: ['ai'] })
  add('sense', { sets: ['ai'], before: ['ai'] })
  add('keys', { phase: 'input', before: ['ai'] })
  expect(frame()).toEqual(['keys', 'sense', 'chase', 'move'])
})

test('systems and sets are disabled, enabled and removed', () => {
  const { app, add, frame } = createRecorder()
  add('move', { after: ['chase'] })
  add('chase', { sets: ['ai'] })
  add('flee', { sets: ['ai'] })
  app.systems.disable('ai')
  expect(frame()).toEqual(['move'])
  app.systems.enable('chase')
  expect(frame()).toEqual(['chase', 'move'])
  app.systems.remove('ai')
  expect(frame()).toEqual(['move'])
  add('chase')
  expect(frame()).toEqual(['chase', 'move'])
})

test('a running system may add, disable and remove systems, itself included', () => {
  const { app, add, frame } = createRecorder()
  add('meddler', {
    run() {
      app.systems.remove('meddler')
      app.systems.remove('removed')
      app.systems.disable('disabled')
      add('same phase')
      add('later phase', { phase: 'render' })
    },
  })
  for (const name of ['bystander', 'removed', 'disabled']) add(name)
  expect(frame()).toEqual(['bystander', 'later phase'])
  expect(frame()).toEqual(['bystander', 'same phase', 'later phase'])
})

test('a class may be a system, with state of its own', () => {
  class Counter {
    name = 'counter'
    runs = 0
    runIf() {
      return this.runs < 2
    }
    run() {
      this.runs++
    }
  }
  const { app } = createRuntime()
  const counter = new Counter()
  app.addSystem(counter)
  for (let frame = 0; frame < 3; frame++) app.step()
  expect(counter.runs).toBe(2)
})

test('setup is called on adding, and teardown once, last first', () => {
  const { app, add, ran } = createRecorder()
  for (const name of ['a', 'b', 'c'])
    add(name, { setup: () => ran.push(`+${name}`), teardown: () => ran.push(`-${name}`) })
  app.systems.remove('b')
  app.dispose()
  app.dispose()
  expect(ran).toEqual(['+a', '+b', '+c', '-b', '-c', '-a'])
})

test('timings cover all runs of the latest frame', () => {
  let now = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now)
  const { app, add } = createRecorder()
  add('fixed', { phase: 'fixedUpdate', run: () => (now += 2) })
  add('once', { run: () => (now += 5) })
  const timings = () => app.systems.list().map((system) => system.milliseconds)
  app.step(3 / 60)
  expect(timings()).toEqual([6, 5])
  app.step(0)
  expect(timings()).toEqual([0, 5])
})

test('conflicts are the unordered pairs in a phase where one writes what the other touches', () => {
  const Score = defineResource('Score')
  const { app, add } = createRecorder()
  add('move', { writes: [Position], reads: [Health] })
  add('aim', { reads: [Position, Health], writes: [Score] })
  add('bridge', { after: ['move'] })
  add('follow', { after: ['bridge'], reads: [Position], writes: [Score] })
  add('draw', { phase: 'render', writes: [Position] })
  expect(findConflicts(app.systems)).toEqual([
    { phase: 'update', systems: ['move', 'aim'], over: ['Position'] },
    { phase: 'update', systems: ['aim', 'follow'], over: ['Score'] },
  ])
})

describe('a system that throws', () => {
  test.each(['run', 'runIf'])('in %s is named and disabled, and the frame is finished', (hook) => {
    const { app, add, ran, frame } = createRecorder()
    add('broken', { phase: 'fixedUpdate', [hook]: fail })
    add('later')
    const error = expectError(() => app.step(3 / 60), 'SYSTEM_FAILED', '"broken"', 'boom', 'systems.enable')
    expect([error.cause.message, ran.splice(0)]).toEqual(['boom', ['later']])
    expect(frame()).toEqual(['later'])
    app.systems.enable('broken')
    expectError(frame, 'SYSTEM_FAILED', '"broken"')
  })

  test('is logged if another threw first', () => {
    const { add, frame, logged } = createRecorder()
    add('first', { run: fail })
    add('second', { run: fail })
    expectError(frame, 'SYSTEM_FAILED', '"first"')
    expect(logged).toMatchObject([{ level: 'error', message: expect.stringContaining('"second"') }])
  })

  test('still frees what it despawned', () => {
    const { world, add, frame } = createRecorder()
    const entity = world.spawn(Enemy)
    add('broken', { run: () => fail(world.despawn(entity)) })
    expectError(frame, 'SYSTEM_FAILED')
    expect(world.spawn()).toBe(entity)
  })

  test('in teardown is logged, and the others are torn down', () => {
    const { app, add, ran, logged } = createRecorder()
    add('sound', { teardown: () => ran.push('torn down') })
    add('broken', { teardown: fail })
    app.dispose()
    expect(ran).toEqual(['torn down'])
    expect(logged).toMatchObject([{ message: 'System "broken" threw in teardown: boom' }])
  })
})

describe('misuse', () => {
  test.each([
    ['c', { after: ['b'], before: ['a'] }, 'ORDER_CYCLE', '"a" -> "b" -> "c" -> "a"'],
    ['c', { after: ['c'] }, 'ORDER_CYCLE', '"c" -> "c"'],
    ['a', { phase: 'render' }, 'DUPLICATE_SYSTEM', '"a"'],
    ['group', {}, 'DUPLICATE_SYSTEM', '"group"'],
    ['c', { sets: ['b'] }, 'DUPLICATE_SYSTEM', '"b"'],
    ['c', { phase: 'input', after: ['group'] }, 'PHASE_CONFLICT', '"c" in input cannot run after "a" in update'],
    ['c', { phase: 'render', before: ['b'] }, 'PHASE_CONFLICT', '"c" in render cannot run before "b" in update'],
    ['c', { setup: fail }, 'SYSTEM_FAILED', '"c" threw in setup'],
    ['c', { phase: 'updtae' }, 'INVALID_ARGUMENT', 'Did you mean "update"?'],
    ['c', { afer: ['a'] }, 'INVALID_ARGUMENT', 'Did you mean "after"?'],
    ['c', { after: 'a' }, 'INVALID_ARGUMENT', '"after" must be a list of names'],
    ['c', { writes: Position }, 'INVALID_ARGUMENT', '"writes" must be a list'],
    ['c', { run: undefined }, 'INVALID_ARGUMENT', 'needs a run function'],
    [undefined, {}, 'INVALID_ARGUMENT', 'needs a name'],
  ])('adding %j with %j', (name, options, code, words) => {
    const { add, frame } = createRecorder()
    add('a', { sets: ['group'] })
    add('b', { after: ['a'] })
    expectError(() => add(name, options), code, words)
    add('c')
    expect(frame()).toEqual(['a', 'b', 'c'])
  })

  test('a phase conflict is found when the named system comes second', () => {
    const { add } = createRecorder()
    add('move', { after: ['draw'] })
    expectError(() => add('draw', { phase: 'render' }), 'PHASE_CONFLICT', '"move" in update cannot run after "draw"')
  })

  test('an unknown name in a constraint stops the frame before it begins', () => {
    const { app, add, frame } = createRecorder()
    add('steer')
    add('move', { after: ['stear'] })
    expectError(frame, 'UNKNOWN_SYSTEM', '"move" runs after "stear"', 'Did you mean "steer"?')
    expect(app.time.frame).toBe(0)
    app.systems.remove('move')
    expect(frame()).toEqual(['steer'])
  })

  test.each(['enable', 'disable', 'remove'])('%s with an unknown name', (method) => {
    const { app, add, frame } = createRecorder()
    add('steer')
    expectError(() => app.systems[method]('stear'), 'UNKNOWN_SYSTEM', 'Did you mean "steer"?')
    expect(frame()).toEqual(['steer'])
  })

  test('a step from inside a system', () => {
    const { app, add, frame } = createRecorder()
    add('nested', { run: () => expectError(frame, 'NESTED_STEP', 'its own app') })
    frame()
    expect(app.time.frame).toBe(1)
  })

  test('use after a dispose, which waits for the frame to end', () => {
    const { app, add, ran, frame } = createRecorder()
    add('quit', { run: () => app.dispose() })
    add('later', { teardown: () => ran.push('torn down') })
    expect(frame()).toEqual(['later', 'torn down'])
    expectError(frame, 'DISPOSED', 'Cannot step')
    expectError(() => add('late'), 'DISPOSED', 'Cannot add a system')
    expectError(() => app.use({ name: 'late', start() {} }), 'DISPOSED', 'Cannot add a plugin')
    expect(app.systems.list()).toEqual([])
  })
})
