import type { Log } from '../../ecs/log.ts'
import { LOOK_TEXELS, MOST_SOURCES, MOST_TEXELS, ParticleRows, SOURCE_TEXELS } from '../../render/particles/rows.ts'
import type { View } from '../camera/view.ts'
import { type Draw, Draws, type Release } from './draws.ts'
import type { Recipe } from './effect.ts'
import { type Machine, Scratch } from './machine.ts'
import { POOL, type Pool } from './pool.ts'
import { Sighting } from './sighting.ts'

/** Where a recipe's look is among those of one frame. */
interface LookPlace {
  frame: number
  index: number
  isWritten: boolean
}

/** Culls pools, and writes what is in view as the shader reads it. The layouts are in render/particles/rows.ts. */
export class Packer {
  readonly draws = new Draws()
  readonly rows = new ParticleRows({ table: () => this.table.view(), list: () => this.list.view() })
  /** The particles in view. */
  count = 0
  private readonly machine: Machine
  private readonly view: View
  private readonly log: Log
  private readonly table: Scratch
  private readonly list: Scratch
  /** Keys, and then the sort's spare room. */
  private readonly sorting: Scratch
  private readonly sighting = new Sighting()
  private readonly lookPlaces = new WeakMap<Recipe, LookPlace>()
  private frame = 0
  private sourceCount = 0
  private lookCount = 0
  /** What the pools in view take if all their particles are seen. */
  private mostTexels = 0
  private mostEntries = 0
  /** The next to be written. */
  private source = 0
  private texel = 0

  constructor(machine: Machine, view: View, log: Log) {
    this.machine = machine
    this.view = view
    this.log = log
    this.table = new Scratch(machine.heap)
    this.list = new Scratch(machine.heap)
    this.sorting = new Scratch(machine.heap)
  }

  update(pools: readonly Pool[], release: Release): void {
    const { draws, machine } = this
    this.frame = (this.frame + 1) & 0xfffffff
    this.count = this.source = this.sourceCount = this.lookCount = this.mostTexels = this.mostEntries = 0
    draws.begin()
    for (let index = 0; index < pools.length; index++) this.cull(pools[index])
    draws.end(release)
    if (pools.length === 0) this.free()
    if (this.sourceCount === 0) return

    // The kernel may spoil one row and one entry past the last.
    this.table.reserve((this.mostTexels + 2) * 4)
    this.list.reserve(this.mostEntries + 1)
    machine.heap.floats.set(this.view.planes, machine.planes >> 2)
    this.texel = this.sourceCount * SOURCE_TEXELS + this.lookCount * LOOK_TEXELS
    for (let index = 0; index < draws.all.length; index++) this.pack(draws.all[index])
    this.rows.rewritten(this.texel, this.count)
  }

  private cull(pool: Pool): void {
    const { view, sighting } = this
    const { count, recipe } = pool
    const draw = this.draws.use(pool.material)
    if (count === 0 || (pool.layers & view.layers) === 0) return
    if (!sighting.judge(this.machine.heap.floats, pool, view)) return

    const place = this.lookPlaces.get(recipe) ?? { frame: -1, index: 0, isWritten: false }
    const isNewLook = place.frame !== this.frame
    const texels = SOURCE_TEXELS + (isNewLook ? LOOK_TEXELS : 0) + count * recipe.rowTexels
    if (this.sourceCount === MOST_SOURCES || this.mostTexels + texels > MOST_TEXELS) {
      this.log.warnOnce('Too many emitters are in view, and some are not drawn. Use fewer, and share their effects.')
      return
    }
    if (isNewLook) {
      place.frame = this.frame
      place.index = this.lookCount++
      place.isWritten = false
      this.lookPlaces.set(recipe, place)
    }
    this.sourceCount++
    this.mostTexels += texels
    this.mostEntries += count
    sighting.enter(draw, pool)
  }

  private pack(draw: Draw): void {
    if (draw.poolCount === 0) return
    const { kernel } = this.machine
    const { table, list, sorting } = this
    const sorts = draw.pipeline.ordering === 'back-to-front'
    if (sorts) this.prepareSort(draw)
    draw.first = this.count
    for (let index = 0; index < draw.poolCount; index++) {
      const pool = draw.pools[index] as Pool
      const entries = list.address + this.count * 4
      const keys = sorts ? sorting.address + draw.count * 4 : 0
      const source = this.writeSource(pool)
      const seen = kernel.pack(pool.address, source, draw.straddles[index], table.address, this.texel, entries, keys)
      this.texel += seen * pool.recipe.rowTexels
      this.count += seen
      draw.count += seen
    }
    if (sorts) kernel.sort(list.address + draw.first * 4, sorting.address, draw.count, sorting.address + draw.count * 4)
  }

  private prepareSort({ weight, nearest, farthest }: Draw): void {
    this.sorting.reserve(weight * 3)
    const { floats } = this.machine.heap
    const plane = (this.machine.planes >> 2) + 24
    // Slack at both ends keeps rounding from taking a key out of range.
    const slack = 1e-3 + (Math.abs(nearest) + Math.abs(farthest)) * 1e-4
    const span = farthest - nearest + 2 * slack
    for (let axis = 0; axis < 3; axis++) floats[plane + axis] = -this.view.forward[axis] / span
    floats[plane + 3] = (farthest + slack) / span
  }

  /** Returns its number. */
  private writeSource({ recipe, tint, base }: Pool): number {
    const { floats } = this.machine.heap
    const table = this.table.address >> 2
    const place = this.lookPlaces.get(recipe) as LookPlace
    const look = this.sourceCount * SOURCE_TEXELS + place.index * LOOK_TEXELS
    if (!place.isWritten) floats.set(recipe.look, table + look * 4)
    place.isWritten = true
    const start = table + this.source * SOURCE_TEXELS * 4
    for (let channel = 0; channel < 4; channel++) floats[start + channel] = tint[channel]
    floats[start + 4] = floats[base + POOL.scale]
    floats[start + 5] = look
    floats[start + 6] = recipe.data.stretch
    return this.source++
  }

  private free(): void {
    this.rows.dispose()
    this.table.free()
    this.list.free()
    this.sorting.free()
  }
}
