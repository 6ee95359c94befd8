import { expect, test } from 'vitest'
import { debugDrawPlugin, inspectorPlugin } from '../../../app/devtools/index.ts'
import {
  Camera,
  defineComponent,
  FlyController,
  hashWorld,
  keepState,
  OrbitController,
  orbitPlugin,
  restoreSnapshot,
  startRecording,
  Transform,
  takeSnapshot,
} from '../../../index.ts'
import { soundsPlugin, synthesize } from '../../../systems/sound/index.ts'
import { expectError } from '../../support/errors.ts'
import { createInspected } from './support.ts'

const Spark = defineComponent('Spark', { heat: 'f32' })

/** Spawns and despawns by chance in each fixed step. */
function createGame(options?) {
  const game = createInspected(options)
  game.app.addSystem({
    name: 'sparks',
    phase: 'fixedUpdate',
    run({ world, random }) {
      world.spawn(Spark({ heat: random.next() }))
      if (world.count(Spark) > 20) world.despawn(world.query(Spark)[Math.floor(random.next() * 20)])
    },
  })
  return game
}

test.each(['input', 'update', 'render'])('a pause holds in a game that writes the clock in %s', async (phase) => {
  const { app, inspector, play } = createGame()
  app.addSystem({ name: 'run-on', phase, run: ({ time }) => Object.assign(time, { paused: false, scale: 3 }) })
  await play(5, 0.01)
  const { tick, elapsed, alpha } = app.time
  inspector.paused = true
  await play(10, 0.05)
  expect(app.time).toMatchObject({ tick, elapsed, alpha, delta: 0, realDelta: 0.05, paused: false, scale: 3 })

  inspector.step()
  inspector.step()
  await play(1, 0.2)
  expect([app.time.tick, app.time.delta]).toEqual([tick + 1, 1 / 60])
  await play(5, 0.2)
  expect(app.time.tick).toBe(tick + 2)

  inspector.paused = false
  await play(1)
  expect(app.time.tick).toBe(tick + 5)
})

test("resuming leaves the game's own pause as it was", async () => {
  const { app, inspector, play } = createGame()
  app.time.paused = inspector.paused = true
  inspector.paused = false
  await play(3)
  expect([app.time.paused, app.time.tick]).toEqual([true, 0])
})

test('a pause stops sounds', async () => {
  const { app, inspector, play } = createInspected()
  const sounds = app.use(soundsPlugin).service(soundsPlugin)
  sounds.define('tone', synthesize({ duration: 0.5 }))
  const stream = sounds.play('tone')
  await play(6)
  const { position } = stream
  inspector.paused = true
  await play(60)
  expect([position > 0, stream.position]).toEqual([true, position])
})

test('rewinding gives the world as it was, and playing on gives the same future', async () => {
  const { app, inspector, history, play } = createGame()
  await inspector.show()
  const hashes = [hashWorld(app)]
  for (let frame = 0; frame < 120; frame++) {
    await play(1)
    hashes.push(hashWorld(app))
  }
  inspector.rewind(1)
  const { tick } = app.time
  expect([inspector.paused, tick <= 60, tick >= 48]).toEqual([true, true, true])
  await play(3)
  expect(hashWorld(app)).toBe(hashes[tick])

  inspector.workbench.goTo(Infinity)
  expect(hashWorld(app)).toBe(hashes[120])

  inspector.rewind(100)
  inspector.step()
  await play(1)
  expect(history.moments.map(({ snapshot }) => snapshot.tick)).toEqual([1, 2])
  inspector.paused = false
  await play(118)
  expect(hashWorld(app)).toBe(hashes[120])
})

test('a selection that was despawned is not its successor, and comes back with a rewind', async () => {
  const { world, inspector, play } = createInspected()
  const entity = world.spawn(Spark())
  inspector.selected = entity
  await inspector.show()
  await play(30)
  world.despawn(entity)
  expect([world.spawn(), inspector.selected]).toEqual([entity, null])
  inspector.rewind(0.3)
  expect(inspector.selected).toBe(entity)
})

