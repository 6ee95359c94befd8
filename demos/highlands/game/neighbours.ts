import { type Entity, Transform, type World } from 'colonnade'
import { HOMING, LOOSE, Sheep, Walker } from './components.ts'

/** Metres within which a sheep minds others: as its flock, as those to keep step with, and as a crush. */
const SIGHT = 15
const BESIDE = 4.5
const ELBOW_ROOM = 1.55

/** What one sheep makes of the others. A few hundred are too few to be worth a grid. */
export class Neighbours {
  /** From it to the middle of its flock. */
  middleX = 0
  middleZ = 0
  /** The mean velocity of those beside it. */
  flowX = 0
  flowZ = 0
  /** Away from those that press on it. */
  shoveX = 0
  shoveZ = 0
  /** The most of any beside it. */
  alarm = 0
  /** Whether one beside it is on its way in. */
  hasLeader = false

  survey(world: World, e: Entity): this {
    const { x, z } = world.store(Transform).position
    const { velocity } = world.store(Walker)
    const { state, alarm } = world.store(Sheep)
    const flock = world.query(Sheep)
    const sight = state[e] === LOOSE ? SIGHT : BESIDE
    let inSight = 1
    let beside = 0
    this.middleX = this.middleZ = this.flowX = this.flowZ = this.shoveX = this.shoveZ = this.alarm = 0
    this.hasLeader = false

    for (let index = 0; index < flock.length; index++) {
      const other = flock[index]
      const offsetX = x[other] - x[e]
      const offsetZ = z[other] - z[e]
      const squared = offsetX * offsetX + offsetZ * offsetZ
      if (squared > sight * sight || other === e) continue
      if (state[other] === LOOSE) {
        inSight++
        this.middleX += offsetX
        this.middleZ += offsetZ
      }
      if (squared > BESIDE * BESIDE) continue
      beside++
      this.flowX += velocity.x[other]
      this.flowZ += velocity.y[other]
      this.alarm = Math.max(this.alarm, alarm[other])
      this.hasLeader ||= state[other] === HOMING
      const press = Math.max(1 / (Math.sqrt(squared) + 0.01) - 1 / ELBOW_ROOM, 0)
      this.shoveX -= offsetX * press
      this.shoveZ -= offsetZ * press
    }
    this.middleX /= inSight
    this.middleZ /= inSight
    this.flowX /= beside || 1
    this.flowZ /= beside || 1
    return this
  }
}
