import { vec3 } from 'gl-matrix'
import type { Runtime } from '../../../../ecs/runtime.ts'
import type { Geometry } from '../../../../geometry/geometry.ts'
import { ENTITY_WORD } from '../../../../render/draw-list.ts'
import { ResidentList, ROW_WORDS } from '../../../../render/resident-rows.ts'
import { cameraPlugin } from '../../../../systems/camera/plugin.ts'
import type { View } from '../../../../systems/camera/view.ts'
import { drawPlugin } from '../../../../systems/draw/plugin.ts'
import { transformSphere } from '../../../../systems/transform/rows.ts'
import { Mesh } from '../../../../systems/visibility/components.ts'
import { visibilityPlugin } from '../../../../systems/visibility/plugin.ts'
import type { Shapes } from '../shapes.ts'

const MOVING = '#fd3'
const STATIC = '#4cf'
const SIDES = 20

// Scratch space, which carries nothing from one call to the next.
const local = /* @__PURE__ */ new Float32Array(4)
const sphere = /* @__PURE__ */ new Float32Array(4)
const towards = /* @__PURE__ */ new Float64Array(3)

/** The spheres that the meshes in view were culled by. Call it before shadow views overwrite the lists. */
export function drawBounds(app: Runtime, shapes: Shapes): void {
  const view = app.service(cameraPlugin)
  const { visible, visibleCount, spheres } = app.service(visibilityPlugin)
  const movers = visible.subarray(0, visibleCount)
  shapes.lines.dip(MOVING)
  for (const entity of movers) {
    vec3.set(sphere, spheres.centerX[entity], spheres.centerY[entity], spheres.centerZ[entity])
    sphere[3] = spheres.radius[entity]
    drawOutline(shapes, view)
  }
  shapes.lines.dip(STATIC)
  drawStatic(app, shapes, new Set(movers))
}

/** Scenery is among the resident rows, or if it is blended, among the rows of the movers. */
function drawStatic(app: Runtime, shapes: Shapes, movers: ReadonlySet<number>): void {
  const view = app.service(cameraPlugin)
  const { drawList } = app.service(drawPlugin)
  const geometries = app.world.store(Mesh).geometry
  for (const { list, first, count } of drawList.batches.slice(0, drawList.batchCount)) {
    const resident = list instanceof ResidentList ? list : null
    const numbers = resident?.numbers()
    const words = resident?.rows.words ?? drawList.rows
    const floats = new Float32Array(words.buffer, words.byteOffset, words.length)
    for (let index = first; index < first + count; index++) {
      const row = (numbers ? numbers[index] : index) * ROW_WORDS
      const entity = words[row + ENTITY_WORD] & 0xffffff
      if (movers.has(entity)) continue
      const { center, radius } = (geometries.get(entity) as Geometry).bounds
      local.set(center)
      local[3] = radius
      transformSphere(sphere, 0, local, floats, row)
      drawOutline(shapes, view)
    }
  }
}

/** The circle at which lines of sight graze the sphere. From inside there is none, and it gets three instead. */
function drawOutline(shapes: Shapes, { position, forward, projection }: View): void {
  const radius = sphere[3]
  const share = radius ** 2 / vec3.squaredLength(vec3.subtract(towards, position, sphere))
  const isOrthographic = projection[15] === 1
  if (isOrthographic) shapes.circle(sphere, forward, radius, SIDES)
  else if (share >= 1) shapes.sphere(sphere, radius)
  else shapes.circle(vec3.scaleAndAdd(sphere, sphere, towards, share), towards, radius * Math.sqrt(1 - share), SIDES)
}
