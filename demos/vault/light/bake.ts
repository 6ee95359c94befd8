import { collectionsPlugin, createApp, Environment, Light, Mesh, Name, Static } from 'colonnade'
import { loadPhysics } from 'colonnade/physics'
import { bakeProbes, encodeProbes } from 'colonnade/trace'
import { shell } from '../../shared/shell/plugin.ts'
import { createArt } from '../art/library.ts'
import { Moody, Room } from '../game/components.ts'
import { openLevel } from '../game/director.ts'
import { vault } from '../game/plugin.ts'
import { probeBoxOf, probeFileOf } from './boxes.ts'

/** Builds the whole level, and gives the name and bytes of each room's probes. `npm run bake:vault` stores them. */
export async function* bakeRooms(): AsyncGenerator<[string, Uint8Array]> {
  await loadPhysics()
  const app = createApp({ capacity: 8192 })
  const { world } = app
  const collections = app.use(shell).use(vault(createArt())).service(collectionsPlugin)
  await openLevel(app)
  for (const name of ['vault', 'hall', 'crypt', 'treasury', 'escape']) {
    let isLoading = true
    const loaded = collections.load(name).finally(() => {
      isLoading = false
    })
    while (isLoading) await new Promise((resolve) => setTimeout(() => resolve(app.step(1 / 30))))
    await loaded
  }
  app.step(1 / 30)

  // Only the stone and the fixed lights are baked. The game can do without shadows, but a bake would leak.
  for (const mesh of world.query(Mesh)) world.set(mesh, Mesh, { visible: world.has(mesh, Static), castShadow: true })
  for (const light of world.query(Light))
    world.set(light, Light, { shadows: true, role: world.has(light, Moody) ? 'direct' : 'both' })
  for (const air of world.query(Environment)) world.set(air, Environment, { ambient: '#000' })

  for (const room of world.query(Room)) {
    const grid = await bakeProbes(app, { ...probeBoxOf(world, room), rays: 1024, bounces: 3 })
    yield [probeFileOf(world.get(room, Name).value), encodeProbes(grid)]
  }
  app.dispose()
}
