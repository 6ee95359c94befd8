import {
  type App,
  box,
  Camera,
  Cosmetic,
  decodeSave,
  defineResource,
  encodeSave,
  fixedSequencesPlugin,
  fixedTriggersPlugin,
  hashWorld,
  keepResource,
  Mesh,
  mergeSnapshot,
  Name,
  noneOf,
  restoreSnapshot,
  type Sequence,
  Static,
  Transform,
  Trigger,
  takeSnapshot,
  Visitor,
} from 'colonnade'
import { perlin, Terrain } from 'colonnade/noise'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { Everything, observe, openApp, Tag } from './fixtures.ts'

const edits = fc.array(
  fc.tuple(
    fc.nat(7),
    fc.nat(),
    fc.nat(),
    fc.double({ noNaN: true, min: -1e30, max: 1e30 }),
    fc.string({ unit: 'binary' }),
  ),
  { maxLength: 80, size: 'max' },
)

function edit({ world }: App, list: [number, number, number, number, string][]): void {
  for (const [kind, first, second, number, label] of list) {
    const all = world.query()
    const [a, b] = [all[first % all.length], all[second % all.length]]
    if (kind < 2 || all.length === 0) world.spawn(kind === 0 ? Tag : Transform({ position: [number, 1, 2] }))
    else if (kind === 2) world.despawn(a)
    else if (kind === 3) world.remove(a, second % 2 ? Everything : Tag)
    else if (kind === 4) world.spawn(Everything({ friend: a }))
    else if (kind === 5 && !world.registry.hierarchy.contains(a, b)) world.setParent(a, b)
    else {
      const mood = (['calm', 'angry', 'asleep'] as const)[first % 3]
      const numbers = { real: number, exact: number, small: (first % 256) - 128, large: second, at: [1, number, 3] }
      world.add(
        a,
        Everything({ ...numbers, flag: first > second, mood, label, friend: b, bag: { label, list: [first] } }),
      )
    }
  }
}

