import { mat4, vec4 } from 'gl-matrix'
import { ColonnadeError, checkOptions, show } from '../../ecs/errors.ts'

/** The arrays that `createPlacements` makes placements from. */
export interface PlacementData {
  /** x, y, z for each placement. */
  positions: ArrayLike<number>
  /** A quaternion x, y, z, w for each. Default: none. */
  rotations?: ArrayLike<number> | null
  /** One number or x, y, z for each. Default 1. */
  scales?: ArrayLike<number> | null
  /** Linear r, g, b or r, g, b, a for each, which multiplies the mesh's colour. Default white. */
  colors?: ArrayLike<number> | null
}

const MOST_PLACEMENTS = 4_000_000

// Scratch space, which carries nothing from one call to the next.
const position = /* @__PURE__ */ new Float64Array(3)
const rotation = /* @__PURE__ */ new Float64Array(4)
const scale = /* @__PURE__ */ new Float64Array(3)

/** The poses at which a `Scatter` shows its mesh. They never change, so any number of entities can share them. */
export class Placements {
  readonly count: number
  readonly positions: Float32Array
  readonly rotations: Float32Array | null
  readonly scales: Float32Array | null
  readonly colors: Float32Array | null

  /** @internal */
  constructor(data: PlacementData) {
    checkOptions('createPlacements', data, ['positions', 'rotations', 'scales', 'colors'])
    const count = data.positions?.length / 3
    if (!Number.isInteger(count)) {
      throw invalid(`"positions" must hold x, y, z for each placement; got ${show(data.positions)}`)
    }
    if (count > MOST_PLACEMENTS) {
      throw new ColonnadeError('LIMIT_EXCEEDED', `A scatter has up to ${MOST_PLACEMENTS} placements; got ${count}.`)
    }
    this.count = count
    this.positions = checkedCopy('positions', data.positions, count, [3])
    this.rotations = data.rotations == null ? null : checkedCopy('rotations', data.rotations, count, [4])
    this.scales = data.scales == null ? null : checkedCopy('scales', data.scales, count, [1, 3])
    this.colors = data.colors == null ? null : checkedCopy('colors', data.colors, count, [3, 4])
  }
}

/** Makes placements from arrays, which it checks and copies. */
export function createPlacements(data: PlacementData): Placements {
  return new Placements(data)
}

/** @internal Writes a placement's pose, and those channels of its tint that it has. */
export function readPlacement(placements: Placements, index: number, matrix: Float64Array, tint: Float64Array): void {
  const { count, positions, rotations, scales, colors } = placements
  const isUniform = scales?.length === count
  for (let axis = 0; axis < 3; axis++) {
    position[axis] = positions[index * 3 + axis]
    scale[axis] = scales ? scales[isUniform ? index : index * 3 + axis] : 1
  }
  for (let part = 0; part < 4; part++) rotation[part] = rotations ? rotations[index * 4 + part] : 0
  const channels = colors ? colors.length / count : 0
  for (let part = 0; colors && part < channels; part++) tint[part] = colors[index * channels + part]
  mat4.fromRotationTranslationScale(matrix, vec4.normalize(rotation, rotation), position, scale)
}

function checkedCopy(name: string, values: ArrayLike<number>, count: number, sizes: number[]): Float32Array {
  if (!sizes.some((size) => values.length === size * count)) {
    const got = typeof values.length === 'number' ? `${values.length} in all` : show(values)
    throw invalid(`"${name}" must hold ${sizes.join(' or ')} numbers for each of ${count} placements; got ${got}`)
  }
  const copy = new Float32Array(values)
  for (let index = 0; index < copy.length; index++) {
    if (!Number.isFinite(copy[index])) throw invalid(`${name}[${index}] is ${show(values[index])}`)
  }
  return copy
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `createPlacements: ${problem}.`)
}
