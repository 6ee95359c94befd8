import {
  Animator,
  type App,
  animationPlugin,
  createRandom,
  type Entity,
  JointOverride,
  Mesh,
  Transform,
  toColor,
} from 'colonnade'
import { createAntlers } from '../shared/animal/antlers.ts'
import { createDeer } from '../shared/animal/deer.ts'
import { PACE_STOPS } from '../shared/animal/pace.ts'
import { mix } from '../shared/shapes.ts'
import { PASTURE } from './land.ts'
import { choosePace, Wanderer, wander } from './wander.ts'
import { Watcher, watch } from './watch.ts'

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const [PALE, DUSKY, STAG] = ['#ffffff', '#ccd0da', '#c6c4ca'].map((color) => toColor(color))

/** Spawns deer that wander, and that look at `viewer` when it is near. */
export function releaseHerd(app: App, viewer: Entity, count: number): void {
  const { world } = app
  const random = createRandom(1)
  const doe = createDeer()
  const antlers = createAntlers()
  app.service(animationPlugin).defineBlend('Pace', PACE_STOPS)

  for (let index = 0; index < count; index++) {
    // A sunflower's spiral, which is densest in the middle and starts no two deer in one place.
    const distance = PASTURE * ((index + 0.5) / Math.max(count, 1000)) ** 0.56
    const home: [number, number] = [
      distance * Math.cos(index * GOLDEN_ANGLE),
      distance * Math.sin(index * GOLDEN_ANGLE),
    ]
    const isStag = index % 17 === 0
    const isFawn = index % 7 === 3
    const size = isStag ? 1.15 : random.range(0.88, 1.04) * (isFawn ? 0.65 : 1)
    const pace = choosePace(random)

    const deer = world.spawn(
      doe,
      Transform({ position: [home[0], 0, home[1]], scale: [size, size, size] }),
      // Small animals take quicker steps.
      Animator({ clip: 'Pace', blend: pace, time: random.next(), speed: size ** -0.5, slowBeyond: 40 }),
      Wanderer({ home, pace, heading: random.range(0, 2 * Math.PI), patience: random.range(2, 12) }),
    )
    const color = isStag ? STAG : mix(PALE, DUSKY, random.next())
    for (const part of world.childrenOf(deer)) if (world.has(part, Mesh)) world.set(part, Mesh, { color })

    world.setParent(world.spawn(JointOverride({ joint: 'Head', weight: 0 }), Watcher({ deer })), deer)
    if (isStag) world.setParent(world.spawn(antlers), deer)
  }

  app.addSystem(wander(random, viewer))
  app.addSystem(watch(viewer))
}
