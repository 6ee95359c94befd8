import { Animator, defineComponent, type Entity, JointOverride, type System, Transform } from 'colonnade'
import { PACE } from '../shared/animal/pace.ts'
import { Wanderer, wrapped } from './wander.ts'

/** Beside the JointOverride of a deer's head. */
export const Watcher = /* @__PURE__ */ defineComponent('Watcher', { deer: 'entity' })

/** In metres. */
const NOTICE_WITHIN = 16
/** In radians, to either side. */
const SIGHT = 2.2
const MOST_TURN = 1.1

/** Turns the heads of near deer towards `viewer`, on top of whatever they are playing. */
export function watch(viewer: Entity): System {
  return {
    name: 'watch',
    after: ['wander'],
    run({ world, time }) {
      const { position } = world.store(Transform)
      const { rotation, weight } = world.store(JointOverride)
      const { heading } = world.store(Wanderer)
      const { blend } = world.store(Animator)
      const watchers = world.store(Watcher)
      const heads = world.query(Watcher)

      for (let index = 0; index < heads.length; index++) {
        const head = heads[index]
        const deer = watchers.deer.get(head)
        if (deer === null) continue
        const awayX = position.x[deer] - position.x[viewer]
        const awayZ = position.z[deer] - position.z[viewer]
        const bearing = wrapped(Math.atan2(awayX, awayZ) - heading[deer])
        const isAtLeisure = blend[deer] >= PACE.stand && blend[deer] <= PACE.walk
        const notices = isAtLeisure && Math.abs(bearing) < SIGHT && awayX * awayX + awayZ * awayZ < NOTICE_WITHIN ** 2
        weight[head] = Math.min(Math.max(weight[head] + (notices ? 2 : -2) * time.delta, 0), 1)
        if (!notices) continue

        const turn = Math.min(Math.max(bearing, -MOST_TURN), MOST_TURN)
        rotation.y[head] = Math.sin(turn / 2)
        rotation.w[head] = Math.cos(turn / 2)
      }
    },
  }
}
