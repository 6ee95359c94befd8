import {
  Animator,
  type App,
  animationPlugin,
  Cosmetic,
  createModel,
  createRandom,
  defineComponent,
  defineSystem,
  Mesh,
  type System,
  Transform,
  toColor,
  type Vec3,
} from 'colonnade'
import { PACE, PACE_STOPS, speedAt } from '../../shared/animal/pace.ts'
import { mix } from '../../shared/shapes.ts'
import { collieData } from '../art/collie.ts'
import { sheepData } from '../art/sheep.ts'
import { Sheep, Walker } from '../game/components.ts'

const [CLEAN, MUDDY, BLACK] = ['#ffffff', '#e6d9c3', '#57505a'].map((color) => toColor(color))

/** The model below a `Walker`. It is apart from the rules, so it may hop and lean as it likes. */
export const Figure = defineComponent('Figure', {
  /** The seconds that are left of a hop. */
  hop: 'f32',
})

export const HOP_SECONDS = 0.42

export function dressAnimals(app: App): System {
  const random = createRandom(1)
  const [ewe, collie] = [sheepData(), collieData()].map((data) => createModel(data))
  app.service(animationPlugin).defineBlend('Pace', PACE_STOPS)
  return {
    name: 'dress-animals',
    run({ world, added }) {
      for (const e of added(Walker)) {
        const isSheep = world.has(e, Sheep)
        const isStray = isSheep && world.get(e, Sheep).stray
        const isLamb = isSheep && !isStray && random.next() < 0.14
        const size = isSheep ? random.range(0.76, 0.88) * (isLamb ? 0.68 : 1) : 0.95
        // A collie is lower and broader than the frame that it shares with a deer.
        const scale: Vec3 = isSheep ? [size, size, size] : [size * 1.2, size * 0.84, size]
        const figure = world.spawn(
          isSheep ? ewe : collie,
          Transform({ scale }),
          Animator({ clip: 'Pace', time: random.next(), slowBeyond: 60 }),
          Figure,
          Cosmetic,
        )
        world.setParent(figure, e)
        const color = isStray ? BLACK : mix(CLEAN, MUDDY, isSheep && !isLamb ? random.next() : 0)
        for (const part of world.childrenOf(figure)) if (world.has(part, Mesh)) world.set(part, Mesh, { color })
      }
    },
  }
}

/** Picks the gait for each animal's speed, and plays it at the rate at which its feet do not slide. */
export const moveLegs = defineSystem({
  name: 'move-legs',
  run({ world, time }) {
    const { position, scale } = world.store(Transform)
    const { blend, speed: rate } = world.store(Animator)
    const { velocity } = world.store(Walker)
    const { alarm } = world.store(Sheep)
    const { hop } = world.store(Figure)
    const figures = world.query(Figure)
    const ease = 1 - Math.exp(-time.delta * 7)
    for (let index = 0; index < figures.length; index++) {
      const figure = figures[index]
      const e = world.parentOf(figure) ?? figure
      const speed = Math.sqrt(velocity.x[e] ** 2 + velocity.y[e] ** 2) / scale.z[figure]
      const atRest = world.has(e, Sheep) && alarm[e] === 0 && e % 5 > 0 ? PACE.graze : PACE.stand
      const pace = speed < 0.35 ? atRest : Math.min(PACE.walk + Math.max(speed - 1.2, 0) / 3.5, PACE.run)
      blend[figure] += (pace - blend[figure]) * ease
      rate[figure] = pace > PACE.stand ? Math.min(speed / speedAt(pace), 2.2) : 1

      hop[figure] = Math.max(hop[figure] - time.delta, 0)
      position.y[figure] = 12 * hop[figure] * Math.max(HOP_SECONDS - hop[figure], 0)
    }
  },
})
