import { expect, test, vi } from 'vitest'
import { assetsPlugin, defineScene, Mesh, scenesPlugin, sphere, Transform } from '../../index.ts'
import { addSlowReader, addToyReaders, toy } from '../assets/manager/toys.ts'
import { fileOf } from '../assets/support.ts'
import { createCanvas, createStage, GREEN, RED } from '../support/stage.ts'

function createScenes(options = {}) {
  const stage = createStage({ quality: 'low', ...options })
  const assets = stage.app.use(assetsPlugin).service(assetsPlugin)
  addToyReaders(assets)
  const files = { 'red.dot': 'dot 4 255 0 0', 'green.dot': 'dot 8 0 255 0', 'x.slow': 'x' }
  for (const name of ['red', 'green', 'gone']) files[`${name}.toy`] = toy(`${name}.dot`)
  assets.mount(Object.entries(files).map(([name, text]) => fileOf(name, text)))
  return { ...stage, assets, scenes: stage.app.use(scenesPlugin).service(scenesPlugin) }
}

const showing = (name, others = {}) =>
  defineScene({
    name,
    assets: { model: `${name}.toy`, ...others },
    assemble({ world, assets }) {
      world.spawn(assets.model, Transform({ scale: [8, 8, 8] }))
      world.spawn(Transform({ position: [0, 0, -5] }), Mesh({ geometry: sphere() }))
    },
  })

test('100 switches leave the GPU as they found it', async () => {
  const { app, assets, scenes, draw } = createScenes({ debug: false })
  async function visit(scene) {
    await scenes.switchTo(scene)
    return { color: draw().at(0, 0), counts: app.renderer.countResources() }
  }
  const empty = defineScene({ name: 'empty', assemble() {} })
  // Programs and the frame's own tables are made on first use, and kept.
  const { counts: full } = await visit(showing('red'))
  const { counts: start } = await visit(empty)
  for (const kind of ['buffers', 'textures', 'vertexArrays', 'bytes']) expect(full[kind]).toBeGreaterThan(start[kind])

  for (let round = 0; round < 50; round++) {
    expect(await visit(showing('red'))).toEqual({ color: RED, counts: full })
    expect((await visit(showing('green'))).color).toEqual(GREEN)
  }
  expect([(await visit(empty)).counts, assets.count]).toEqual([start, 0])
})

test('a missing texture shows as magenta checks', async () => {
  const { scenes, draw } = createScenes()
  await scenes.switchTo(showing('gone'))
  const { count } = draw()
  expect([count([255, 0, 255]), count([40, 0, 40])]).toEqual([2048, 2048])
})

test('while a scene loads, the loop draws the old one under a progress bar', async () => {
  const { app, canvas, assets, scenes, draw } = createScenes({ canvas: createCanvas('width: 400px; height: 200px') })
  const bar = () => document.querySelector('[role=progressbar]')
  const slow = addSlowReader(assets)
  await scenes.switchTo(showing('red'))
  const switching = scenes.switchTo({ ...showing('green', { x: 'x.slow' }), name: '<b>Harbour' })
  app.start()
  await vi.waitUntil(() => app.time.frame >= 3 && bar()?.ariaValueNow === '100', 60_000)
  app.stop()
  expect([draw().at(0, 0), bar().textContent]).toEqual([RED, expect.stringContaining('Loading <b>Harbour')])
  const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2].map(Math.round)
  expect(middleOf(bar().getBoundingClientRect())).toEqual(middleOf(canvas.getBoundingClientRect()))

  scenes.showsProgress = false
  draw()
  expect(bar()).toBeNull()
  scenes.showsProgress = true
  draw()
  slow.finish()
  await switching
  expect([draw().at(0, 0), bar()]).toEqual([GREEN, null])

  scenes.switchTo(showing('red'))
  draw()
  app.dispose()
  expect(bar()).toBeNull()
})
