import { expect, onTestFinished, test } from 'vitest'
import {
  assetsPlugin,
  collectionsPlugin,
  createApp,
  fixedCollectionsPlugin,
  fixedTriggersPlugin,
  sequencesPlugin,
  Transform,
} from '../../../index.ts'

const KEEP = {
  sequences: {
    open: [
      { do: 'tween', target: 'gate', component: 'Transform', field: 'position.y', to: 60, duration: 1 },
      { at: 0.25, do: 'load', collection: 'yard' },
    ],
  },
  collections: { yard: { entities: [{ name: 'well' }] } },
  entities: [{ name: 'gate', components: { StartsSequence: { sequence: 'open' } } }, { components: { Visitor: {} } }],
}

/** The gate's height in each fixed step, and the tick in which the yard came. */
async function play(stepsInFrame: number) {
  const app = createApp().use(assetsPlugin).use(sequencesPlugin).use(collectionsPlugin)
  onTestFinished(() => app.dispose())
  app.use(fixedCollectionsPlugin).use(fixedTriggersPlugin)
  const assets = app.service(assetsPlugin)
  assets.mount([new File([JSON.stringify(KEEP)], 'keep.scene.json')])
  const gate = (await assets.load('keep.scene.json')).spawn(app).find('gate')
  const seen = { heights: [], loadedAt: 0 }
  const { y } = app.world.store(Transform).position
  app.addSystem({ name: 'watch', phase: 'fixedUpdate', run: () => void seen.heights.push(Math.round(y[gate])) })
  app.events.on('collection.load', () => {
    seen.loadedAt = app.time.tick
  })
  while (app.time.tick < 42) app.step(stepsInFrame / 60)
  return seen
}

test.each([0.5, 1, 7])("a scene file's sequences and loads keep their ticks at %d steps a frame", async (steps) => {
  expect(await play(steps)).toEqual({ heights: Array.from({ length: 42 }, (_, tick) => tick), loadedAt: 17 })
})
