import { quat } from 'gl-matrix'
import type { ModelChannel } from '../model/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { type Curve, evaluate, keyAt } from './curves.ts'
import type { ColladaDocument } from './document.ts'
import { poseOf, readStack } from './transforms.ts'

/** A curve that overwrites values in one step of a node's stack. */
export interface Drive {
  readonly node: XmlElement
  readonly step: number
  /** The first value of the step that it overwrites. */
  readonly offset: number
  /** Which of the curve's values is an angle in degrees, if any is. */
  readonly angleLane: number | undefined
  readonly curve: Curve
}

export interface Span {
  readonly start: number
  readonly end: number
}

const SPLINE_KEYS_PER_SECOND = 30
const LEAST_SPLINE_KEYS = 4
/** Between keys, rotation takes the shortest way, which is only the right one for small turns. */
const MOST_DEGREES_PER_KEY = 10
/** In seconds: how long a step takes among keys that are otherwise linear. */
const JUMP = 1e-4

/**
 * Collada animates numbers within a stack of transforms, and we animate what the stack comes to. This samples a node's
 * pose, with times counted from the start of `span`. Properties that stay at rest get no keys.
 */
export function bake(document: ColladaDocument, node: XmlElement, drives: readonly Drive[], span: Span) {
  const restStack = document.once(readStack, node)
  const isStepped = drives.every(({ curve }) => curve.interpolations.every((kind) => kind === 'STEP'))
  const moments = chooseMoments(document, drives, span, isStepped)
  document.spend((moments.length + 1) * (restStack.length + drives.length + 2) * 16, node)

  const stack = restStack.map((step) => ({ ...step, values: step.values.slice() }))
  const keys = {
    position: new Float32Array(moments.length * 3),
    rotation: new Float32Array(moments.length * 4),
    scale: new Float32Array(moments.length * 3),
  }
  const rest = poseOf(restStack, node)
  let previous = rest.rotation
  moments.forEach((moment, key) => {
    for (const { curve, step, offset } of drives) evaluate(curve, moment, stack[step].values, offset)
    const { position, rotation, scale } = poseOf(stack, node)
    if (quat.dot(previous, rotation) < 0) quat.scale(rotation, rotation, -1)
    previous = rotation
    keys.position.set(position, key * 3)
    keys.rotation.set(rotation, key * 4)
    keys.scale.set(scale, key * 3)
  })

  const times = Float32Array.from(moments, (moment) => moment - span.start)
  return (['position', 'rotation', 'scale'] as const).flatMap((property): Omit<ModelChannel, 'node'>[] => {
    const [values, atRest] = [keys[property], rest[property]]
    if (values.every((value, at) => Math.abs(value - atRest[at % atRest.length]) < 1e-6)) return []
    return [{ property, interpolation: isStepped ? 'step' : 'linear', times, values }]
  })
}

/** Every curve's keys, and more wherever a straight line between those would be wrong. */
function chooseMoments(document: ColladaDocument, drives: readonly Drive[], span: Span, isStepped: boolean): number[] {
  const moments: number[] = []
  const add = (moment: number) => moments.push(Math.min(Math.max(moment, span.start), span.end))
  for (const drive of drives) {
    const { times, interpolations } = drive.curve
    const first = keyAt(times, span.start)
    const last = keyAt(times, span.end)
    document.spend((last - first + 1) * 16, drive.node)
    for (let key = first; key <= last; key++) {
      add(times[key])
      if (isStepped || key === times.length - 1) continue
      const length = times[key + 1] - times[key]
      if (interpolations[key] === 'STEP' || length === 0) add(times[key + 1] - Math.max(JUMP, times[key + 1] * 1e-6))
      const parts = partsAfter(drive, key)
      document.spend(parts * 64, drive.node)
      for (let part = 1; part < parts; part++) add(times[key] + (length * part) / parts)
    }
    add(times[times.length - 1])
  }
  // They must still differ as the 32-bit times of the clip.
  const timeOf = (moment: number) => Math.fround(moment - span.start)
  return moments.sort((a, b) => a - b).filter((moment, at) => timeOf(moment) !== timeOf(moments[at + 1]))
}

/** Into how many straight parts to cut the stretch that follows a key. */
function partsAfter({ curve, angleLane }: Drive, key: number): number {
  const { times, size, values, interpolations } = curve
  if (interpolations[key] === 'STEP') return 1
  const turn = angleLane === undefined ? 0 : values[(key + 1) * size + angleLane] - values[key * size + angleLane]
  const forTurn = Math.ceil(Math.abs(turn) / MOST_DEGREES_PER_KEY)
  if (interpolations[key] === 'LINEAR') return Math.max(forTurn, 1)
  const forTime = Math.round((times[key + 1] - times[key]) * SPLINE_KEYS_PER_SECOND)
  // Keys that are a frame apart were baked already.
  return Math.max(forTurn, forTime > 1 ? Math.max(forTime, LEAST_SPLINE_KEYS) : 1)
}
