import { vec3 } from 'gl-matrix'
import type { Runtime } from '../../../../ecs/runtime.ts'
import { LIGHT, LIGHT_KINDS } from '../../../../render/lights/light-list.ts'
import { Light } from '../../../../systems/light/components.ts'
import { writeLightRecord } from '../../../../systems/light/record.ts'
import type { Shapes } from '../shapes.ts'

/** In metres. */
const BULB = 0.1
/** Around a rectangle. */
// biome-ignore format: a table
const CORNERS = [[-1, -1], [1, -1], [1, 1], [-1, 1]]

/** A point that is so far to the right of a light, above it and ahead of it. */
type Place = (right: number, up: number, ahead: number) => vec3

/** Each light in its own hue, from the record that the renderer is given. */
export function drawLights({ world, time }: Runtime, shapes: Shapes): void {
  const record = new Float32Array(LIGHT.size)
  const vectorAt = (start: number) => record.subarray(start, start + 3)
  const [position, forward, right, power] = [LIGHT.position, LIGHT.forward, LIGHT.right, LIGHT.power].map(vectorAt)
  const up = vec3.create()
  const place: Place = (x, y, z) =>
    position.map((start, axis) => start + right[axis] * x + up[axis] * y + forward[axis] * z)

  for (const entity of world.query(Light)) {
    writeLightRecord(world, entity, time.alpha, record, 0)
    vec3.cross(up, right, forward)
    const peak = Math.max(...power)
    const hue = peak > 0 && peak < Infinity ? power.map((part) => part / peak) : '#888'
    shapes.lines.dip(hue, true)
    shapes.circle(position, up, BULB, 8)
    shapes.circle(position, right, BULB, 8)
    shapes.circle(position, forward, BULB, 8)

    shapes.lines.dip(hue)
    const kind = record[LIGHT.kind]
    if (kind === LIGHT_KINDS.directional) drawSun(shapes, place)
    else if (kind === LIGHT_KINDS.point) shapes.sphere(position, record[LIGHT.range])
    else if (kind === LIGHT_KINDS.roundSpot) drawCone(shapes, place, record)
    else if (kind === LIGHT_KINDS.rectangularSpot) drawPyramid(shapes, place, record)
    else drawPanel(shapes, place, record)
  }
}

function drawSun(shapes: Shapes, place: Place): void {
  drawRectangle(shapes, place, 0.25, 0.25, 0)
  for (const [x, y] of CORNERS) shapes.arrow(place(x / 4, y / 4, 0), place(x / 4, y / 4, 1.5))
}

/** The edge of the beam and that of its full light, where they reach the range. */
function drawCone(shapes: Shapes, place: Place, record: Float32Array): void {
  const range = record[LIGHT.range]
  const forward = record.subarray(LIGHT.forward)
  const [outer, inner] = record.subarray(LIGHT.shape)
  const radiusAt = (cosine: number) => range * Math.sqrt(Math.max(0, 1 - cosine ** 2))
  for (const cosine of [outer, inner]) shapes.circle(place(0, 0, range * cosine), forward, radiusAt(cosine))
  const side = radiusAt(outer) * Math.SQRT1_2
  for (const [x, y] of CORNERS) shapes.lines.add(place(0, 0, 0), place(x * side, y * side, range * outer))
}

/** Its edges are as long as the range. */
function drawPyramid(shapes: Shapes, place: Place, record: Float32Array): void {
  const [tall, wide] = [0, 2].map((pair) => Math.tan(Math.acos(Math.max(record[LIGHT.shape + pair], 1e-6))))
  const depth = record[LIGHT.range] / Math.hypot(wide, tall, 1)
  drawRectangle(shapes, place, wide * depth, tall * depth, depth)
  for (const [x, y] of CORNERS) shapes.lines.add(place(0, 0, 0), place(x * wide * depth, y * tall * depth, depth))
}

function drawPanel(shapes: Shapes, place: Place, record: Float32Array): void {
  drawRectangle(shapes, place, record[LIGHT.shape], record[LIGHT.shape + 1], 0)
  shapes.arrow(place(0, 0, 0), place(0, 0, record[LIGHT.range]))
}

function drawRectangle(shapes: Shapes, place: Place, halfWidth: number, halfHeight: number, ahead: number): void {
  const corners = CORNERS.map(([x, y]) => place(x * halfWidth, y * halfHeight, ahead))
  for (const [index, corner] of corners.entries()) shapes.lines.add(corner, corners[(index + 1) % 4])
}
