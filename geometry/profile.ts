import { type ReadonlyVec2, vec2 } from 'gl-matrix'
import { creaseCosine } from './crease.ts'

/** `[radius, y]`, or `[radius, y, normalRadius, normalY]` to set the normal there. */
export type ProfilePoint = ArrayLike<number>

/** The circle of vertices that a point of a profile becomes. A sharp corner becomes two. */
export interface Ring {
  readonly radius: number
  readonly y: number
  /** Away from the axis, and up. */
  readonly normal: ReadonlyVec2
  /** Along the profile, from its start. */
  readonly distance: number
  /** Whether a band of triangles runs from the ring before to this one. */
  readonly joined: boolean
}

/** The straight piece between two points. */
interface Side {
  readonly normal: ReadonlyVec2
  readonly length: number
}

/** As a share of a profile's size. `Math.sin(Math.PI)` is not 0, but whoever wrote it meant the axis. */
const ROUNDING = 1e-12

/** Part of a circle, with its normals. Angles run anticlockwise from the circle's lowest point. */
export function arc(center: ReadonlyVec2, radius: number, from: number, to: number, steps: number): ProfilePoint[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = from + ((to - from) * step) / steps
    const [out, up] = [Math.sin(angle), -Math.cos(angle)]
    return [center[0] + radius * out, center[1] + radius * up, out, up]
  })
}

/** The radius and y of each point, made exact where it all but meets the axis, the point before it or the first. */
export function snap(profile: readonly ProfilePoint[]): vec2[] {
  const near = ROUNDING * Math.max(...profile.map((point) => Math.hypot(point[0], point[1])))
  const places = profile.map((point): vec2 => [Math.abs(point[0]) <= near ? 0 : point[0], point[1]])
  for (let at = 1; at < places.length; at++) {
    places[at] = [places[0], places[at - 1]].find((other) => vec2.distance(other, places[at]) <= near) ?? places[at]
  }
  return places
}

/** Finds the normals along a profile, and with them which of its corners are sharp. */
export function ringsOf(profile: readonly ProfilePoint[], creaseAngle: number): Ring[] {
  const places = snap(profile)
  const last = places.length - 1
  const closed = vec2.exactEquals(places[0], places[last])
  const sides = places.slice(1).map((end, at) => sideBetween(places[at], end))
  const leastCosine = creaseCosine(creaseAngle)

  function normalAt(at: number, { normal }: Side, neighbour: Side | null): ReadonlyVec2 {
    const point = profile[at]
    if (point.length === 4) return vec2.normalize([0, 0], [point[2], point[3]])
    // At a pole, what a side meets is its own reflection in the axis.
    const other: ReadonlyVec2 | undefined = places[at][0] === 0 ? [-normal[0], normal[1]] : neighbour?.normal
    if (!other || vec2.dot(normal, other) < leastCosine) return normal
    const sum = vec2.add([0, 0], normal, other)
    return vec2.length(sum) > ROUNDING ? vec2.normalize(sum, sum) : normal
  }

  const sideAt = (at: number) => sides[closed ? (at + last) % last : at] ?? null
  const rings: Ring[] = []
  let distance = 0
  function addRing(at: number, normal: ReadonlyVec2, joined: boolean): void {
    rings.push({ radius: places[at][0], y: places[at][1], normal, distance, joined })
  }
  sides.forEach((side, at) => {
    if (!side) return
    const normal = normalAt(at, side, sideAt(at - 1))
    const continues = sides[at - 1] && vec2.exactEquals(normal, rings[rings.length - 1].normal)
    if (!continues) addRing(at, normal, false)
    distance += side.length
    addRing(at + 1, normalAt(at + 1, side, sideAt(at + 1)), true)
  })
  return rings
}

/** Null if it would sweep no area: a point given twice, or a run along the axis. */
function sideBetween(start: ReadonlyVec2, end: ReadonlyVec2): Side | null {
  const length = vec2.distance(start, end)
  if (length === 0 || (start[0] === 0 && end[0] === 0)) return null
  return { normal: [(end[1] - start[1]) / length, (start[0] - end[0]) / length], length }
}
