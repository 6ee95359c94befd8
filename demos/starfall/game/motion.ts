import { defineSystem, type Entity, type Quat, type Store, Transform } from 'colonnade'
import { Spin, Velocity } from './components.ts'
import { cos, length, sin } from './maths.ts'
import { Arena } from './state.ts'

type Rotations = Store<typeof Transform.schema>['rotation']

/** How far outside the arena things may be, which leaves room to spawn them unseen. */
const MARGIN = 6

export const move = defineSystem({
  name: 'move',
  run({ world, time }) {
    const { halfWidth, halfHeight } = world.resource(Arena)
    const { x, y } = world.store(Transform).position
    const velocity = world.store(Velocity)
    for (const e of world.query(Velocity)) {
      x[e] += velocity.x[e] * time.delta
      y[e] += velocity.y[e] * time.delta
      const isArriving = y[e] > 0 && velocity.y[e] < 0
      if (Math.abs(x[e]) > halfWidth + MARGIN || (Math.abs(y[e]) > halfHeight + MARGIN && !isArriving)) world.despawn(e)
    }
  },
})

export const spin = defineSystem({
  name: 'spin',
  run({ world, time }) {
    const { rotation } = world.store(Transform)
    const rates = world.store(Spin)
    for (const e of world.query(Spin)) tumble(rotation, rates, e, time.delta)
  },
})

/** The rotation that points a model along `heading`: radians anticlockwise from straight up. */
export function facing(heading: number): Quat {
  return [0, 0, sin(heading / 2), cos(heading / 2)]
}

export function velocityAlong(heading: number, speed: number) {
  return Velocity({ x: -sin(heading) * speed, y: cos(heading) * speed })
}

/** Points a model along a direction. The half angle that a quaternion needs lies between that and straight up. */
export function face(rotation: Rotations, e: Entity, dx: number, dy: number): void {
  const reach = length(dx, dy)
  if (reach < 1e-4) return
  // Two forms of the same ratio, each of which fails where the other is best.
  const z = dy > 0 ? -dx : reach - dy
  const w = dy > 0 ? reach + dy : -dx
  const scale = 1 / length(z, w)
  rotation.z[e] = z * scale
  rotation.w[e] = w * scale
}

/** Turns an entity by small angles about its own axes. */
export function tumble({ x, y, z, w }: Rotations, rates: Store<typeof Spin.schema>, e: Entity, seconds: number): void {
  const a = (rates.x[e] * seconds) / 2
  const b = (rates.y[e] * seconds) / 2
  const c = (rates.z[e] * seconds) / 2
  const qx = x[e] + a * w[e] + c * y[e] - b * z[e]
  const qy = y[e] + b * w[e] + a * z[e] - c * x[e]
  const qz = z[e] + c * w[e] + b * x[e] - a * y[e]
  const qw = w[e] - a * x[e] - b * y[e] - c * z[e]
  const scale = 1 / Math.sqrt(qx * qx + qy * qy + qz * qz + qw * qw)
  x[e] = qx * scale
  y[e] = qy * scale
  z[e] = qz * scale
  w[e] = qw * scale
}
