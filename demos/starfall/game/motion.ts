import { defineSystem, type Entity, type Quat, type Store, Transform } from 'colonnade'
import { Spin, Velocity } from './components.ts'
import { Arena } from './state.ts'

type Rotations = Store<typeof Transform.schema>['rotation']

/** How far outside the arena things may be, which leaves room to spawn them unseen. */
export const MARGIN = 8

export const move = defineSystem({
  name: 'move',
  run({ world, time }) {
    const { halfWidth, halfHeight } = world.resource(Arena)
    const { x, y } = world.store(Transform).position
    const velocity = world.store(Velocity)
    for (const e of world.query(Velocity)) {
      x[e] += velocity.x[e] * time.delta
      y[e] += velocity.y[e] * time.delta
      if (Math.abs(x[e]) > halfWidth + MARGIN || Math.abs(y[e]) > halfHeight + MARGIN) world.despawn(e)
    }
  },
})

export const spin = defineSystem({
  name: 'spin',
  run({ world, time }) {
    const { rotation } = world.store(Transform)
    const { speed } = world.store(Spin)
    for (const e of world.query(Spin)) tumble(rotation, e, speed[e] * time.delta)
  },
})

/** The rotation that points a model along `heading`: radians anticlockwise from straight up. */
export function facing(heading: number): Quat {
  return [0, 0, Math.sin(heading / 2), Math.cos(heading / 2)]
}

export function headingOf(dx: number, dy: number): number {
  return Math.atan2(-dx, dy)
}

export function velocityAlong(heading: number, speed: number) {
  return Velocity({ x: -Math.sin(heading) * speed, y: Math.cos(heading) * speed })
}

/** As `facing`, but straight into the columns. */
export function face(rotation: Rotations, e: Entity, heading: number): void {
  rotation.z[e] = Math.sin(heading / 2)
  rotation.w[e] = Math.cos(heading / 2)
}

/** Turns an entity by a small angle about its own X axis, with no trigonometry. */
export function tumble({ x, y, z, w }: Rotations, e: Entity, angle: number): void {
  const half = angle / 2
  const qx = x[e] + half * w[e]
  const qy = y[e] + half * z[e]
  const qz = z[e] - half * y[e]
  const qw = w[e] - half * x[e]
  const scale = 1 / Math.sqrt(qx * qx + qy * qy + qz * qz + qw * qw)
  x[e] = qx * scale
  y[e] = qy * scale
  z[e] = qz * scale
  w[e] = qw * scale
}