test('random worlds come back from snapshots and files, and go on with the same ids', async () => {
  const [original, other] = [openApp(), openApp()]
  const empty = takeSnapshot(original)
  const property = fc.asyncProperty(edits, edits, async (before, after) => {
    restoreSnapshot(original, empty)
    edit(original, before)
    const [snapshot, bytes, then, hash] = [
      takeSnapshot(original),
      encodeSave(original),
      observe(original),
      hashWorld(original),
    ]
    edit(original, after)
    const later = observe(original)
    for (const [app, saved] of [
      [original, snapshot],
      [other, await decodeSave(other, bytes)],
    ] as const) {
      restoreSnapshot(app, saved)
      expect(observe(app)).toEqual(then)
      expect(hashWorld(app)).toBe(hash)
      expect(encodeSave(app)).toEqual(bytes)
      edit(app, after)
      expect(observe(app)).toEqual(later)
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 30 })
})

const Score = defineResource('Score', () => ({ log: [] as string[] }))

/** A game whose log tells of triggers, news, input edges, queued events and random numbers. */
function openGame(): App {
  const app = openApp().use(fixedSequencesPlugin).use(fixedTriggersPlugin)
  const { world, events, time } = app
  const score = world.resource(Score)
  const note = (what: string) => void score.log.push(`${time.tick} ${what}`)
  keepResource(world, Score)
  for (const name of ['trigger', 'game', 'sequence'])
    events.on(name, (payload, full) => note(full + JSON.stringify(payload)))
  app.service(fixedSequencesPlugin).define('blink', [{ at: 0.05, do: 'call', run: () => note('blink') }])
  app.addSystem({
    name: 'rules',
    phase: 'fixedUpdate',
    before: ['fixed-sequences'],
    run({ added, removed, random }) {
      note(
        `${added(noneOf(Everything), Tag)} / ${removed(noneOf(Everything), Tag)} ${app.input.presses('Space')} ${random.next()}`,
      )
      if (time.tick % 11 === 0) events.queue('game.bell', time.tick)
    },
  })
  return app
}

function beginGame(app: App): void {
  const { world } = app
  world.spawn(Trigger({ size: [2, 2, 2] }))
  const walker = world.spawn(Transform({ position: [-3, 0, 0] }), Visitor, Name({ value: 'walker' }))
  const tween = { do: 'tween', target: walker, component: Transform } as const
  const round: Sequence = [
    { do: 'spawn', components: [Tag], as: 'spark' },
    { do: 'wait', event: 'game.bell', timeout: 0.12, as: 'rung' },
    { do: 'emit', event: 'game.round', payload: [{ param: 'round' }, { param: 'rung' }, { param: 'shared' }] },
    { do: 'run', sequence: 'blink' },
    { at: 0.1, do: 'despawn', target: { param: 'spark' } },
  ]
  const sequences = app.service(fixedSequencesPlugin)
  sequences.variables.set('shared', 5)
  sequences.run([
    { ...tween, field: 'position', to: [3, 0.5, 0], duration: 0.8, easing: 'quad-out' },
    { ...tween, field: 'rotation', to: [0.3, 0.2, 0.1, 0.9], duration: 0.5 },
    { do: 'loop', times: 3, as: 'round', sequence: round },
    { do: 'loop', times: 4, every: 0.07, sequence: round.slice(0, 1) },
    { at: 0.2, ...tween, field: 'position.y', to: -0.5, duration: 0.2 },
  ])
}

test('stopping after any frame, and going on here or from a file, is the same as never having stopped', async () => {
  const FRAMES = 100
  const play = (app: App, from: number, before = () => {}) => {
    for (let frame = from; frame < FRAMES; frame++) {
      before()
      if (frame % 7 === 0) app.input.drive('Space', frame % 2)
      app.step(1 / 97)
    }
    return {
      log: [...app.world.resource(Score).log],
      world: observe(app),
      hash: hashWorld(app),
      elapsed: app.time.elapsed,
    }
  }
  const [app, other] = [openGame(), openGame()]
  beginGame(app)
  const snapshots: ReturnType<typeof takeSnapshot>[] = []
  const unbroken = play(app, 0, () => void snapshots.push(takeSnapshot(app)))
  for (const word of ['trigger.enter', 'trigger.leave', 'game.round[2', 'blink', 'sequence.end'])
    expect(unbroken.log.join()).toContain(word)
  for (const [frame, snapshot] of snapshots.entries()) {
    restoreSnapshot(app, snapshot)
    expect(play(app, frame)).toEqual(unbroken)
    restoreSnapshot(other, await decodeSave(other, encodeSave(app, { snapshot })))
    expect(play(other, frame)).toEqual(unbroken)
  }
})

test('merging gives new ids, and turns references and the hierarchy to them', () => {
  const app = openApp()
  const { world } = app
  const [parent, first, second] = [world.spawn(Tag), world.spawn(), world.spawn()]
  world.add(first, Everything({ friend: second, label: 'a' }))
  world.setParent(second, parent)
  world.setParent(first, parent)
  const before = observe(app)
  const ids = mergeSnapshot(app, takeSnapshot(app))
  expect([...ids]).toEqual([
    [1, 4],
    [2, 5],
    [3, 6],
  ])
  expect(observe(app).slice(0, 3)).toEqual(before)
  expect(world.childrenOf(4)).toEqual([6, 5])
  expect(world.get(5, Everything)).toMatchObject({ friend: 6, label: 'a' })
})

test('static scenery follows a restore', () => {
  const app = openApp()
  app.world.spawn(Transform({ position: [0, 0, 5] }), Camera)
  const rock = app.world.spawn(Mesh({ geometry: box() }), Static)
  const snapshot = takeSnapshot(app)
  app.world.set(rock, Transform, { position: [0, 0, 50] })
  app.step()
  expect(app.stats.visible).toBe(0)
  restoreSnapshot(app, snapshot)
  app.step()
  expect(app.stats.visible).toBe(1)
})

test('a terrain takes over its saved pieces, whose geometry is not stored', async () => {
  const [app, other] = [openApp({ capacity: 4096 }), openApp({ capacity: 4096 })]
  app.world.spawn(Transform({ position: [0, 30, 0] }), Camera)
  app.world.spawn(Terrain({ graph: perlin(), viewDistance: 60, heightScale: 5 }))
  for (let frame = 0; frame < 5; frame++) app.step()
  const bytes = encodeSave(app)
  expect(bytes.length).toBeLessThan(10_000)
  restoreSnapshot(other, await decodeSave(other, bytes))
  for (let frame = 0; frame < 5; frame++) for (const each of [app, other]) each.step()
  expect(other.world.count(Mesh)).toBeGreaterThan(0)
  expect(other.world.spawn()).toBe(app.world.spawn())
  expect(hashWorld(other)).toBe(hashWorld(app))
})

test('the hash follows every decision, and nothing cosmetic', () => {
  const app = openApp()
  const { world } = app
  const [a, b, c, spark] = [world.spawn(Everything), world.spawn(), world.spawn(), world.spawn(Transform, Cosmetic)]
  const changes = [
    () => {},
    () => world.set(a, Everything, { real: 1e-40 }),
    () => world.set(a, Everything, { label: 'x' }),
    () => world.set(a, Everything, { bag: { n: 1 } }),
    () => world.set(a, Everything, { bag: { n: 2 } }),
    () => world.set(a, Everything, { friend: b }),
    () => world.add(b, Tag),
    () => world.setParent(b, a),
    () => world.setParent(c, a),
    () => world.setParent(b, a),
    () => app.random.next(),
    () => app.step(),
  ]
  const hashes = changes.map((change) => [change(), hashWorld(app)][1])
  expect(new Set(hashes).size).toBe(changes.length)
  world.set(spark, Transform, { position: [1, 2, 3] })
  app.step(0.001)
  expect(hashWorld(app)).toBe(hashes.at(-1))
})

test('a snapshot that does not fit is refused, and the world stays', () => {
  const game = openGame()
  beginGame(game)
  const cases = [
    [openApp({ capacity: 1 }), 'CAPACITY_FULL', 'room for 2'],
    [openApp(), 'SAVE_MISMATCH', '"Score"'],
  ] as const
  for (const [app, code, words] of cases) {
    app.world.spawn(Tag)
    const before = observe(app)
    expectError(() => restoreSnapshot(app, takeSnapshot(game)), code, words)
    expect(observe(app)).toEqual(before)
  }
  expectError(() => restoreSnapshot(openApp({ fixedStep: 0.1 }), takeSnapshot(openApp())), 'SAVE_MISMATCH', 'fixedStep')
  game.addSystem({ name: 'eager', run: () => void takeSnapshot(game) })
  expectError(() => game.step(), 'SYSTEM_FAILED', 'middle of a frame')
})
