import fc from 'fast-check'
import { expect, test } from 'vitest'
import { noneOf } from '../../ecs/query.ts'
import { ascending, createRuntime, Enemy, Health } from './fixtures.ts'

test('added and removed are the difference between the memberships at two runs', () => {
  const change = fc.tuple(
    fc.constantFrom('spawn', 'despawn', 'add', 'remove'),
    fc.nat(99),
    fc.constantFrom(Enemy, Health),
  )
  const changes = fc.array(change, { maxLength: 8 })
  const mode = fc.constantFrom('run', 'run', 'skip', 'disable')
  const frames = fc.array(fc.record({ outside: changes, earlier: changes, own: changes, mode }), { maxLength: 12 })

  const property = (frames) => {
    const { app, world } = createRuntime({ capacity: 512 })
    const alive = new Map()
    // One object for each unbroken stay in the query, so a recycled id or a return is a different stay.
    const stays = new Map()
    function apply([kind, pick, component]) {
      let entity = [...alive.keys()][pick % alive.size]
      if (kind === 'spawn' || entity === undefined) {
        entity = world.spawn(component)
        alive.set(entity, new Set([component]))
      } else {
        world[kind](entity, component)
        if (kind === 'despawn') alive.delete(entity)
        else alive.get(entity)[kind === 'add' ? 'add' : 'delete'](component)
      }
      const matches = alive.get(entity)?.has(Enemy) && !alive.get(entity).has(Health)
      if (!matches) stays.delete(entity)
      else if (!stays.has(entity)) stays.set(entity, { entity })
    }
    const onlyIn = (these, those) => ascending(these.filter((stay) => !those.includes(stay)).map((stay) => stay.entity))

    let [frame] = frames
    let seen = []
    let runs = 0
    app.addSystem({ name: 'earlier', run: () => frame.earlier.forEach(apply) })
    app.addSystem({
      name: 'watcher',
      runIf: () => frame.mode !== 'skip',
      run({ added, removed }) {
        const now = [...stays.values()]
        const ask = () => [[...added(Enemy, noneOf(Health))], [...removed(Enemy, noneOf(Health))]]
        const expected = [onlyIn(now, seen), onlyIn(seen, now)]
        expect(ask()).toEqual(expected)
        frame.own.forEach(apply)
        expect(ask()).toEqual(expected)
        seen = now
        runs++
      },
    })
    for (frame of frames) {
      frame.outside.forEach(apply)
      app.systems[frame.mode === 'disable' ? 'disable' : 'enable']('watcher')
      app.step()
    }
    expect(runs).toBe(frames.filter(({ mode }) => mode === 'run').length)
  }
  fc.assert(fc.property(frames, property), { seed: 3, numRuns: 200 })
})

test('a run condition can wait for something to be added', () => {
  const { app, world } = createRuntime()
  const greeted = []
  app.addSystem({
    name: 'greet',
    runIf: ({ added }) => added(Enemy).length > 0,
    run: ({ added }) => void greeted.push([...added(Enemy)]),
  })
  const first = world.spawn(Enemy)
  app.step()
  app.step()
  const second = world.spawn(Enemy)
  app.step()
  app.step()
  expect(greeted).toEqual([[first], [second]])
})

test('asking in setup does not use up what the first run is told', () => {
  const { app, world } = createRuntime()
  const told = []
  const ask = ({ added }) => void told.push([...added(Enemy)])
  const entity = world.spawn(Enemy)
  app.addSystem({ name: 'greet', setup: ask, run: ask })
  app.step()
  app.step()
  expect(told).toEqual([[entity], [entity], []])
})

test('each system hears for itself, and a fixed one hears once however many steps a frame has', () => {
  const { app, world } = createRuntime({ fixedStep: 1 })
  const heard = { fixedUpdate: [], update: [] }
  for (const phase in heard)
    app.addSystem({ name: phase, phase, run: ({ added }) => heard[phase].push(...added(Enemy)) })
  const enemies = [1, 0, 0, 3].map((seconds) => {
    const entity = world.spawn(Enemy)
    app.step(seconds)
    return entity
  })
  expect(heard).toEqual({ fixedUpdate: enemies, update: enemies })
})
