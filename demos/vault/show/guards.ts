import {
  type Color,
  defineSystem,
  type Entity,
  Light,
  Mesh,
  Transform,
  toColor,
  type Vec3,
  type World,
  worldPosition,
} from 'colonnade'
import { Character, physicsPlugin } from 'colonnade/physics'
import { face } from '../game/compass.ts'
import { Guard, Limb, Moody, Room, Slice, Thief } from '../game/components.ts'
import { BAY, HALF_VIEW, type Mood, SIGHT_RAYS } from '../game/measures.ts'
import { clearance, moodOf } from '../game/senses.ts'

const UNEASY = toColor('#ff9a1f')
const TINTS: Record<Mood, Color> = {
  patrol: toColor('#ffeab0'),
  wary: UNEASY,
  seek: UNEASY,
  search: UNEASY,
  chase: toColor('#ff2a1c'),
  dazed: toColor('#5a7cff'),
}

const feet: Vec3 = [0, 0, 0]

export const swingLimbs = defineSystem({
  name: 'swing-limbs',
  run({ world, time }) {
    const { rotation } = world.store(Transform)
    const { velocity } = world.store(Character)
    const { swing } = world.store(Limb)
    for (const limb of world.query(Limb)) {
      const guard = world.parentOf(limb) ?? limb
      const speed = Math.hypot(velocity.x[guard], velocity.z[guard])
      const angle = swing[limb] * Math.min(speed, 1.4) * Math.sin(time.elapsed * (speed > 1.6 ? 11 : 5.5) + guard)
      rotation.x[limb] = Math.sin(angle / 2)
      rotation.w[limb] = Math.cos(angle / 2)
    }
  },
})

/** Lays each guard's sight on the floor by the very rays that he sees with, so ducking opens shadows behind cover. */
export const spreadSight = defineSystem({
  name: 'spread-sight',
  run({ world, service }) {
    const { scale } = world.store(Transform)
    const { heading, sight } = world.store(Guard)
    const { place } = world.store(Slice)
    const thief = world.first(Thief)
    const height = thief === null ? 1.6 : world.store(Thief).eyeHeight[thief]
    for (const slice of world.query(Slice)) {
      const guard = world.parentOf(slice) ?? slice
      const turn = HALF_VIEW * (1 - (2 * place[slice] + 1) / SIGHT_RAYS)
      const far =
        moodOf(world, guard) === 'dazed' ? 0.01 : Math.min(sight[guard], toBounds(world, guard, heading[guard] + turn))
      worldPosition(world, guard, feet)
      scale.x[slice] = scale.z[slice] = clearance(service(physicsPlugin), feet, height, heading[guard] + turn, far)
      face(world, slice, turn)
    }
  },
})

/** The metres along a heading to the edge of his room, beyond which he minds nothing. */
function toBounds(world: World, guard: Entity, heading: number): number {
  const room = world.parentOf(guard) ?? guard
  const { bays } = world.store(Room)
  const { position } = world.store(Transform)
  const x = -Math.sin(heading)
  const z = -Math.cos(heading)
  const across = ((bays.x[room] * BAY) / 2 - Math.sign(x) * position.x[guard]) / Math.abs(x)
  const along = ((bays.y[room] * BAY) / 2 - Math.sign(z) * position.z[guard]) / Math.abs(z)
  return Math.max(0.01, Math.min(across, along))
}

export const showMoods = defineSystem({
  name: 'show-moods',
  run({ world }) {
    for (const part of world.query(Moody)) {
      const tint = TINTS[moodOf(world, world.parentOf(part) ?? part)]
      const { color } = world.has(part, Light) ? world.store(Light) : world.store(Mesh)
      color.r[part] = tint[0]
      color.g[part] = tint[1]
      color.b[part] = tint[2]
    }
  },
})
