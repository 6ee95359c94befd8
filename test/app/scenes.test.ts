import { describe, expect, test, vi } from 'vitest'
import { defineScene, Name, Persistent, scenesPlugin, sequencesPlugin, Transform } from '../../index.ts'
import { SoundSource, soundsPlugin } from '../../systems/sound/index.ts'
import { createToyAssets } from '../assets/manager/places.ts'
import { addSlowReader, toy } from '../assets/manager/toys.ts'
import { expectRejection, fileOf } from '../assets/support.ts'
import { expectError } from '../support/errors.ts'

const sceneOf = (name, assemble = () => {}, assets = {}) => defineScene({ name, assets, assemble })
const EMPTY = sceneOf('empty')

function createScenes() {
  const made = createToyAssets()
  const { app, world, assets } = made
  assets.mount([
    fileOf('a.toy', toy('t.dot')),
    fileOf('b.toy', '{}'),
    fileOf('t.dot', 'dot 1'),
    fileOf('x.slow', '123'),
  ])
  const scenes = app.use(scenesPlugin).service(scenesPlugin)
  const trace = []
  app.events.on('scene', ({ name }, event) => void trace.push(`${event} ${name}`))
  const home = defineScene({
    name: 'home',
    assets: { ship: 'a.toy' },
    assemble({ assets, on }) {
      world.spawn(assets.ship)
      app.addSystem({ name: 'tick', run: () => app.events.notify('tick') })
      on('tick', () => void trace.push('tick'))
    },
  })
  const state = () => [scenes.current, world.count(), app.systems.list().length, assets.count]
  return { ...made, scenes, trace, home, state, slow: addSlowReader(assets) }
}

describe('switching', () => {
  test('the running scene goes on while the next loads', async () => {
    const { app, scenes, trace, home, slow } = createScenes()
    await scenes.switchTo(home)
    const switching = scenes.switchTo(sceneOf('next', () => trace.push('assemble'), { x: 'x.slow', b: 'b.toy' }))
    await vi.waitUntil(() => scenes.loading.loaded === 5)
    app.step()
    expect([scenes.current, scenes.loading]).toEqual(['home', { name: 'next', loaded: 5, total: 5 }])
    slow.finish()
    expect([await switching, scenes.current, scenes.loading]).toEqual([true, 'next', null])
    expect(trace).toEqual(['scene.enter home', 'tick', 'scene.leave home', 'assemble', 'scene.enter next'])
  })

  test('what both scenes need is read once', async () => {
    const { scenes, home, reads, state } = createScenes()
    await scenes.switchTo(home)
    const first = state()
    await scenes.switchTo(home)
    expect([reads, state()]).toEqual([['a.toy', 't.dot'], first])
  })

  test('an asset may be declared with its kind and options', async () => {
    const { scenes, assets } = createScenes()
    await assets.addManifest({ assets: { ship: 'a.toy', sea: 't.dot' } })
    const assemble = vi.fn()
    await scenes.switchTo(sceneOf('a', assemble, { ship: { model: 'ship' }, sea: { texture: 'sea', mips: false } }))
    expect(assemble.mock.calls[0][0].assets).toMatchObject({ ship: { warnings: [] }, sea: { mips: false } })
    await expectRejection(scenes.switchTo(sceneOf('b', assemble, { a: { model: 'sea' } })), 'UNSUPPORTED_ASSET')
  })

  test('a switch from within a system waits for the frame to end', async () => {
    const { app, scenes, trace, home } = createScenes()
    await scenes.switchTo(home)
    const switches = []
    app.addSystem({ name: 'door', before: ['tick'], run: () => void switches.push(scenes.switchTo(EMPTY)) })
    app.step()
    app.step()
    expect(await Promise.all(switches)).toEqual([false, true])
    expect(trace.slice(1)).toEqual(['tick', 'tick', 'scene.leave home', 'scene.enter empty'])
  })

  test('a switch from within assemble follows it', async () => {
    const { scenes, trace } = createScenes()
    const switches = []
    await scenes.switchTo(sceneOf('splash', () => switches.push(scenes.switchTo(EMPTY))))
    expect(await switches[0]).toBe(true)
    expect(trace).toEqual(['scene.enter splash', 'scene.leave splash', 'scene.enter empty'])
  })
})

