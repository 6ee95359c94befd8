import { createApp, Transform } from 'colonnade'
import { Body, Collider, loadPhysics } from 'colonnade/physics'
import type { Entry } from '../contender.ts'
import { createCrates, FLOOR, forEachTossed, SETTLING_STEPS, summarize, TOSS } from './scene.ts'

export const entry: Entry = async (scene, size) => {
  await loadPhysics()
  const places = createCrates(size)
  return () => {
    const app = createApp({ capacity: size + 1 })
    const { world } = app
    world.spawn(Transform({ position: [0, FLOOR.y, 0] }), Collider({ size: FLOOR.size }))
    const crates = places.map((position) => world.spawn(Transform({ position }), Body, Collider))
    const { velocity } = world.store(Body)
    const toss = (index: number) => {
      velocity.y[crates[index]] = TOSS
    }
    const run = (frame: number) => {
      forEachTossed(scene, frame, size, toss)
      app.step()
    }
    for (let frame = 0; frame < SETTLING_STEPS; frame++) run(frame)
    return { run, outcome: () => summarize(crates.map((crate) => world.store(Transform).position.y[crate])) }
  }
}
