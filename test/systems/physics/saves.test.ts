import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { open } from '../../../app/cli/open.ts'
import {
  assetsPlugin,
  createApp,
  createHit,
  decodeSave,
  encodeSave,
  hashWorld,
  mergeSnapshot,
  restoreSnapshot,
  Static,
  sphere,
  Transform,
  takeSnapshot,
  writeScene,
} from '../../../index.ts'
import { Body, Character, Collider, physicsPlugin } from '../../../systems/physics/index.ts'
import { library } from '../../../systems/physics/rapier.ts'
import { perlin, Terrain } from '../../../systems/terrain/index.ts'
import { expectNear, openYard } from './yard.ts'

const ROCK = sphere({ radius: 0.4, segments: 6 })
const PROGRESS = 'colonnade.physics.progress'

/** Rules that do all that a game can to physics, after its step, so that every snapshot has changes waiting. */
function openGame() {
  const yard = openYard()
  const { app, world, physics } = yard
  const heard = []
  app.events.on('contact', (payload, name) => void heard.push([app.time.tick, name, payload]))
  app.addSystem({
    name: 'mischief',
    phase: 'fixedUpdate',
    run({ random, time: { tick } }) {
      const around = (reach) => [random.range(-reach, reach), random.range(3, 5), random.range(-reach, reach)]
      const bodies = world.query(Body).slice(1)
      if (bodies.length === 0) return
      const any = bodies[Math.floor(random.next() * bodies.length)]
      world.store(Transform).position.x[world.query(Body)[0]] = Math.abs((tick % 120) - 60) / 20
      if (tick % 3 === 0) physics.applyImpulse(any, around(30))
      if (tick % 5 === 0) world.store(Body).velocity.y[any] = 3
      if (tick % 7 === 0) yard.crate(around(2), { ccd: true }, { shape: 'hull', geometry: ROCK })
      if (tick % 11 === 0) world.set(any, Transform, { position: around(90) })
      if (tick % 13 === 0) world.store(Collider).size.x[any] = 1.3
      if (tick % 17 === 0) world.despawn(any)
      if (tick === 100) physics.gravity = [0, -7, 0]
      for (const walker of tick % 20 === 0 ? world.query(Character) : []) {
        const [x, , z] = around(5)
        world.set(walker, Character, { move: [x, 0, z] })
      }
    },
  })
  return { ...yard, heard }
}

function furnish({ world, block, crate, hero }) {
  world.spawn(Terrain({ graph: perlin(), horizontalScale: 30, heightScale: 1 }), Collider({ shape: 'terrain' }))
  block([0, 1, 0], [4, 0.4, 4], {}, Body({ type: 'kinematic' }))
  block([4, 0.5, 0], [1, 1, 1], { shape: 'mesh', geometry: ROCK }, Static)
  for (let index = 0; index < 27; index++)
    crate([(index % 3) - 1, 2 + Math.floor(index / 9), (Math.floor(index / 3) % 3) - 1])
  hero([1.8, 1.3, 1.8])
  hero([-4, 1, 0])
}

test('from any snapshot or save, play goes on as if it had never stopped, and taking them changes nothing', async () => {
  const [plain, game] = [openGame(), openGame()]
  for (const each of [plain, game]) furnish(each)
  plain.run(260)
  const snapshots = []
  game.run(260, (step) => {
    if ([0, 1, 35, 77, 119, 187].includes(step)) snapshots.push(takeSnapshot(game.app))
    game.physics.castShape({ shape: 'sphere' }, { from: [50, 9, 50], to: [50, -9, 50] }, createHit())
  })
  const expected = hashWorld(plain.app)
  expect(hashWorld(game.app)).toBe(expected)
  expect(plain.heard.length).toBeGreaterThan(200)

  for (const [index, snapshot] of snapshots.entries()) {
    const other = index % 2 ? game : openGame()
    restoreSnapshot(
      other.app,
      other === game ? snapshot : await decodeSave(other.app, encodeSave(game.app, { snapshot })),
    )
    other.heard.length = 0
    other.run(260 - snapshot.tick)
    expect(hashWorld(other.app), `from tick ${snapshot.tick}`).toBe(expected)
    expect(other.heard).toEqual(plain.heard.filter(([tick]) => tick > snapshot.tick))
  }
})

test('a snapshot from before physics started takes it back to the start', () => {
  const app = createApp()
  onTestFinished(() => app.dispose())
  const [empty, hash] = [takeSnapshot(app), hashWorld(app)]
  app.world.spawn(Body, Collider)
  const physics = app.service(physicsPlugin)
  physics.gravity = [0, 1, 0]
  app.step()
  restoreSnapshot(app, empty)
  expect([hashWorld(app), physics.stats.bodies]).toEqual([hash, 0])
})

