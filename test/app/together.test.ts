import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import {
  Animator,
  assetsPlugin,
  collectionsPlugin,
  createApp,
  decodeSave,
  encodeSave,
  hashWorld,
  mergeSnapshot,
  Name,
  Occlusion,
  Portal,
  particlesPlugin,
  restoreSnapshot,
  sectorsPlugin,
  Transform,
  takeSnapshot,
  writeScene,
} from 'colonnade'
import { groundOf } from 'colonnade/noise'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { createGltf, toGlb } from '../assets/gltf-files.ts'
import { drawn } from '../support/draw-list.ts'

const at = (x: number, y: number, z: number) => ({ Transform: { position: [x, y, z] } })
const tween = (target: string, to: number) => ({
  do: 'tween',
  target,
  component: 'Transform',
  field: 'position.y',
  to,
  duration: 1,
})
const trigger = (z: number, sequence: string) => ({
  components: { ...at(0, 0, z), StartsSequence: { sequence, once: true } },
})

/** The hero walks down -Z at 4 m/s: over a mat at -2, through the door at -5, and on to an altar at -9. */
const KEEP = {
  version: 1,
  assets: { bird: 'bird.glb' },
  geometries: {
    crate: { type: 'box' },
    ball: { type: 'sphere', levels: [{ geometry: { type: 'sphere', segments: 6 }, below: 40 }] },
  },
  noise: { hills: { type: 'perlin' } },
  tracks: { round: { type: 'orbit', center: [0, 0, -14], radius: 1, period: 3 } },
  sequences: {
    open: [
      { do: 'set', target: 'door', component: 'Portal', values: { open: true } },
      { do: 'load', collection: 'hoard' },
      tween('leaf', 3),
    ],
  },
  collections: { hoard: 'hoard.scene.json' },
  entities: [
    {
      name: 'hall',
      components: { Sector: { culler: 'occlusion' } },
      children: [
        {
          name: 'door',
          components: {
            ...at(0, 0, -5),
            Portal: { to: 'vault', open: false, points: [-2, -2, 0, 2, -2, 0, 2, 2, 0, -2, 2, 0] },
          },
        },
        { name: 'leaf', components: { ...at(0, 0, -5), Mesh: { geometry: 'crate' } } },
        { name: 'screen', components: { ...at(1, 0, -2), Mesh: { geometry: 'crate' }, Occluder: {}, Static: {} } },
        {
          name: 'hidden',
          components: {
            Transform: { position: [2, 0, -4], scale: [0.2, 0.2, 0.2] },
            Mesh: { geometry: 'crate' },
            Static: {},
          },
        },
        {
          components: {
            Transform: { position: [0, -2, -1], scale: [8, 1, 8] },
            Mesh: { geometry: 'crate' },
            Static: {},
          },
        },
        trigger(-2, 'open'),
      ],
    },
    {
      name: 'vault',
      components: { Sector: { fog: 'linear' } },
      children: [
        {
          name: 'pebbles',
          components: {
            Mesh: { geometry: 'ball' },
            Scatter: { placements: { type: 'placements', positions: [-2, -1, -8, 2, 1, -16, 0, 2, -90] } },
          },
        },
        { name: 'moon', components: { Mesh: { geometry: 'ball' }, Track: { data: 'round' } } },
        { name: 'torch', components: { ...at(0, 0, -15), Emitter: { effect: { type: 'particleEffect', rate: 30 } } } },
        { name: 'bird', prefab: 'bird', components: { ...at(0, 0, -18), Animator: { clip: 'hop' } } },
      ],
    },
    { name: 'land', components: { Terrain: { graph: 'hills', heightScale: 1, viewDistance: 40, cellSize: 2 } } },
    { name: 'hero', components: { Camera: {}, Visitor: {}, InSector: { sector: 'hall' } } },
  ],
}

