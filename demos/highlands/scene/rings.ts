import { type App, Cosmetic, Mesh, type System, Transform, toColor, unlitMaterial } from 'colonnade'
import { sheet, withAlpha } from '../../shared/shapes.ts'
import { BARK_RADIUS } from '../game/dog.ts'
import { groundIn, isWorking } from '../game/state.ts'
import { LURE } from '../land/glen.ts'

const GOLD = toColor('#ffd36b')
const RIPPLE_SECONDS = 0.45

/** A low curtain of light, where a sheep is as good as in. */
export function markLure({ world }: App): System {
  const geometry = sheet(64, 1, (around, up) => {
    const x = LURE.x + LURE.radius * Math.sin(around * 2 * Math.PI)
    const z = LURE.z + LURE.radius * Math.cos(around * 2 * Math.PI)
    return [[x, groundIn(world).heightAt(x, z) + up * 0.9, z], withAlpha(GOLD, 1 - up)]
  })
  const material = unlitMaterial({ blend: 'alpha', doubleSided: true })
  const ring = world.spawn(Mesh({ geometry, material }), Cosmetic)
  return {
    name: 'mark-lure',
    run(context) {
      const { visible, color } = world.store(Mesh)
      visible[ring] = Number(isWorking(context))
      color.a[ring] = 0.8 + 0.2 * Math.sin(context.time.elapsed * 3)
    },
  }
}

/** A ring that spreads as far as a bark is heard. */
export function rippleBarks({ world, events }: App): System {
  const geometry = sheet(40, 1, (around, out) => {
    const [angle, radius] = [around * 2 * Math.PI, 0.93 + 0.07 * out]
    return [
      [radius * Math.cos(angle), 0, radius * Math.sin(angle)],
      [1, 1, 1, out * 0.7],
    ]
  })
  const material = unlitMaterial({ blend: 'alpha', depth: 'none', doubleSided: true })
  const ring = world.spawn(Mesh({ geometry, material }), Cosmetic)
  let spread = 1
  events.on('dog.bark', ({ entity }) => {
    world.set(ring, Transform, { position: world.get(entity, Transform).position })
    spread = 0
  })
  return {
    name: 'ripple-barks',
    run({ time }) {
      const { visible, color } = world.store(Mesh)
      const { scale } = world.store(Transform)
      spread = Math.min(spread + time.delta / RIPPLE_SECONDS, 1)
      visible[ring] = Number(spread < 1)
      color.a[ring] = 1 - spread
      scale.x[ring] = scale.z[ring] = 1 + BARK_RADIUS * spread
    },
  }
}
