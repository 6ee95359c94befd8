import { describe, expect, test } from 'vitest'
import { Name } from '../../../ecs/name.ts'
import { definePrefab } from '../../../ecs/prefab.ts'
import { defineStep } from '../../../systems/sequence/step-definition.ts'
import { Enemy, Health } from '../../ecs/fixtures.ts'
import { call, createSet, Prop } from './fixtures.ts'

test('every ready step works from JSON', () => {
  const { app, world, events, sequences, trace } = createSet()
  world.register(Health)
  const door = { target: 'door', component: 'Prop' }
  const bell = { do: 'emit', event: 'bell', payload: { round: { param: 'round' }, for: { param: 'guest' } } }
  const written = [
    { do: 'spawn', components: { Name: { value: 'door' }, Prop: {} }, as: 'made' },
    { do: 'spawn', components: { Health: { points: { param: 'points' } } }, parent: { param: 'made' } },
    { do: 'tween', ...door, field: 'place', to: [0, { param: 'points' }, 0], duration: 1, easing: 'sine-out' },
    { do: 'set', ...door, values: { lit: true, owner: 'door' }, at: 1 },
    { do: 'wait', event: 'knock', as: 'guest' },
    { do: 'loop', every: 1, times: 2, as: 'round', sequence: [bell] },
    { do: 'if', at: 3, condition: { count: 'Health', equals: 1 }, then: [{ do: 'despawn', target: 'door' }] },
  ]
  events.on('bell', (payload) => void trace.push(payload))
  sequences.run(JSON.parse(JSON.stringify(written)), { params: { points: 7 } })
  app.step(5)
  const entity = world.find('door')
  expect(world.get(entity, Prop)).toMatchObject({ place: [0, 7, 0], lit: true, owner: entity })
  expect(world.get(world.childrenOf(entity)[0], Health).points).toBe(7)
  events.notify('knock.loud', 'Ann')
  app.step(2)
  expect(trace).toEqual([0, 1].map((round) => ({ round, for: 'Ann' })))
  expect([world.count(), sequences.isEmpty]).toEqual([1, true])
})

test('editing a sequence, its values or its parameters does not touch a run', () => {
  const { app, world, events, sequences, trace, prop, tween, read } = createSet()
  const [to, payload, values, listed, fields] = [[1, 2, 3], { list: [1] }, { level: 1 }, [1], { points: 1 }]
  const condition = { param: 'listed' }
  const inner = [{ do: 'emit', event: 'said', payload: [payload, { param: 'listed' }] }]
  const steps = [
    tween({ field: 'place', to }),
    { do: 'set', target: prop, component: Prop, values },
    { do: 'spawn', components: [Health(fields)] },
    { do: 'if', condition, then: inner },
  ]
  events.on('said', (said) => void trace.push(said))
  sequences.run(steps, { params: { listed } })
  to[0] = payload.list[0] = values.level = listed[0] = fields.points = steps[0].duration = steps[1].at = 99
  condition.param = 'other'
  inner.length = steps.length = 0
  app.step(1)
  expect(read()).toMatchObject({ place: [1, 2, 3], level: 1 })
  expect([trace, world.get(world.first(Health), Health).points]).toEqual([[[{ list: [1] }, [1]]], 1])
})

test('a handler that edits a payload spoils no later round, and a handle holds the very object', () => {
  const { app, events, sequences, trace, prop, read } = createSet()
  const data = {}
  events.on('count', (payload) => void trace.push(payload.count++))
  sequences.run([
    { do: 'loop', every: 1, times: 2, sequence: [{ do: 'emit', event: 'count', payload: { count: 0 } }] },
    { do: 'set', target: prop, component: Prop, values: { data } },
  ])
  app.step(1)
  expect(trace).toEqual([0, 0])
  expect(read().data).toBe(data)
})

test('spawn takes a prefab, given or as a parameter, and nothing comes under a parent that has gone', () => {
  const { app, world, sequences, prop } = createSet()
  const prefab = definePrefab({ components: [Health({ points: 5 })], children: [[Enemy]] })
  const steps = [
    { do: 'spawn', prefab, components: [Health({ points: 6 })] },
    { do: 'spawn', prefab: { param: 'prefab' } },
    { do: 'spawn', prefab, parent: prop },
  ]
  sequences.run(steps, { params: { prefab } })
  world.despawn(prop)
  app.step()
  expect(world.query(Health).map((entity) => world.get(entity, Health).points)).toEqual([6, 5])
  expect(world.count(Enemy)).toBe(2)
})

test('a parameter hides a variable, an inner one an outer one, and variables are read when the step is due', () => {
  const { app, sequences, trace } = createSet()
  const look = call(({ param }) => trace.push(['a', 'b', 'c'].map(param).join(' ')))
  sequences.define('inner', [look])
  sequences.variables.set('a', 'shared').set('c', 'early')
  const inner = { do: 'run', sequence: 'inner', params: { a: 'inner', b: { param: 'a' } } }
  sequences.run([inner, look], { params: { a: 'outer', b: 'own' } })
  sequences.variables.set('c', 'late')
  sequences.define('inner', [])
  app.step()
  expect(trace).toEqual(['inner outer late', 'outer own late'])
})

