import { defineResource, defineSystem, type Entity, Transform, type World } from 'colonnade'
import { Hazard } from './components.ts'
import { Arena } from './state.ts'

/** The grid has this many cells each way, of this many metres. Its outer cells take whatever lies beyond. */
const CELLS = 64
const CELL = 1.5
/** Up to this radius, a hazard is filed by its middle alone. */
const SMALL = 0.5
const DEEP = 1
const NONE = 0

const cellOf = (metres: number) => Math.min(Math.max(Math.floor(metres / CELL + CELLS / 2), 0), CELLS - 1)

/** Finds the hazards at a place without looking at all ten thousand. Each cell is a list, linked through `next`. */
class HazardGrid {
  private readonly first = new Int32Array(CELLS * CELLS)
  private next = new Int32Array(0)
  /** The few that are too large for the grid. */
  private readonly large: Entity[] = []
  private readonly found: Entity[] = []

  rebuild(world: World): void {
    const { halfHeight } = world.resource(Arena)
    const { x, y, z } = world.store(Transform).position
    const { radius } = world.store(Hazard)
    if (this.next.length < x.length) this.next = new Int32Array(x.length)
    const { first, next, large } = this
    first.fill(NONE)
    large.length = 0
    for (const e of world.query(Hazard)) {
      // What has not come into view, or up from the deep, is not in the fight.
      if (y[e] > halfHeight || z[e] < -DEEP) continue
      if (radius[e] > SMALL) {
        large.push(e)
        continue
      }
      const cell = cellOf(y[e]) * CELLS + cellOf(x[e])
      next[e] = first[cell]
      first[cell] = e
    }
  }

  /** The living hazards that touch a circle, or all that it would sweep in rising by `rise`. The list is reused. */
  touching(world: World, atX: number, atY: number, reach: number, rise = 0): readonly Entity[] {
    const { x, y } = world.store(Transform).position
    const { radius, health } = world.store(Hazard)
    const { first, next, found } = this
    const consider = (e: Entity) => {
      const dx = x[e] - atX
      const dy = y[e] - Math.min(Math.max(y[e], atY), atY + rise)
      if (health[e] > 0 && dx * dx + dy * dy < (reach + radius[e]) * (reach + radius[e])) found.push(e)
    }
    found.length = 0
    const margin = reach + SMALL
    for (let row = cellOf(atY - margin); row <= cellOf(atY + rise + margin); row++) {
      for (let column = cellOf(atX - margin); column <= cellOf(atX + margin); column++) {
        for (let e = first[row * CELLS + column]; e !== NONE; e = next[e]) consider(e)
      }
    }
    for (const e of this.large) consider(e)
    return found
  }
}

/** Good from `sweep-radar` until the dead are cleared away, in the same step. */
export const Radar = defineResource('Radar', () => new HazardGrid(), { saved: false })

export const sweepRadar = defineSystem({
  name: 'sweep-radar',
  run: ({ world }) => world.resource(Radar).rebuild(world),
})
