// What a game does with each kind of file. The first of the files is the one that it asks for.

import {
  type App,
  assetsPlugin,
  Camera,
  ColonnadeError,
  createApp,
  decodeReplay,
  decodeSave,
  defineComponent,
  defineShader,
  Emitter,
  fixedSequencesPlugin,
  loadSettings,
  Name,
  particleEffect,
  playReplay,
  restoreSnapshot,
  sampleTrack,
  sequencesPlugin,
  Track,
  Transform,
  trackPlugin,
} from 'colonnade'
import { compileNoise } from 'colonnade/noise'
import { loadPhysics } from 'colonnade/physics'
import { nodeImageReader } from '../../app/cli/render/image-reader.ts'
import { Slots } from '../../app/saves/slots.ts'
import { Model } from '../../assets/model/model.ts'
import { readHeader } from '../../audio/files/header.ts'
import { preprocess } from '../../render/preprocessor/preprocess.ts'
import { Everything, Tag } from '../app/saves/components.ts'
import type { Files } from './formats.ts'

export interface Target {
  prepare?(app: App): void
  /** If it throws, the world must be as `prepare` left it. If not, the app is stepped. */
  read(app: App, files: Files): unknown
}

await loadPhysics()

const Health = defineComponent('Health', { points: 'u8', weapon: 'entity' })

const first = (files: Files) => Object.values(files)[0]
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes)
const dataOf = (files: Files) => JSON.parse(textOf(first(files)))

function mount(app: App, files: Files) {
  const assets = app.service(assetsPlugin)
  const { names } = assets.mount(Object.entries(files).map(([name, bytes]) => ({ name, bytes })))
  return { assets, name: names[0] }
}

export function prepareGame(app: App): void {
  app.use(assetsPlugin).use(sequencesPlugin).use(fixedSequencesPlugin).use(trackPlugin)
  app.world.register(Health, Everything, Tag)
  app.world.spawn(Name({ value: 'eye' }), Transform({ position: [0, 1, 5] }), Camera())
  app.input.bind('go', ['KeyD'])
}

const inGame = (read: Target['read']): Target => ({ prepare: prepareGame, read })

async function loadAndSpawn(app: App, files: Files): Promise<void> {
  const { assets, name } = mount(app, files)
  const asset = await assets.load(name)
  if ('contents' in asset) asset.spawn(app)
  else if (asset instanceof Model) app.world.spawn(asset)
}

/** Faults on purpose, which show that the fuzzer can fail. */
const PLANTED: Record<string, (app: App) => unknown> = {
  loop() {
    for (;;);
  },
  hoard() {
    for (const kept = []; ; ) kept.push(new Uint8Array(2 ** 24).fill(1))
  },
  reserve: (app) => Object.assign(app, { kept: new Uint8Array(2 ** 31) }),
  async slip(app) {
    app.use(assetsPlugin)
    const { assets, name } = mount(app, { 'a.toy': Uint8Array.of(1) })
    assets.addReader({ extensions: ['toy'], read: (file) => file.missing.field })
    await assets.load(name)
  },
  litter(app) {
    app.world.spawn(Transform())
    throw new ColonnadeError('INVALID_ASSET', 'Too late.')
  },
}

export const TARGETS: Record<string, Target> = {
  asset: inGame(loadAndSpawn),
  decodedImage: inGame((app, files) => {
    app.service(assetsPlugin).addReader(nodeImageReader)
    return loadAndSpawn(app, files)
  }),
  manifest: inGame((app, files) => {
    const { assets, name } = mount(app, files)
    return assets.addManifest(name)
  }),
  save: inGame(async (app, files) => restoreSnapshot(app, await decodeSave(app, first(files)))),
  replay: inGame(async (app, files) => playReplay(app, await decodeReplay(app, first(files)))),
  sequence: inGame((app, files) => app.service(sequencesPlugin).run(dataOf(files), { params: { size: 3 } })),
  effect: inGame((app, files) => app.world.spawn(Emitter({ effect: particleEffect(dataOf(files)) }))),
  track: inGame((app, files) => app.world.spawn(Track({ data: dataOf(files) }))),
  sampledTrack: { read: (_, files) => [0, 1.5, -1e6].map((time) => sampleTrack(dataOf(files), time)) },
  noise: { read: (_, files) => compileNoise(dataOf(files)).at(0.3, -20, 1e4) },
  slot: {
    async read(_, files) {
      const slots = new Slots({ names: async () => ['a'], get: async () => first(files) }, 'memory')
      await slots.list()
      await slots.read('a')
    },
  },
  settings: {
    async read(_, files) {
      const file = `data:application/json;base64,${Buffer.from(first(files)).toString('base64')}`
      const app = createApp((await loadSettings({ file, game: { player: '', lives: 0, hard: false } })).app)
      app.step(1 / 60)
      app.dispose()
    },
  },
  sound: {
    read(_, files) {
      const header = readHeader(first(files).slice().buffer)
      if (!header) throw new ColonnadeError('INVALID_ASSET', 'It is not a sound file.')
      if (!Number.isInteger(header.frames ?? 0) || header.frames < 0) throw new Error(`It has ${header.frames} frames.`)
    },
  },
  shader: {
    read(_, files) {
      const includes = Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, textOf(bytes)]))
      const shader = defineShader(textOf(first(files)), { includes })
      for (const stage of ['vertex', 'fragment'] as const)
        preprocess(shader, stage, { defines: { WAVES: 3 }, library: shader.includes })
    },
  },
  planted: { read: (app, files) => PLANTED[Object.keys(files)[0]](app) },
}
