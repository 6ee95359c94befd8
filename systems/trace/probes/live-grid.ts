import { type ReadonlyVec3, vec3 } from 'gl-matrix'
import { ProbeGrid } from '../../../render/probes/grid.ts'
import type { ProbeUpdater } from '../../../render/probes/updater.ts'
import type { Tracer } from '../../../render/trace/tracer.ts'

/** A woken probe follows the light until it has forgotten all but e to the minus this of what it held. */
const FORGETTING = 6
const ASLEEP = -1

/** A grid whose probes take turns to be traced, and sleep once they have settled. */
export class LiveGrid {
  readonly grid: ProbeGrid
  readonly middle = new Float32Array(3)
  awake: number
  /** The updates that each probe has had since it woke. */
  private readonly ages: Int32Array
  private readonly place = new Float32Array(3)
  private next = 0
  private sweeps = 0

  constructor(size: ReadonlyVec3, counts: ReadonlyVec3) {
    this.grid = new ProbeGrid(size, counts)
    this.ages = new Int32Array(this.grid.count)
    this.awake = this.grid.count
  }

  wakeAll(): void {
    this.ages.fill(0)
    this.awake = this.grid.count
  }

  /** Wakes the probes within `margin` of a sphere of x, y, z and radius. */
  wakeNear(sphere: Float32Array, margin: number): void {
    const { grid, ages, place, middle } = this
    const reach = sphere[3] + margin
    for (let axis = 0; axis < 3; axis++) if (Math.abs(sphere[axis] - middle[axis]) > reach + grid.size[axis] / 2) return
    for (let probe = 0; probe < grid.count; probe++) {
      if (ages[probe] === 0) continue
      vec3.add(place, grid.placeOf(probe, place), middle)
      if (!(vec3.squaredDistance(place, sphere) <= reach * reach)) continue
      if (ages[probe] === ASLEEP) this.awake++
      ages[probe] = 0
    }
  }

  /** Traces up to `most` probes, none of them twice, and returns how many. */
  update(updater: ProbeUpdater, tracer: Tracer, most: number, hysteresis: number): number {
    const { grid, ages } = this
    const memory = 1 / (1 - hysteresis)
    const following = Math.ceil(FORGETTING * memory)
    let traced = 0
    for (let visited = 0; visited < grid.count && traced < most; visited++) {
      const probe = this.next
      this.next = (probe + 1) % grid.count
      if (probe === 0) this.sweeps++
      if (ages[probe] === ASLEEP) continue
      // Having followed the change, it averages for as long again, so that it does not fall asleep on its noise.
      const weight = 1 / (memory + Math.max(ages[probe] - following, 0))
      const isInTheOpen = updater.update(tracer, grid, this.middle, probe, this.sweeps, weight)
      traced++
      if (isInTheOpen && ++ages[probe] < 2 * following) continue
      ages[probe] = ASLEEP
      this.awake--
    }
    return traced
  }
}
