import { Cosmetic, defineComponent, defineSystem, Mesh, type Random, Transform, type World } from 'colonnade'
import type { Model } from '../art/materials.ts'
import { CAMERA_DISTANCE } from '../game/camera.ts'
import { tumble } from '../game/motion.ts'
import { Arena } from '../game/state.ts'

const BOULDERS = 150
/** Metres a second, down the screen. */
const SPEED = 6
/** A boulder comes round again when it is this many arenas from the middle. */
const EDGE = 1.25

/** Its `place` is in shares of the view, so that a screen of any shape is as well filled. */
export const Boulder = defineComponent('Boulder', { place: 'vec2', spin: 'vec3' }, { requires: [Cosmetic] })

/** They are dark, and near enough to the fight for its explosions to light them. */
export function spawnBoulders(world: World, random: Random, model: Model): void {
  const signed = () => random.range(-1, 1)
  for (let i = 0; i < BOULDERS; i++) {
    const size = 0.7 + random.next() ** 3 * 3.6
    const depth = 5 + size + random.next() * 18
    const shade = 0.55 - depth / 90
    world.spawn(
      Transform({
        position: [0, 0, -depth],
        rotation: [signed(), signed(), signed(), signed()],
        scale: [size, size * random.range(0.6, 1), size * random.range(0.7, 1.2)],
      }),
      Mesh({ ...model, color: [shade, shade, shade] }),
      Boulder({ place: [signed() * 1.1, signed() * EDGE], spin: [signed() / size, signed() / size, 0] }),
    )
  }
}

/** Once a frame rather than in the fixed step: no rule depends on it, so a slow frame need not catch up. */
export const driftBoulders = defineSystem({
  name: 'drift-boulders',
  run({ world, time: { delta } }) {
    const { halfWidth, halfHeight } = world.resource(Arena)
    const { position, rotation } = world.store(Transform)
    const { place, spin } = world.store(Boulder)
    for (const e of world.query(Boulder)) {
      const widening = 1 - position.z[e] / CAMERA_DISTANCE
      place.y[e] -= (SPEED * delta) / (halfHeight * widening)
      if (place.y[e] < -EDGE) place.y[e] += 2 * EDGE
      position.x[e] = place.x[e] * halfWidth * widening
      position.y[e] = place.y[e] * halfHeight * widening
      tumble(rotation, spin, e, delta)
    }
  },
})
