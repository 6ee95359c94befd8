import { mat4, vec3 } from 'gl-matrix'
import type { Entity } from '../../../../ecs/schema.ts'
import type { Bounds } from '../../../../geometry/bounds.ts'
import type { Placements } from '../../../../systems/static/placements.ts'
import { Scatter } from '../../../../systems/static/plugin.ts'
import { Transform } from '../../../../systems/transform/components.ts'
import { worldMatrix } from '../../../../systems/transform/pose.ts'
import { Mesh } from '../../../../systems/visibility/components.ts'
import type { App } from '../../../app.ts'
import type { DebugDraw } from '../../debug-draw/debug-draw.ts'
import type { Selection } from './selection.ts'

const IN_SIGHT = '#ffb02e'
const HIDDEN = '#ffb02e70'
const THROUGH_WALLS = { throughWalls: true }
/** Of the selection and those below it. */
const MOST_ENTITIES = 256
/** The length of the axes, as a share of the picture's height. */
const AXES = 0.07

/** Draws the box of each mesh at or below the selected entity, and that entity's axes. */
export function drawOutline(app: App, debug: DebugDraw, { entity, placement }: Selection): void {
  const { world, time } = app
  const root = entity as Entity
  const isScatter = (each: Entity) => world.registry.uses(Scatter) && world.has(each, Scatter)
  const pose = new Float64Array(16)
  let each = root
  for (let count = 0; each !== 0 && count < MOST_ENTITIES; count++) {
    const placements = isScatter(each) ? world.store(Scatter).placements.get(each) : null
    const isPlaced = placements !== null && each === root && placement >= 0 && placement < placements.count
    worldMatrix(world, each, pose, time.alpha)
    if (isPlaced) mat4.multiply(pose, pose, poseOf(placements, placement))
    const geometry = world.store(Mesh).geometry.get(each)
    if (geometry && (isPlaced || !placements)) drawBox(debug, geometry.bounds, pose)
    if (each === root && world.has(root, Transform)) drawAxes(app, debug, pose)
    each = world.registry.hierarchy.following(each, root)
  }
}

function poseOf({ count, positions, rotations, scales }: Placements, index: number): mat4 {
  const part = (lanes: Float32Array, size: number) => lanes.subarray(index * size, (index + 1) * size)
  const [x = 1, y = x, z = x] = scales ? part(scales, scales.length / count) : []
  const rotation = rotations ? part(rotations, 4) : [0, 0, 0, 1]
  return mat4.fromRotationTranslationScale(mat4.create(), rotation, part(positions, 3), [x, y, z])
}

/** Each bit of a corner's number is its side along one axis. */
function drawBox(debug: DebugDraw, { min, max }: Bounds, pose: mat4): void {
  const corners = Array.from({ length: 8 }, (_, corner) => {
    const point = min.map((low, axis) => ((corner >> axis) & 1 ? max[axis] : low))
    return vec3.transformMat4(point, point, pose)
  })
  for (const [corner, from] of corners.entries()) {
    for (const bit of [1, 2, 4].filter((each) => !(corner & each))) {
      debug.line(from, corners[corner | bit], HIDDEN, THROUGH_WALLS)
      debug.line(from, corners[corner | bit], IN_SIGHT)
    }
  }
}

/** They keep their size on the screen, whatever the distance and the entity's scale. */
function drawAxes({ view }: App, debug: DebugDraw, pose: Float64Array): void {
  const isOrthographic = view.projection[15] === 1
  const depth = isOrthographic ? 1 : view.toScreen(pose.subarray(12, 15))[2]
  const size = (2 * AXES * depth) / view.projection[5]
  if (!(size > 0 && size < Infinity)) return
  for (const start of [0, 4, 8]) vec3.normalize(pose.subarray(start), pose.subarray(start))
  debug.axes(pose, size, THROUGH_WALLS)
}