describe('leaving', () => {
  test('frees entities, systems, subscriptions, sequences, sounds and assets', async () => {
    const { app, world, assets, scenes, home, state, trace } = createScenes()
    const sequences = app.use(sequencesPlugin).service(sequencesPlugin)
    const sound = app.use(soundsPlugin).service(soundsPlugin)
    sound.define('hum', { sampleRate: 8000, channels: [new Float32Array(800)] })
    await scenes.switchTo(EMPTY)
    const before = state()
    const loads = []
    function assemble(context) {
      const { signal, on } = context
      home.assemble(context)
      on('tick', () => void trace.push('own signal'), { signal: new AbortController().signal })
      world.spawn(SoundSource({ sound: 'hum', loop: true }))
      sequences.run([{ do: 'loop', every: 0.25, sequence: [{ do: 'spawn', components: [Transform()] }] }], { signal })
      loads.push(expectRejection(assets.load('x.slow', { signal }), 'ABORTED'))
    }
    await scenes.switchTo({ ...home, assemble })
    app.step(1)
    expect([sound.stats.streams, sequences.isEmpty, world.count() > 5]).toEqual([1, false, true])

    await scenes.switchTo(EMPTY)
    await loads[0]
    trace.length = 0
    app.step(1)
    app.events.notify('tick')
    expect([state(), sound.stats.streams, sequences.isEmpty, trace]).toEqual([before, 0, true, []])
  })

  test('keeps what was there first and what is Persistent, where it stands', async () => {
    const { world, scenes } = createScenes()
    function spawn(value, parent = null, ...parts) {
      const entity = world.spawn(Name({ value }), Transform({ position: [1, 0, 0] }), ...parts)
      world.setParent(entity, parent)
      return entity
    }
    const camera = spawn('camera')
    const doomed = spawn('doomed')
    function assemble() {
      world.despawn(doomed)
      spawn('visor', camera)
      spawn('sword', spawn('hero', spawn('boat'), Persistent))
    }
    await scenes.switchTo(sceneOf('a', assemble))
    await scenes.switchTo(EMPTY)
    const names = world.query().map((entity) => world.get(entity, Name).value)
    expect(names.sort()).toEqual(['camera', 'hero', 'sword'])
    expect(world.get(world.find('hero'), Transform).position).toEqual([2, 0, 0])
  })

  test('a plugin that assemble added keeps its systems', async () => {
    const { app, scenes } = createScenes()
    const run = vi.fn()
    const plugin = { name: 'weather', start: () => void app.addSystem({ name: 'rain', run }) }
    await scenes.switchTo(sceneOf('a', () => app.use(plugin)))
    await scenes.switchTo(EMPTY)
    app.step()
    expect(run).toHaveBeenCalledOnce()
  })

  test('handlers and teardowns that throw are logged, and stop nothing', async () => {
    const { app, world, scenes, logged } = createScenes()
    const fail = () => JSON.parse('{')
    function assemble({ on }) {
      world.spawn()
      on('scene.enter', fail)
      on('scene.leave', fail)
      app.addSystem({ name: 'gone', run() {} }).addSystem({ name: 'sore', run() {}, teardown: fail })
      app.systems.remove('gone')
    }
    expect([await scenes.switchTo(sceneOf('a', assemble)), await scenes.switchTo(EMPTY)]).toEqual([true, true])
    expect([world.count(), logged.length]).toEqual([0, 3])
  })
})

describe('failure', () => {
  test('a failed load leaves the running scene whole', async () => {
    const { app, scenes, home, state, trace } = createScenes()
    await scenes.switchTo(home)
    const before = state()
    const broken = sceneOf('broken', undefined, { a: 'a.toy', b: 'b.toy', x: 'x.slow', gone: 'gone.toy' })
    await expectRejection(scenes.switchTo(broken), 'ASSET_NOT_FOUND', 'gone.toy')
    await vi.waitFor(() => expect(state()).toEqual(before))
    app.step()
    expect([scenes.loading, trace]).toEqual([null, ['scene.enter home', 'tick']])
  })

  test('so does one that is overtaken', async () => {
    const { scenes, home, state, slow, trace } = createScenes()
    await scenes.switchTo(home)
    const before = state()
    const first = scenes.switchTo(sceneOf('first', undefined, { b: 'b.toy', x: 'x.slow' }))
    await vi.waitUntil(() => scenes.loading.loaded === 5)
    const second = scenes.switchTo(sceneOf('second', undefined, { x: 'x.slow' }))
    expect([await first, scenes.loading.name, state()]).toEqual([false, 'second', before.with(3, before[3] + 1)])
    slow.finish()
    await second
    expect(trace.slice(1)).toEqual(['scene.leave home', 'scene.enter second'])
  })

  test.each([
    ['throws', () => JSON.parse('{'), 'JSON'],
    ['is async', async () => JSON.parse('{'), 'must not be async'],
  ])('an assemble that %s leaves nothing behind, and the next switch works', async (_, end, words) => {
    const { scenes, home, state } = createScenes()
    const before = state()
    await scenes.switchTo(home)
    const broken = { ...home, name: 'broken', assemble: (context) => home.assemble(context) ?? end() }
    await expectRejection(scenes.switchTo(broken), 'SCENE_FAILED', '"broken"', words)
    expect(state()).toEqual(before)
    expect(await scenes.switchTo(home)).toBe(true)
  })

  test('disposing ends the running scene and the one that loads', async () => {
    const { app, scenes } = createScenes()
    const assemble = vi.fn()
    await scenes.switchTo(sceneOf('a', assemble))
    const switching = scenes.switchTo(sceneOf('b', assemble, { x: 'x.slow' }))
    app.dispose()
    expect(await switching).toBe(false)
    expect(assemble.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([true])
    await expectRejection(scenes.switchTo(EMPTY), 'DISPOSED')
  })

  test('a malformed scene is refused', () => {
    expectError(() => defineScene({ assemble() {} }), 'INVALID_ARGUMENT', 'needs a name')
    expectError(() => defineScene({ name: 'a' }), 'INVALID_ARGUMENT', 'assemble')
    expectError(() => defineScene({ ...EMPTY, asset: {} }), 'INVALID_ARGUMENT', 'Did you mean "assets"')
    expectError(() => defineScene({ ...EMPTY, assets: ['a.toy'] }), 'INVALID_ARGUMENT', '"assets"')
  })
})