test.each([
  [{ param: 'two' }, true],
  [{ param: 'zero' }, false],
  [{ param: 'zero', equals: 0 }, true],
  [{ param: 'two', above: 2 }, false],
  [{ param: 'two', above: 1, below: 3 }, true],
  [{ param: 'two', below: 2 }, false],
  [{ count: Prop }, true],
  [{ count: Enemy, above: 0 }, false],
  [{ exists: 1 }, true],
  [{ exists: 'nobody' }, false],
  [({ param }) => param('two') === 2, true],
])('the condition %j is %s', (condition, holds) => {
  const { app, sequences, trace, logged, mark } = createSet()
  sequences.run([{ do: 'if', condition, then: [mark(true)], else: [mark(false)] }], { params: { zero: 0, two: 2 } })
  app.step()
  expect([trace, logged]).toEqual([[`${holds}@0`], []])
})

test('a loop asks its condition before each round', () => {
  const { app, sequences, trace, mark } = createSet()
  sequences.run([{ do: 'loop', as: 'round', while: { param: 'round', below: 2 }, sequence: [mark('a', 1)] }])
  app.step(9)
  expect([trace, sequences.isEmpty]).toEqual([['a@1', 'a@2'], true])
})

test('times that differ only by rounding keep the order written', () => {
  const { app, sequences, trace } = createSet()
  sequences.run([call(() => trace.push('first'), 0.1 + 0.2), call(() => trace.push('second'), 0.3)])
  app.step(1)
  expect(trace).toEqual(['first', 'second'])
})

describe('wait', () => {
  test('holds back its own list alone, from the instant of the event', () => {
    const { app, sequences, trace, mark } = createSet()
    const waiting = [{ do: 'wait', event: 'go', timeout: 5 }, mark('held', 1)]
    sequences.run([{ do: 'run', sequence: waiting }, mark('free', 1), { do: 'emit', event: 'go', at: 2 }])
    app.step(9)
    expect(trace).toEqual(['free@1', 'held@3'])
  })

  test('gives no payload after a timeout', () => {
    const { app, sequences, trace } = createSet()
    const steps = [{ do: 'wait', event: 'go', timeout: 1, as: 'news' }, call(({ param }) => trace.push(param('news')))]
    sequences.run(steps, { params: { news: 'old' } })
    app.step(1)
    expect(trace).toEqual([undefined])
  })

  test('may be all that a loop does, even twice in an instant', () => {
    const { app, events, sequences, trace, mark } = createSet()
    sequences.run([{ do: 'loop', sequence: [{ do: 'wait', event: 'go' }, mark('a')] }])
    for (let frame = 0; frame < 3; frame++) {
      app.step(0)
      events.notify('go')
    }
    expect(trace).toEqual(['a@0', 'a@0'])
  })
})

describe('targets', () => {
  const who = { param: 'who' }
  const despawn = (target) => [{ do: 'despawn', target, at: 1 }]
  const STARTS = {
    'the step': ({ sequences, prop }) => sequences.run(despawn(prop)),
    'a reference': ({ sequences, world, prop }) => sequences.run(despawn(world.ref(prop))),
    'a parameter': ({ sequences, prop }) => sequences.run(despawn(who), { params: { who: prop } }),
    'a parameter passed on': ({ sequences, prop }) =>
      sequences.run([{ do: 'run', at: 1, sequence: despawn(who), params: { who: { param: 'it' } } }], {
        params: { it: prop },
      }),
    'the parameters of a step': ({ sequences, prop }) =>
      sequences.run([{ do: 'run', at: 1, sequence: despawn(who), params: { who: prop } }]),
    'a variable': ({ sequences, prop }) => {
      sequences.variables.set('who', prop)
      sequences.run(despawn(who))
    },
    'a payload': ({ app, events, sequences, prop }) => {
      sequences.run([
        { do: 'if', condition: () => true, then: [{ do: 'wait', event: 'go', as: 'who' }] },
        ...despawn(who),
      ])
      app.step(0)
      events.notify('go', prop)
    },
  }

  test.each(Object.entries(STARTS))('an entity in %s is hit, but not the next holder of its id', (_, start) => {
    const survives = (isRecycled) => {
      const set = createSet()
      start(set)
      if (isRecycled) {
        set.world.despawn(set.prop)
        set.world.spawn()
      }
      set.app.step(2)
      return set.world.isAlive(set.prop)
    }
    expect([survives(false), survives(true)]).toEqual([false, true])
  })

  test('a parameter that serves as a target is still the number that was given', () => {
    const { app, sequences, trace, prop } = createSet()
    sequences.run([call(({ param }) => trace.push(param('who'))), ...despawn(who)], { params: { who: prop } })
    app.step()
    expect(trace).toEqual([prop])
  })

  test('a name is looked up when the step is due, and one that nothing has warns once', () => {
    const { app, world, sequences, logged } = createSet()
    sequences.run([{ do: 'loop', every: 1, times: 3, sequence: despawn('ghost') }])
    const ghost = world.spawn(Name({ value: 'ghost' }))
    app.step(9)
    expect(world.isAlive(ghost)).toBe(false)
    expect(logged).toMatchObject([{ level: 'warn', message: expect.stringContaining('"ghost"') }])
  })
})

test('a step of your own reads targets and parameters, and a skip passes over it', () => {
  const { app, world, sequences, trace, prop } = createSet()
  defineStep(world, 'say', {
    keys: ['speaker', 'line'],
    prepare(step, read) {
      const [speaker, line] = [read.target(step.speaker), read.value(step.line)]
      return (context) => trace.push([speaker(context), line(context)])
    },
  })
  const say = { do: 'say', speaker: prop, line: { param: 'line' } }
  sequences.run([say, { ...say, at: 2 }], { params: { line: 'Halt!' } })
  sequences.warp(1, { passed: 'skip' })
  app.step(1)
  expect(trace).toEqual([[prop, 'Halt!']])
})
