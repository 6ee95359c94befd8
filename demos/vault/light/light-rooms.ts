import { type App, assetsPlugin, Cosmetic, libraryOf, Name, Transform } from 'colonnade'
import { BakedProbes, type ProbeGrid } from 'colonnade/trace'
import { Room } from '../game/components.ts'
import { probeBoxOf, probeFileOf } from './boxes.ts'

const FILES = import.meta.glob<string>('./*.probes', { query: '?url', import: 'default', eager: true })

/** Most of the blue ambient light is kept, to set off the torches, and so that the alarm can turn it red. */
const LOOK = { intensity: 1.5, surroundings: 0.8, fade: 0.1 }

/** Loads the baked light, and gives each room its own as it streams in. */
export async function lightRooms(app: App): Promise<void> {
  const { world } = app
  const library = libraryOf(world)
  // A save knows them by these names, wherever the game is served.
  await Promise.all(
    Object.entries(FILES).map(async ([path, url]) =>
      library.define(path.slice('./'.length), await app.service(assetsPlugin).load(url)),
    ),
  )
  world.register(BakedProbes)
  app.addSystem({
    name: 'light-rooms',
    run() {
      if (world.count(BakedProbes) === world.count(Room)) return
      for (const room of world.query(Room)) {
        if (world.childrenOf(room).some((child) => world.has(child, BakedProbes))) continue
        const grid = library.get(probeFileOf(world.get(room, Name).value)) as ProbeGrid | undefined
        const middle = Transform({ position: [0, probeBoxOf(world, room).size[1] / 2, 0] })
        world.setParent(world.spawn(middle, BakedProbes({ grid, ...LOOK }), Cosmetic), room)
      }
    },
  })
}
