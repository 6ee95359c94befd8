import { vec3 } from 'gl-matrix'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Vec3 } from '../../ecs/schema.ts'
import type { RayInput } from '../../geometry/triangle-tree/rays.ts'
import type { HeightMap } from '../../noise/height-map.ts'
import type { Segment } from '../spatial/questions.ts'
import { Hit } from '../spatial/results.ts'
import { checkRange } from './scatter-rule.ts'
import type { Site } from './site.ts'
import { putNormal, SURVEYED } from './surface/height-field.ts'
import { RayWalker } from './surface/ray-walker.ts'
import type { PatchData } from './surface/sow.ts'

const RAY_OPTIONS = ['far']

/** Heights in metres at the corners of the finest cells. Each cell is cut from its least x and z to its greatest. */
export interface GroundHeights extends HeightMap {
  /** Where the first height is. */
  readonly x: number
  readonly z: number
  readonly cellSize: number
}

/** Where one thing of a scatter stands, and how large it is. */
export interface GroundPlacement {
  readonly position: Vec3
  readonly scale: number
}

type Rectangle = { x: readonly [number, number]; z: readonly [number, number] }

/** What a terrain holds now. */
export interface GroundStats {
  /** In memory or asked for, drawn or not. */
  chunks: number
  /** Of all scatters. */
  placements: number
  /** The changes to what is drawn that are still to come. */
  pending: number
  /** 0 if the main thread generates. */
  workers: number
}

const MOST_SIDE = 4097
const MOST_PLOTS = 1_000_000

/** Answers questions about one terrain, as it is now. Heights and rays need no camera, canvas or loaded chunk. */
export class Ground {
  private readonly site: Site
  private readonly walker = new RayWalker()
  private readonly point = new Float64Array(2)
  private readonly surveyed = new Float64Array(SURVEYED)

  /** @internal */
  constructor(site: Site) {
    this.site = site
  }

  /** Whether all that the active camera calls for is drawn. */
  get isLoaded(): boolean {
    return this.site.isLoaded
  }

  get stats(): GroundStats {
    const { shown, pending, supplier } = this.site.streamer
    return {
      chunks: shown?.quadtree.levels.reduce((sum, grid) => sum + grid.count, 0) ?? 0,
      placements: shown?.growths.reduce((sum, growth) => sum + growth.placements, 0) ?? 0,
      pending,
      workers: supplier.pool.size,
    }
  }

  /** Generates and shows all that the active camera calls for, on this thread, before it returns. */
  load(): void {
    this.site.load()
  }

  heightAt(x: number, z: number): number {
    return this.survey(x, z)[0]
  }

  /** The unit normal of the triangle there. */
  normalAt(x: number, z: number, out: Vec3 = [0, 0, 0]): Vec3 {
    const surveyed = this.survey(x, z)
    putNormal(out, 0, surveyed[1], surveyed[2])
    return out
  }

  /** Whether a ray meets the ground within `far` metres, by default the view distance. If so, it fills `hit`. */
  castRay(ray: RayInput | Segment, hit: Hit, options?: { far?: number }): boolean {
    const { walker } = this
    const { field, settings } = this.site.description
    if (!(hit instanceof Hit)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `castRay fills a hit from createHit(); got ${show(hit)}.`)
    }
    if (options !== undefined) checkOptions('castRay', options, RAY_OPTIONS)
    const far = options?.far
    if (far !== undefined) checkNumber('castRay: "far"', far, { min: 0 })
    const distance = walker.cast(field, ray, far ?? ('from' in Object(ray) ? Infinity : settings.viewDistance))
    if (distance < 0) return false
    hit.entity = this.site.entity
    hit.placement = hit.triangle = -1
    hit.distance = distance
    hit.backFace = walker.startsBelow
    vec3.zero(hit.barycentrics)
    vec3.scaleAndAdd(hit.point, walker.origin, walker.direction, distance)
    this.normalAt(hit.point[0], hit.point[2], hit.normal)
    return true
  }

  /** The heights of the fewest whole cells that cover a rectangle, as a physics engine wants them. */
  heightsIn(rectangle: Rectangle): GroundHeights {
    checkOptions('heightsIn', rectangle, ['x', 'z'])
    const { field } = this.site.description
    const { cellSize } = field
    const [[column, width], [row, height]] = (['x', 'z'] as const).map((axis) => {
      const [least, most] = checkRange(`heightsIn: "${axis}"`, rectangle[axis])
      const first = Math.floor(least / cellSize)
      return [first, Math.ceil(most / cellSize) - first + 1]
    })
    if (!(Math.max(width, height) <= MOST_SIDE)) {
      const problem = `heightsIn gives up to ${MOST_SIDE} heights along a side; this would be ${width} by ${height}.`
      throw new ColonnadeError('LIMIT_EXCEEDED', problem)
    }
    const data = field.grid(column, row, width, height, 1)
    return { x: column * cellSize, z: row * cellSize, cellSize, width, height, data }
  }

  /** What the rule at this index of `scatters` puts in a rectangle, whether or not it is drawn. */
  placementsIn(rule: number, rectangle: Rectangle): GroundPlacement[] {
    const { plantings, generate } = this.site.description
    checkNumber('placementsIn: the index of a scatter rule', rule, { integer: true, min: 0, max: plantings.length - 1 })
    checkOptions('placementsIn', rectangle, ['x', 'z'])
    const [left, right] = checkRange('placementsIn: "x"', rectangle.x)
    const [back, front] = checkRange('placementsIn: "z"', rectangle.z)
    const { plots, spacing } = plantings[rule].sowing
    const [firstX, lastX, firstZ, lastZ] = [left, right, back, front].map((at) => Math.floor(at / (plots * spacing)))
    const [columns, rows] = [lastX - firstX + 1, lastZ - firstZ + 1]
    if (!(columns * rows * plots ** 2 <= MOST_PLOTS)) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `placementsIn looks at up to ${MOST_PLOTS} plots. Ask for less ground.`,
      )
    }
    const found: GroundPlacement[] = []
    for (let patch = 0; patch < columns * rows; patch++) {
      const at = { x: firstX + (patch % columns), z: firstZ + Math.floor(patch / columns) }
      const { positions, scales } = generate({ kind: 'patch', layer: rule, ...at }) as PatchData
      scales.forEach((scale, index) => {
        const [x, y, z] = positions.subarray(index * 3, index * 3 + 3)
        if (x >= left && x <= right && z >= back && z <= front) found.push({ position: [x, y, z], scale })
      })
    }
    return found
  }

  private survey(x: number, z: number): Float64Array {
    if (!Number.isFinite(x) || !Number.isFinite(z)) {
      throw new ColonnadeError('NOT_FINITE', `A place on the ground is two finite numbers; got ${show([x, z])}.`)
    }
    this.point[0] = x
    this.point[1] = z
    this.site.description.field.survey(this.surveyed, this.point, 1)
    return this.surveyed
  }
}