const HOARD = {
  version: 1,
  assets: { bird: 'bird.glb' },
  sequences: { raise: [tween('idol', 2)] },
  entities: [
    { name: 'idol', prefab: 'bird', components: { ...at(0, 0, -20), InSector: {} } },
    trigger(-9, 'raise'),
    ...[-2, -1, 0, 1, 2].map((x) => ({
      name: 'coin',
      components: { ...at(x, 1, -22), Mesh: { geometry: { type: 'disc' } }, Static: {} },
    })),
  ],
}

function createBird(): Uint8Array {
  const gltf = createGltf()
  const node = gltf.shape({}, { name: 'body' })
  const input = gltf.accessor('SCALAR', [0, 2], { min: [0], max: [2] })
  const samplers = [{ input, output: gltf.accessor('VEC3', [0, 0, 0, 0, 1, 0]) }]
  gltf.add('animations', { name: 'hop', samplers, channels: [{ sampler: 0, target: { node, path: 'translation' } }] })
  gltf.add('scenes', { nodes: [node] })
  const bytes = gltf.binary()
  return toGlb(JSON.stringify({ buffers: [{ byteLength: bytes.length }], ...gltf.json }), bytes)
}

let folder: string
const urlOf = (name: string) => pathToFileURL(join(folder, name)).href

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'colonnade-'))
  writeFileSync(join(folder, 'bird.glb'), createBird())
  writeFileSync(join(folder, 'keep.scene.json'), JSON.stringify(KEEP))
  writeFileSync(join(folder, 'hoard.scene.json'), JSON.stringify(HOARD))
})
afterAll(() => rmSync(folder, { recursive: true }))

async function openGame(file = 'keep.scene.json') {
  const errors: string[] = []
  const app = createApp({
    capacity: 2048,
    log: { sinks: [({ level, message }) => level === 'error' && errors.push(message)] },
  })
  onTestFinished(() => {
    app.dispose()
    expect(errors).toEqual([])
  })
  app.use(assetsPlugin).use(sectorsPlugin)
  const { world } = app
  const assets = app.service(assetsPlugin)
  const level = (await assets.load(urlOf(file) as 'x.scene.json')).spawn(app)
  const find = (name: string) => world.find(name) as number
  const nameOf = (entity: number | null) => (entity && world.has(entity, Name) ? world.get(entity, Name).value : '')
  const collections = () => app.service(collectionsPlugin)
  app.addSystem({
    name: 'walk',
    phase: 'fixedUpdate',
    before: ['cross-portals'],
    run({ time }) {
      world.store(Transform).position.z[find('hero')] -= 4 * time.delta
    },
  })

  /** Frames wait for the hoard's files, so that it comes at the same tick in every game. */
  async function playTo(tick: number): Promise<void> {
    while (app.time.tick < tick) {
      if (collections().progressOf('hoard'))
        await expect.poll(() => collections().progressOf('hoard')?.roots, { interval: 2 }).toBeGreaterThan(0)
      app.step()
    }
  }

  /** Runs a frame, and tells what a player would see of it. */
  function look(seconds?: number) {
    groundOf(world, find('land')).load()
    const picture = drawn(app, seconds).map(
      ({ entity, geometry, matrix }) => `${nameOf(entity)} ${geometry.vertexCount} ${matrix.map((n) => n.toFixed(3))}`,
    )
    return {
      picture: picture.sort(),
      sector: nameOf(app.service(sectorsPlugin).cameraSector),
      isOpen: world.get(find('door'), Portal).open,
      birdTime: world.get(find('bird'), Animator).time,
    }
  }

  const observe = () => ({
    ...look(),
    hash: hashWorld(app),
    hoard: collections().stateOf('hoard'),
    sparks: app.service(particlesPlugin).count(find('torch')),
  })
  return { app, world, assets, level, find, collections, playTo, look, observe }
}

async function openAt(tick: number) {
  const game = await openGame()
  game.collections().budget = 1
  await game.playTo(tick)
  return game
}