test('the history stays within its bytes, which count columns and kept state', async () => {
  const { world, inspector, history, play } = createInspected({ rewindBytes: 500_000 }, 5000)
  for (let count = 0; count < 5000; count++) world.spawn(Transform())
  keepState(world, { name: 'Map', save: () => ({ cells: [new Uint8Array(9000)] }), restore() {} })
  await inspector.show()
  await play(10, 0.1)
  // Ten floats, an id and a generation for each.
  const least = 5000 * 48 + 9000
  expect(history.moments).toHaveLength(1)
  expect(history.bytes).toBeGreaterThan(least)
  expect(history.bytes).toBeLessThan(least * 1.05)
  expect(history.moments[0].time).toBeCloseTo(0.9)

  history.followsPlay = false
  await play(10, 0.1)
  expect(history.moments[0].time).toBeCloseTo(0.9)
})

test('it says why a world cannot be kept, and tries again in a pause', async () => {
  const { world, inspector, history, play } = createInspected()
  let tries = 0
  const save = () => {
    tries++
    throw new Error('The moat is wet.')
  }
  const forget = keepState(world, { name: 'Moat', save, restore() {} })
  await inspector.show()
  await play(60)
  expect(tries).toBe(1)
  expectError(() => inspector.rewind(1), 'WRONG_MOMENT', 'The moat is wet.')
  expect(inspector.paused).toBe(false)
  forget()
  inspector.paused = true
  await play(1)
  expect([history.problem, history.moments.length]).toEqual([null, 1])

  const small = createGame({ rewindBytes: 100 })
  await small.inspector.show()
  await small.play(1)
  expectError(() => small.inspector.rewind(1), 'WRONG_MOMENT', '"rewindBytes" is 100 B')
})

test('a recording refuses a rewind, and a loaded save ends the history', async () => {
  const { app, inspector, history, play } = createGame()
  const start = takeSnapshot(app)
  await inspector.show()
  const recording = startRecording(app)
  await play(30)
  expectError(() => inspector.rewind(1), 'WRONG_MOMENT', 'replay')
  expect([app.time.tick, inspector.paused]).toEqual([30, false])
  recording.stop()
  restoreSnapshot(app, start)
  expect(history.moments).toEqual([])
})

test('the free camera stays where it is through a rewind, and leaves nothing in the past', async () => {
  const { app, world, inspector, play } = createInspected()
  const camera = world.spawn(Camera(), OrbitController())
  const { switches } = app.use(orbitPlugin).use(debugDrawPlugin).service(debugDrawPlugin)
  await inspector.show()
  switches.freeCamera = true
  app.input.press('KeyS')
  await play(60)
  app.input.release('KeyS')
  await play(120)
  const flown = app.view.position[2]
  expect(flown - world.get(camera, Transform).position[2]).toBeGreaterThan(5)
  inspector.rewind(2.5)
  await play(1)
  expect(app.view.position[2]).toBeCloseTo(flown)

  switches.freeCamera = false
  await play(1)
  inspector.rewind(0.2)
  expect([world.count(FlyController), world.get(camera, OrbitController).enabled]).toEqual([0, true])
})

test('hidden, it runs nothing and keeps nothing, unless it is paused', async () => {
  const { app, inspector, history, play } = createGame()
  const enabled = () => app.systems.list().flatMap((system) => (system.enabled ? system.name : []))
  await play(30)
  expect(enabled().filter((name) => /inspector|debug|spatial/.test(name))).toEqual([])
  expectError(() => inspector.rewind(1), 'WRONG_MOMENT', 'only while the inspector is shown')

  await inspector.show()
  await play(30)
  inspector.paused = true
  inspector.hide()
  expect([history.moments.length, enabled().includes('inspector')]).toEqual([3, false])
  inspector.paused = false
  expect(history.bytes).toBe(0)
})

test('bad arguments are refused', async () => {
  const { app, inspector } = createInspected()
  expectError(() => inspectorPlugin({ keys: 'F2' }), 'INVALID_ARGUMENT', '"key"')
  expectError(() => inspectorPlugin({ key: '`' }), 'INVALID_ARGUMENT', 'such as "F2"')
  expectError(() => inspectorPlugin({ rewindBytes: -1 }), 'INVALID_ARGUMENT', 'rewindBytes')
  expectError(() => inspectorPlugin({ panels: [{ title: 'Waves' }] }), 'INVALID_ARGUMENT', 'build')
  expectError(() => inspector.rewind(Number.NaN), 'INVALID_ARGUMENT')
  expectError(() => Object.assign(inspector, { selected: 99 }), 'DEAD_ENTITY')
  app.dispose()
  await expect(inspector.show()).rejects.toMatchObject({ code: 'DISPOSED' })
})
