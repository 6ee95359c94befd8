import { type ColorInput, toColor } from '../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkGeometry, checkNumbers } from '../../geometry/checks.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { NoiseGraph } from '../../noise/graph.ts'
import { checkSwitch } from '../../render/check-switch.ts'
import { Material } from '../../render/materials/material.ts'
import type { Range, Sowing } from './surface/sow.ts'

/** Where a terrain grows one kind of thing. But for the geometry and the material, it is plain data. */
export interface ScatterRule {
  /** Its origin is put on the ground. */
  geometry: Geometry
  material?: Material | null
  /** Default true. */
  castShadow?: boolean
  /** Placements for each square metre, where the other fields allow any. At most 100. */
  density: number
  /** The metres from the camera within which they are there. Default 200. */
  distance?: number
  /** The heights of ground on which they stand. Default: any. */
  height?: readonly [least: number, most: number]
  /** The slopes on which they stand, in radians from level. Default: any. */
  slope?: readonly [least: number, most: number]
  /** Read like the terrain's graph, it gives the share that is kept: none at 0 or less, and all at 1 or more. */
  mask?: NoiseGraph | null
  /** Default `[1, 1]`. */
  scale?: readonly [least: number, most: number]
  /** Each is multiplied by a colour between these two. Default white. */
  tint?: readonly [ColorInput, ColorInput]
  /** From 0, upright, to 1, along the ground's normal. Default 0. */
  lean?: number
  /** Default: its place in the list. */
  seed?: number
}

/** @internal A rule that is checked and complete. */
export interface Planting {
  readonly mesh: { geometry: Geometry; material: Material | null; castShadow: boolean }
  readonly distance: number
  readonly sowing: Sowing
}

const FIELDS = 'geometry material castShadow density distance height slope mask scale tint lean seed'
const MOST_IN_REACH = 500_000
/** Showing a patch is one step, which must fit into a frame. */
const MOST_PLOTS = 32
const PATCHES_IN_DISTANCE = 3

/** @internal */
export function toPlanting(rule: ScatterRule, index: number): Planting {
  const owner = `Terrain: scatters[${index}]`
  checkOptions(owner, rule, FIELDS.split(' '))
  const { geometry, material = null, castShadow = true, mask = null, tint = ['#fff', '#fff'] } = rule
  checkGeometry(owner, geometry)
  checkSwitch(`${owner}.castShadow`, castShadow)
  if (material !== null && !(material instanceof Material)) throw invalid(`${owner}.material`, 'a material', material)
  if (!Array.isArray(tint) || tint.length !== 2) throw invalid(`${owner}.tint`, 'two colours', tint)
  const density = checkNumber(`${owner}.density`, rule.density, { min: 1e-9, max: 100 })
  const distance = checkNumber(`${owner}.distance`, rule.distance ?? 200, { min: 1, max: 100_000 })
  const inReach = Math.round(density * Math.PI * distance ** 2)
  if (inReach > MOST_IN_REACH) {
    throw new ColonnadeError(
      'LIMIT_EXCEEDED',
      `${owner} could have ${inReach} placements in reach, and may have ${MOST_IN_REACH}. Lower its density or distance.`,
    )
  }
  const spacing = 1 / Math.sqrt(density)
  const sowing = {
    spacing,
    plots: Math.min(Math.ceil(distance / PATCHES_IN_DISTANCE / spacing), MOST_PLOTS),
    seed: checkNumber(`${owner}.seed`, rule.seed ?? index, { integer: true }),
    height: checkRange(`${owner}.height`, rule.height ?? [-Number.MAX_VALUE, Number.MAX_VALUE]),
    slope: checkRange(`${owner}.slope`, rule.slope ?? [0, Math.PI / 2]),
    mask,
    scale: checkRange(`${owner}.scale`, rule.scale ?? [1, 1]),
    tint: tint.map((color) => toColor(color, `${owner}.tint`)),
    lean: checkNumber(`${owner}.lean`, rule.lean ?? 0, { min: 0, max: 1 }),
  }
  for (const scale of sowing.scale) checkNumber(`${owner}.scale`, scale, { above: 0, max: 1e6 })
  return { mesh: { geometry, material, castShadow }, distance, sowing }
}

/** @internal */
export function checkRange(label: string, range: unknown): Range {
  const [least, most] = checkNumbers(label, range, [2], '[least, most]')
  if (least > most) throw invalid(label, '[least, most]', range)
  return [least, most]
}

function invalid(label: string, wanted: string, value: unknown): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `${label} must be ${wanted}; got ${show(value)}.`)
}