const MOMENTS = { 'before the door opens': 10, 'as the door rises': 50, 'as the idol rises': 150 }
const END = 200

test('the game plays as it was written', async () => {
  const { world, find, playTo, observe } = await openAt(0)
  const names = ({ picture }) => new Set(picture.map((line) => line.split(' ')[0]))
  const start = observe()
  expect(start).toMatchObject({ sector: 'hall', isOpen: false, hoard: 'unloaded' })
  expect(names(start)).toEqual(new Set(['', 'leaf', 'screen']))
  expect(world.resource(Occlusion).hidden).toBeGreaterThan(0)
  await playTo(27)
  expect(observe()).toMatchObject({ sector: 'hall', isOpen: true, hoard: 'loading' })
  await playTo(END)
  const end = observe()
  expect(end).toMatchObject({ sector: 'vault', hoard: 'loaded' })
  expect([...names(end)]).toEqual(expect.arrayContaining(['pebbles', 'coin']))
  expect(end.sparks).toBeGreaterThan(20)
  expect(['leaf', 'idol'].map((name) => world.get(find(name), Transform).position[1])).toEqual([3, 2])
})

test.each(Object.entries(MOMENTS))('a save %s goes on the same in a fresh app', async (_, tick) => {
  const [first, second] = [await openAt(tick), await openAt(0)]
  restoreSnapshot(second.app, await decodeSave(second.app, encodeSave(first.app)))
  expect(second.observe()).toEqual(first.observe())
  for (const game of [first, second]) await game.playTo(END)
  expect(second.observe()).toEqual(first.observe())

  for (const game of [first, second]) {
    void game.collections().unload('hoard')
    await game.playTo(END + 12)
    expect([game.collections().stateOf('hoard'), game.world.find('coin')]).toEqual(['unloaded', null])
  }
  expect(second.observe()).toEqual(first.observe())
})

test('a save in the middle of streaming ends with the whole collection, once', async () => {
  const [first, second] = [await openAt(28), await openAt(0)]
  expect(first.collections().progressOf('hoard')?.spawned).toBeGreaterThan(0)
  restoreSnapshot(second.app, await decodeSave(second.app, encodeSave(first.app)))
  for (const game of [first, second]) await game.playTo(END)
  expect([second.look(), second.world.count()]).toEqual([first.look(), first.world.count()])
})

test.each(Object.entries(MOMENTS))(
  'a rewind to %s plays out the same, even once the hoard has gone',
  async (_, tick) => {
    const { app, collections, playTo, observe } = await openAt(tick)
    const snapshot = takeSnapshot(app)
    const next = observe()
    await playTo(END)
    const end = observe()
    for (const unloads of [false, true]) {
      if (unloads) void collections().unload('hoard')
      await playTo(END + 12)
      restoreSnapshot(app, snapshot)
      expect(observe()).toEqual(next)
      await playTo(END)
      expect(observe()).toEqual(end)
    }
  },
)

test('a merged world has its own sectors, and shares the collection', async () => {
  const { app, world, find, collections, playTo } = await openAt(50)
  const [door, vault, idol] = ['door', 'vault', 'idol'].map(find)
  const ids = mergeSnapshot(app, await decodeSave(app, encodeSave(app)))
  await playTo(55)
  expect(app.service(sectorsPlugin).count).toBe(4)
  expect([door, ids.get(door)].map((each) => world.get(each, Portal).to)).toEqual([vault, ids.get(vault)])
  expect(world.isAlive(ids.get(idol))).toBe(true)
  void collections().unload('hoard')
  await playTo(80)
  expect(world.find('idol')).toBeNull()
})

test('the world is written as a scene file, and reads the same again', async () => {
  const first = await openAt(END)
  const url = urlOf('written.scene.json')
  const text = writeScene(first.app, { url })
  writeFileSync(new URL(url), text)
  const second = await openGame('written.scene.json')
  expect(writeScene(second.app, { url })).toBe(text)
  expect(second.look()).toEqual(first.look())
})
