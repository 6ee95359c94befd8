import { vec3 } from 'gl-matrix'
import type { Description } from '../description.ts'
import { SURVEYED } from '../surface/height-field.ts'
import { Growth } from './growth.ts'
import { createPainter, type Palette } from './painter.ts'
import type { Pieces } from './pieces.ts'
import { Quadtree } from './quadtree.ts'
import { BLOCKED, type Step, type Tile } from './tiles.ts'

/** A camera beyond this many metres is taken to be there, which keeps the numbers of tiles small. */
const FARTHEST = 1e7
/** The share of the camera's height above the ground that counts as distance: a slope beside it may be nearer. */
const ALTITUDE_SHARE = 0.5

/** The chunks and patches of one description around the camera, and what is left to do for them. */
export class Landscape {
  readonly description: Description
  readonly quadtree: Quadtree
  readonly growths: readonly Growth[]
  /** Most urgent first. */
  steps: Step[] = []
  /** How far the camera may go before the plan is made anew. */
  private readonly stride: number
  private readonly plannedAt = new Float64Array(3).fill(Infinity)
  /** What earlier frames spent beyond their budget. */
  private debt = 0

  constructor(description: Description, palette: Palette, pieces: Pieces) {
    const { settings, plantings } = description
    const painter = createPainter(settings, palette, pieces)
    this.description = description
    this.quadtree = new Quadtree(
      settings.chunkCells * settings.cellSize,
      settings.viewDistance,
      settings.detail,
      painter,
    )
    this.growths = plantings.map((planting, index) => new Growth(planting, index, settings.layers, pieces))
    this.stride = Math.min(this.quadtree.levels[0].size, ...this.growths.map(({ patches }) => patches.size)) / 8
  }

  get mostPieces(): number {
    const chunks = this.quadtree.mostLeaves * (this.description.settings.water ? 2 : 1)
    return this.growths.reduce((sum, growth) => sum + growth.mostPatches, chunks)
  }

  get isGenerated(): boolean {
    return this.steps.every(isReady)
  }

  isPlannedFor(camera: Float64Array): boolean {
    return vec3.squaredDistance(camera, this.plannedAt) < this.stride ** 2
  }

  /** Returns the tiles that have yet to be generated, most urgent first. */
  plan(camera: Float64Array): Tile[] {
    const [x, z] = [camera[0], camera[2]].map((metres) => Math.min(Math.max(metres, -FARTHEST), FARTHEST))
    const ground = new Float64Array(SURVEYED)
    this.description.field.survey(ground, Float64Array.of(x, z), 1)
    const from = { x, z, altitude: Math.abs(camera[1] - ground[0]) * ALTITUDE_SHARE }
    this.plannedAt.set(camera)
    this.steps = []
    this.quadtree.plan(from, this.steps)
    for (const growth of this.growths) growth.plan(from, this.steps)
    this.steps.sort((a, b) => a.rank - b.rank)
    return this.steps.flatMap(({ tiles }) => tiles.filter(({ data }) => !data))
  }

  /** Takes steps whose tiles are there, until the budget is spent. */
  advance(budget: number): void {
    const { steps } = this
    const allowed = budget - this.debt
    let spent = 0
    let left = 0
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]
      const cost = spent < allowed && isReady(step) ? step.take() : BLOCKED
      if (cost === BLOCKED) steps[left++] = step
      else spent += cost
    }
    steps.length = left
    // Neighbours are stitched anew at once, whatever that costs, or there would be a crack.
    this.debt = Math.max(0, spent + this.quadtree.redraw() - allowed)
  }

  /** Takes all steps. Their tiles must be there. */
  complete(): void {
    // Of steps that rank alike, one may come before another that it waits for.
    for (let before = Infinity; this.steps.length < before; this.advance(Infinity)) before = this.steps.length
  }

  clear(): void {
    this.quadtree.clear()
    for (const growth of this.growths) growth.clear()
  }
}

function isReady({ tiles }: Step): boolean {
  for (let index = 0; index < tiles.length; index++) if (!tiles[index].data) return false
  return true
}
