import { type App, assetsPlugin, collectionsPlugin, defineStep, sequencesPlugin } from 'colonnade'
import { isPlaying } from '../../shared/shell/round.ts'
import { Thief } from './components.ts'
import { endHeist, Heist, newHeist } from './heist.ts'

declare module 'colonnade' {
  interface StepKinds {
    /** Tells the player what to do next, and marks the entity of that name. */
    goal: { text: string; place: string }
    /** Sets a variable, such as that of a key. */
    grant: { name: string }
  }
}

/** The scene files by path. They are bundled and not fetched, so that a save can name them wherever the game is served. */
const LEVEL = import.meta.glob<string>('../level/*.scene.jsonc', {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Reads the level, and sets it up behind the title. It is one collection, so a new game is an unload and a load. */
export async function openLevel(app: App): Promise<void> {
  const { world, events } = app
  const assets = app.service(assetsPlugin)
  const collections = app.service(collectionsPlugin)
  assets.mount(Object.entries(LEVEL).map(([path, text]) => new File([text], path.slice(path.lastIndexOf('/') + 1))))
  const level = await assets.load('vault.scene.jsonc')
  collections.define('vault', { build: ({ signal }) => level.contents(app, signal) })

  function reset(): void {
    void collections.unload('vault')
    void collections.load('vault')
    app.service(sequencesPlugin).variables.clear()
    Object.assign(world.resource(Heist), newHeist())
  }
  events.on('game.start', reset)
  events.on('game.quit', reset)
  events.on('collection.load', ({ name }) => {
    if (name === 'hall' && isPlaying(app)) void collections.load('thief')
  })
  reset()
}

/** The steps and events by which the level's sequences run the game. */
export function obeyLevel(app: App): void {
  const { world, events } = app
  const heist = world.resource(Heist)
  defineStep(world, 'goal', {
    keys: ['text', 'place'],
    prepare:
      ({ text, place }) =>
      () => {
        heist.goal = { text, place }
      },
  })
  defineStep(world, 'grant', {
    keys: ['name'],
    prepare:
      ({ name }) =>
      () =>
        app.service(sequencesPlugin).variables.set(name, true),
  })
  events.on('checkpoint', () => {
    for (const thief of world.query(Thief)) world.set(thief, Thief, { hearts: 3 })
  })
  events.on('heist.alarm', ({ seconds }) => {
    heist.deadline = heist.seconds + seconds
  })
  events.on('heist.escape', () => endHeist(app, 'game.won'))
}
