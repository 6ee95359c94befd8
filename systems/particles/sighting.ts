import type { View } from '../camera/view.ts'
import type { Draw } from './draws.ts'
import { POOL, type Pool } from './pool.ts'

/** How the box of one pool lies in a view. */
export class Sighting {
  private straddles = false
  private readonly sphere = new Float64Array(4)
  private depth = 0
  private halfDepth = 0

  /** Tells whether any of it may be seen. */
  judge(floats: Float32Array, { base, entity }: Pool, { planes, forward, partition }: View): boolean {
    const halfX = (floats[base + POOL.max] - floats[base + POOL.min]) / 2
    const halfY = (floats[base + POOL.max + 1] - floats[base + POOL.min + 1]) / 2
    const halfZ = (floats[base + POOL.max + 2] - floats[base + POOL.min + 2]) / 2
    const x = floats[base + POOL.min] + halfX
    const y = floats[base + POOL.min + 1] + halfY
    const z = floats[base + POOL.min + 2] + halfZ
    this.straddles = false
    for (let plane = 0; plane < 24; plane += 4) {
      const a = planes[plane]
      const b = planes[plane + 1]
      const c = planes[plane + 2]
      const height = a * x + b * y + c * z + planes[plane + 3]
      const reach = Math.abs(a) * halfX + Math.abs(b) * halfY + Math.abs(c) * halfZ
      if (!(height >= -reach)) return false
      if (height < reach) this.straddles = true
    }
    this.depth = forward[0] * x + forward[1] * y + forward[2] * z
    this.halfDepth = Math.abs(forward[0]) * halfX + Math.abs(forward[1]) * halfY + Math.abs(forward[2]) * halfZ
    if (!partition?.culls) return true
    const { sphere } = this
    sphere[0] = x
    sphere[1] = y
    sphere[2] = z
    sphere[3] = Math.sqrt(halfX * halfX + halfY * halfY + halfZ * halfZ)
    return partition.shows(entity, sphere)
  }

  /** Adds the pool that was last judged to a draw. */
  enter(draw: Draw, pool: Pool): void {
    draw.straddles[draw.poolCount] = this.straddles
    draw.pools[draw.poolCount++] = pool
    draw.weight += pool.count
    draw.depthSum += this.depth * pool.count
    draw.nearest = Math.min(draw.nearest, this.depth - this.halfDepth)
    draw.farthest = Math.max(draw.farthest, this.depth + this.halfDepth)
  }
}
