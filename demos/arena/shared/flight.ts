import { defineSystem, Transform, type Vec3 } from 'colonnade'
import { clearance } from './map.ts'
import { Controls, Craft, Hull } from './protocol.ts'

export const CRAFT_RADIUS = 1.1
export const TOP_SPEED = 13
/** In fixed steps, as are the next two. */
export const RELOAD = 13
export const RECHARGE = 96
const DASH_LENGTH = 12
const DASH_SPEED = 36
/** The share of the way to the wanted velocity that would be covered in a second, at the first rate. */
const GRIP = 6

export const isDashing = (recharge: number) => recharge > RECHARGE - DASH_LENGTH

const away: Vec3 = [0, 0, 0]

/** The one rule that both ends run: the server for every craft, and a page ahead of it for its own. */
export const fly = defineSystem({
  name: 'fly',
  phase: 'fixedUpdate',
  sets: ['predicted'],
  run({ world, time }) {
    const { position, rotation } = world.store(Transform)
    const { velocity, recharge, reload } = world.store(Craft)
    const { health } = world.store(Hull)
    const controls = world.store(Controls)
    for (const e of world.query(Craft, Controls)) {
      if (recharge[e] > 0) recharge[e]--
      if (reload[e] > 0) reload[e]--
      if (health[e] === 0) continue
      if (controls.fire[e] && reload[e] === 0) reload[e] = RELOAD

      const aim = controls.aim[e]
      rotation.y[e] = Math.sin(aim / 2)
      rotation.w[e] = Math.cos(aim / 2)

      // A client may send any number, so the limit is set here.
      const push = Math.hypot(controls.x[e], controls.z[e])
      if (controls.dash[e] && recharge[e] === 0) {
        recharge[e] = RECHARGE
        velocity.x[e] = DASH_SPEED * (push > 0.1 ? controls.x[e] / push : -Math.sin(aim))
        velocity.z[e] = DASH_SPEED * (push > 0.1 ? controls.z[e] / push : -Math.cos(aim))
      } else if (!isDashing(recharge[e])) {
        const speed = TOP_SPEED / Math.max(push, 1)
        velocity.x[e] += (controls.x[e] * speed - velocity.x[e]) * GRIP * time.delta
        velocity.z[e] += (controls.z[e] * speed - velocity.z[e]) * GRIP * time.delta
      }
      position.x[e] += velocity.x[e] * time.delta
      position.z[e] += velocity.z[e] * time.delta

      const overlap = CRAFT_RADIUS - clearance(position.x[e], position.z[e], away)
      if (overlap <= 0) continue
      const inwards = Math.min(velocity.x[e] * away[0] + velocity.z[e] * away[2], 0)
      position.x[e] += away[0] * overlap
      position.z[e] += away[2] * overlap
      velocity.x[e] -= away[0] * inwards
      velocity.z[e] -= away[2] * inwards
    }
  },
})
