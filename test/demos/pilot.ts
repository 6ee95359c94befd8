import { type App, Transform } from 'colonnade'
import { Enemy, Hazard, Ship } from '../../demos/starfall/game/components.ts'
import { Arena } from '../../demos/starfall/game/state.ts'

/** One decision of a player who sees the screen and touches only the controls: dodge what is close, else hunt. */
export function pilot({ world, input }: App): void {
  const ship = world.first(Ship)
  if (ship === null) return
  const { halfWidth, halfHeight } = world.resource(Arena)
  const { x, y } = world.store(Transform).position
  const { radius } = world.store(Hazard)
  let right = -((x[ship] / halfWidth) ** 5)
  let up = (-halfHeight * 0.6 - y[ship]) * 0.08
  let closest = Number.POSITIVE_INFINITY
  let preyDistance = Number.POSITIVE_INFINITY
  let preyOffset = 0
  for (const e of world.query(Hazard)) {
    const dx = x[e] - x[ship]
    const dy = y[e] - y[ship]
    const distance = Math.hypot(dx, dy)
    const gap = Math.max(0.1, distance - radius[e])
    closest = Math.min(closest, gap)
    if (gap < 6) {
      right -= ((dx / distance) * 12) / gap ** 2
      up -= ((dy / distance) * 6) / gap ** 2
    } else if (dy > 6 && y[e] < halfHeight && distance < preyDistance && world.has(e, Enemy)) {
      preyDistance = distance
      preyOffset = dx
    }
  }
  const clamp = (value: number) => Math.min(Math.max(value, -1), 1)
  input.drive('right', clamp(right + clamp(preyOffset * 0.2) * 0.7))
  input.drive('up', clamp(up))
  input.press('Space')
  if (closest < 3) input.press('KeyE')
  else input.release('KeyE')
}
