import { ColonnadeError, checkNumber, checkOptions, show } from '../ecs/errors.ts'

/** The first sample is at `from`, and one more than there are would be at `to`, so neighbouring fills join up. */
export type Span = readonly [from: number, to: number]

interface Size {
  /** Samples in a row. */
  width: number
  /** Rows. */
  height: number
}

/** Rows run along x, and follow each other along z. */
export interface PlaneRegion extends Size {
  /** Default `[0, 1]`, as is `z`. */
  x?: Span
  z?: Span
  /** Default 0. */
  y?: number
  /** Makes it tile, by fading each side into what lies beyond the other. That takes four times as long. Default false. */
  seamless?: boolean
}

/** On a cylinder of radius 1 about the Y axis. Rows run around it, from +X towards +Z. */
export interface CylinderRegion extends Size {
  /** In radians. Default `[0, 2π]`. */
  angle?: Span
  /** Default `[1, -1]`. */
  y?: Span
}

/** On a sphere of radius 1. Rows run around the Y axis, from +X towards +Z. */
export interface SphereRegion extends Size {
  /** In radians. Default `[0, 2π]`. */
  longitude?: Span
  /** In radians. Default `[π / 2, -π / 2]`: from the top down. */
  latitude?: Span
}

/** Rows run along x, follow each other along y, and make up slices along z. */
export interface VolumeRegion extends Size {
  /** Slices. */
  depth: number
  /** Default `[0, 1]`, as are `y` and `z`. */
  x?: Span
  y?: Span
  z?: Span
}

/**
 * Points in rows. Each row has the same `xs` and `zs`, which it scales by its `radius` and moves by its `y` and `z`.
 * That covers flat and round regions with no call for each point.
 */
export interface Rows {
  readonly xs: Float64Array
  readonly zs: Float64Array
  readonly count: number
  rowAt(index: number): { radius: number; y: number; z: number }
}

const SIDE = { integer: true, min: 1, max: 2 ** 24 }
const UNIT: Span = [0, 1]
const TURN: Span = [0, 2 * Math.PI]

/** `tilesX` and `tilesZ` move the region by that many times its own size. */
export function planeRows(region: PlaneRegion, tilesX = 0, tilesZ = 0): Rows {
  checkOptions('fillPlane', region, ['width', 'height', 'x', 'y', 'z', 'seamless'])
  const xs = samplesOf(region, 'width', 'x', UNIT, tilesX)
  const zs = samplesOf(region, 'height', 'z', UNIT, tilesZ)
  const y = checkNumber('"y"', region.y ?? 0)
  return { xs, zs: xs.map(() => 0), count: zs.length, rowAt: (row) => ({ radius: 1, y, z: zs[row] }) }
}

export function volumeRows(region: VolumeRegion): Rows {
  checkOptions('fillVolume', region, ['width', 'height', 'depth', 'x', 'y', 'z'])
  const xs = samplesOf(region, 'width', 'x', UNIT)
  const ys = samplesOf(region, 'height', 'y', UNIT)
  const zs = samplesOf(region, 'depth', 'z', UNIT)
  const rowAt = (row: number) => ({ radius: 1, y: ys[row % ys.length], z: zs[Math.floor(row / ys.length)] })
  return { xs, zs: xs.map(() => 0), count: ys.length * zs.length, rowAt }
}

export function cylinderRows(region: CylinderRegion): Rows {
  checkOptions('fillCylinder', region, ['width', 'height', 'angle', 'y'])
  const ys = samplesOf(region, 'height', 'y', [1, -1])
  const rowAt = (row: number) => ({ radius: 1, y: ys[row], z: 0 })
  return { ...ringOf(samplesOf(region, 'width', 'angle', TURN)), count: ys.length, rowAt }
}

export function sphereRows(region: SphereRegion): Rows {
  checkOptions('fillSphere', region, ['width', 'height', 'longitude', 'latitude'])
  const latitudes = samplesOf(region, 'height', 'latitude', [Math.PI / 2, -Math.PI / 2])
  const rowAt = (row: number) => ({ radius: Math.cos(latitudes[row]), y: Math.sin(latitudes[row]), z: 0 })
  return { ...ringOf(samplesOf(region, 'width', 'longitude', TURN)), count: latitudes.length, rowAt }
}

function ringOf(angles: Float64Array): Pick<Rows, 'xs' | 'zs'> {
  return { xs: angles.map(Math.cos), zs: angles.map(Math.sin) }
}

function samplesOf<Region>(
  region: Region,
  side: keyof Region & string,
  axis: keyof Region & string,
  fallback: Span,
  tiles = 0,
): Float64Array {
  const count = checkNumber(`"${side}"`, region[side], SIDE)
  const span = region[axis] ?? fallback
  if (!Array.isArray(span) || span.length !== 2 || !span.every(Number.isFinite)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `"${axis}" must be [from, to]; got ${show(span)}.`)
  }
  const [from, to] = span
  return new Float64Array(count).map((_, index) => from + ((to - from) * (index + tiles * count)) / count)
}
