import { type App, Transform } from 'colonnade'
import { Cell, Flash, Hazard, Pod, Ship } from '../../demos/starfall/game/components.ts'
import { Arena } from '../../demos/starfall/game/state.ts'

const SPEED = 34
const SIGHT = 11
/** The moments ahead at which a move is judged. It is taken to last until the second of them. */
const LOOKS = [0.08, 0.16, 0.3, 0.45]
const MOVES = [-1, -0.4, 0, 0.4, 1].flatMap((right) => [-0.7, 0, 0.7].map((up) => [right, up]))

/** A player who sees the screen and touches only the controls. Each call is one decision: dodge, else hunt. */
export function createPilot({ world, input, time }: App): () => void {
  const { x, y } = world.store(Transform).position
  const { radius } = world.store(Hazard)
  const seen = { x: x.slice(), y: y.slice(), at: 0 }

  /** What is near, and how it has moved since the last look. */
  function threatsTo(ship: number) {
    const seconds = Math.max(time.elapsed - seen.at, 0.001)
    const threats = []
    for (const e of world.query(Hazard)) {
      const dx = x[e] - x[ship]
      const dy = y[e] - y[ship]
      if (dx * dx + dy * dy > SIGHT * SIGHT) continue
      const [vx, vy] = [(x[e] - seen.x[e]) / seconds, (y[e] - seen.y[e]) / seconds]
      const isNew = Math.abs(vx) + Math.abs(vy) > 60
      threats.push({ dx, dy, vx: isNew ? 0 : vx, vy: isNew ? 0 : vy, room: radius[e] + 0.5 })
    }
    seen.x.set(x)
    seen.y.set(y)
    seen.at = time.elapsed
    return threats
  }

  return () => {
    const ship = world.first(Ship)
    if (ship === null) return
    const { halfWidth, halfHeight } = world.resource(Arena)
    const threats = threatsTo(ship)
    const pods = world.query(Pod)
    const prize = pods.length > 0 ? pods[Math.floor(pods.length / 2)] : world.query(Cell).find((e) => y[e] < 0)
    const prey = world.query(Hazard, Flash).find((e) => y[e] > y[ship] + 8)
    const goal = prize ? [x[prize], y[prize]] : [prey ? x[prey] : 0, -halfHeight * 0.6]

    const judged = MOVES.map(([right, up]) => {
      let danger = 0
      for (const ahead of LOOKS) {
        const stride = Math.min(ahead, LOOKS[1]) * SPEED
        let nearest = 9
        for (const { dx, dy, vx, vy, room } of threats) {
          const [a, b] = [dx + vx * ahead - right * stride, dy + vy * ahead - up * stride]
          nearest = Math.min(nearest, Math.sqrt(a * a + b * b) - room)
        }
        danger += Math.max(2 - nearest, 0) ** 2 / ahead
      }
      const [toX, toY] = [x[ship] + right * SPEED * LOOKS[1], y[ship] + up * SPEED * LOOKS[1]]
      const isOutside = Math.abs(toX) > halfWidth - 2 || Math.abs(toY) > halfHeight - 2
      return { right, up, danger, cost: danger + Math.hypot(toX - goal[0], toY - goal[1]) + (isOutside ? 99 : 0) }
    })
    const best = judged.reduce((a, b) => (b.cost < a.cost ? b : a))
    input.drive('right', best.right)
    input.drive('up', best.up)
    input.press('fire')
    input.drive('nova', best.danger > 15 ? 1 : 0)
  }
}
