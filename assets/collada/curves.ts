import type { XmlElement } from '../xml/element.ts'
import type { ColladaDocument } from './document.ts'
import { findInput, floatsOf, namesOf, requireInput, type Source } from './sources.ts'

export type Interpolation = (typeof INTERPOLATIONS)[number]

/** A `<sampler>`: `size` values that change with time. */
export interface Curve {
  readonly times: Float32Array
  readonly size: number
  readonly values: Float32Array
  /** From each key to the next. */
  readonly interpolations: readonly Interpolation[]
  readonly tangents?: { readonly before: Source; readonly after: Source }
}

const INTERPOLATIONS = ['STEP', 'LINEAR', 'BEZIER', 'HERMITE'] as const

export function readCurve(document: ColladaDocument, sampler: XmlElement): Curve {
  const input = floatsOf(document, requireInput(sampler, 'INPUT'), 1)
  const { count, values: times } = input
  document.spend(count * 4, sampler)
  if (input.size > 1) throw sampler.error(`needs one number for each key's time, but its source has ${input.size}`)
  const late = times.findIndex((time, key) => time < times[key - 1])
  if (late >= 0) throw input.element.error(`has key times out of order: ${times[late]} follows ${times[late - 1]}`)

  const { values, size: written } = floatsOf(document, requireInput(sampler, 'OUTPUT'), 1)
  // Some exporters write a matrix as 16 items of one number.
  const size = written === 1 && values.length === count * 16 ? 16 : written
  if (values.length !== count * size) throw sampler.error(`has ${count} times, but ${values.length / size} values`)

  const [before, after] = ['IN_TANGENT', 'OUT_TANGENT'].map((semantic) => {
    const tangent = findInput(sampler, semantic)
    const source = tangent && floatsOf(document, tangent, size)
    if (source && source.count < count) throw sampler.error(`has ${count} times, but ${source.count} tangents`)
    return source
  })
  const tangents = before && after && { before, after }

  const kinds = findInput(sampler, 'INTERPOLATION')
  const names = kinds ? namesOf(document, kinds) : []
  const interpolations = Array.from(times, (_, key) => {
    const name = names[key] ?? names[0] ?? 'LINEAR'
    const known = INTERPOLATIONS.find((each) => each === name)
    if (known === 'STEP' || known === 'LINEAR' || (known && tangents)) return known
    document.file.warn('Splines that are not Bézier or Hermite curves with tangents were made linear.')
    return 'LINEAR'
  })
  return { times, size, values, interpolations, tangents }
}

/** The last key at or before `time`, or else the first. */
export function keyAt(times: Float32Array, time: number): number {
  let low = 0
  for (let high = times.length - 1; low < high; ) {
    const middle = (low + high + 1) >>> 1
    if (times[middle] <= time) low = middle
    else high = middle - 1
  }
  return low
}

/** Writes the curve's values at `time` into `out`, from `offset` on. It holds its ends. */
export function evaluate(curve: Curve, time: number, out: Float32Array, offset: number): void {
  const { times, size, values } = curve
  const key = keyAt(times, time)
  const kind = time <= times[key] || key === times.length - 1 ? 'STEP' : curve.interpolations[key]
  const share = (time - times[key]) / (times[key + 1] - times[key])
  for (let lane = 0; lane < size; lane++) {
    const from = values[key * size + lane]
    if (kind === 'STEP') out[offset + lane] = from
    else if (kind === 'LINEAR') out[offset + lane] = from + (values[(key + 1) * size + lane] - from) * share
    else out[offset + lane] = evaluateSpline(curve, key, lane, time)
  }
}

function evaluateSpline(curve: Curve, key: number, lane: number, time: number): number {
  const { times, size, values, tangents } = curve
  /** The Bézier control point beside a key, as time and value: after it if `side` is 1, before it if -1. */
  const control = (at: number, side: number) => {
    const source = (side > 0 ? tangents?.after : tangents?.before) as Source
    // A tangent is a time and a value, or in older files, a value alone.
    const isTimed = source.size >= size * 2
    const start = at * source.size + (isTimed ? lane * 2 : lane)
    const isHermite = curve.interpolations[key] === 'HERMITE'
    const place = (origin: number, given: number) => (isHermite ? origin + (side * given) / 3 : given)
    const value = place(values[at * size + lane], source.values[isTimed ? start + 1 : start])
    const third = times[at] + (side * (times[key + 1] - times[key])) / 3
    return [isTimed ? place(times[at], source.values[start]) : third, value]
  }
  const [leaveTime, leave] = control(key, 1)
  const [arriveTime, arrive] = control(key + 1, -1)

  // Time is a cubic too, so the parameter is found by halving.
  let share = 0.5
  for (let step = 0.25; step > 1e-7; step /= 2) {
    share += bezier(times[key], leaveTime, arriveTime, times[key + 1], share) < time ? step : -step
  }
  return bezier(values[key * size + lane], leave, arrive, values[(key + 1) * size + lane], share)
}

function bezier(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d)
}