function restingScene() {
  const yard = openYard()
  yard.floor()
  const [sleeper, flier, walker] = [
    yard.crate([0, 0.5, 0]),
    yard.ball([5, 30, 0], { mass: 2 }),
    yard.hero([-5, 0.01, 0]),
  ]
  yard.physics.gravity = [0, -2, 0]
  yard.run(150)
  yard.physics.applyImpulse(flier, [4, 0, 0])
  return { ...yard, sleeper, flier, walker }
}

function expectToPlayOn(app) {
  const heard = []
  app.events.on('contact', (_, name) => void heard.push(name))
  for (let step = 0; step < 60; step++) app.step()
  const { world } = app
  expect([heard, world.get(2, Body).sleeping, world.get(4, Character).ground]).toEqual([[], true, 1])
  expect(app.service(physicsPlugin).areTouching(1, 2)).toBe(true)
  expectNear(world.get(3, Transform).position, [7, 30 - 3.5 ** 2, 0], 0.05)
}

test.each([
  ['another version', (exact) => ({ ...exact, version: 'Rapier 9.0.0, rows 1', rapier: new Uint8Array(9).fill(7) })],
  ['another layout', () => ({ format: 2 })],
  ['bytes that Rapier refuses', (exact) => ({ ...exact, rapier: exact.rapier.slice(0, 99) })],
  ['a body that Rapier lacks', (exact) => ({ ...exact, bodies: exact.bodies.with(2, 77 * Number.MIN_VALUE) })],
  ['an entity far past the capacity', (exact) => ({ ...exact, colliders: exact.colliders.with(0, 2 ** 31 - 1) })],
  ['a tile of no terrain', (exact) => ({ ...exact, tiles: Float64Array.of(99, 0, 0, 0, 1) })],
])('a save whose exact part has %s plays on from its components, with no event repeated', async (_, change) => {
  const snapshot = takeSnapshot(restingScene().app)
  const progress = snapshot.states.get(PROGRESS)
  progress.exact = change(progress.exact)
  const { app } = openYard()
  restoreSnapshot(app, await decodeSave(app, encodeSave(app, { snapshot })))
  expectToPlayOn(app)
})

test('the first format still opens, in an app that has not met physics', async () => {
  const file = new URL('save-v1.bin', import.meta.url)
  const app = createApp()
  onTestFinished(() => app.dispose())
  restoreSnapshot(app, await decodeSave(app, readFileSync(file)))
  expectToPlayOn(app)
})

test('components outrank the exact part, and a merged snapshot gets bodies of its own', () => {
  const { app, physics, run, at, sleeper } = restingScene()
  const snapshot = takeSnapshot(app)
  const colliders = snapshot.tables.find(({ component }) => component === Collider)
  colliders.fields.find(({ name }) => name === 'size').lanes[1][1] = 0.5
  restoreSnapshot(app, snapshot)
  run(90)
  expectNear(at(sleeper)[1], 0.25, 0.01)
  mergeSnapshot(app, snapshot)
  run()
  expect(physics.stats).toEqual({ bodies: 6, colliders: 8 })
})

const YARD = JSON.stringify({
  geometries: { block: { type: 'box' } },
  entities: [
    { components: { Transform: { scale: [20, 1, 20] }, Collider: { shape: 'mesh', geometry: 'block' }, Static: {} } },
    {
      components: { Transform: { position: [0, 2, 0] } },
      children: [
        { name: 'rock', components: { Body: { mass: 3 }, Collider: { shape: 'hull', geometry: 'block' } } },
        {
          name: 'guard',
          components: { Character: { move: [0, 0, 1] }, Collider: { shape: 'capsule', offset: [3, 0, 0] } },
        },
      ],
    },
  ],
})

test('a scene file names the components, and is written back with them', async () => {
  const app = createApp().use(assetsPlugin)
  onTestFinished(() => app.dispose())
  app.service(assetsPlugin).mount([new File([YARD], 'yard.scene.json')])
  const scene = (await app.service(assetsPlugin).load('yard.scene.json')).spawn(app)
  for (let step = 0; step < 60; step++) app.step()
  const places = ['rock', 'guard'].flatMap((name) => app.world.get(scene.find(name), Transform).position)
  expectNear(places, [0, -1, 0, 0, -0.99, 1], 0.005)
  expect(writeScene(app)).toContain('"shape": "hull"')
})

test('the command line loads Rapier for a scene that needs it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'colonnade-physics-'))
  const loaded = { ...library }
  onTestFinished(() => {
    Object.assign(library, loaded)
    rmSync(folder, { recursive: true })
  })
  library.rapier = library.loading = undefined
  writeFileSync(join(folder, 'yard.scene.json'), YARD)
  expect((await open(join(folder, 'yard.scene.json'))).scene.entities).toBe(4)
})
