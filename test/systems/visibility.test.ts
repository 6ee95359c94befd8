import fc from 'fast-check'
import { mat4, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { box, Camera, createApp, createGeometry, Mesh, Transform } from '../../index.ts'
import { ascending, createAllSeeingApp, drawnEntities } from '../support/draw-list.ts'
import { expectError } from '../support/errors.ts'
import { between, matrixOf, point, pose, rotation } from '../support/poses.ts'

const cube = box()
const GEOMETRIES = [
  cube,
  box({ size: [8, 0.1, 0.1] }),
  createGeometry({ positions: [9, 4, -6, 10, 4, -6, 9, 5, -7] }),
  createGeometry({ positions: [0, 0, 0, 0, 6, 0, 1, 6, 0] }),
]

/** How far a point in the camera's space is inside each of the six sides, in metres. */
function clearances([x, y, z], { projection, fov, height, near, far }, aspect) {
  const side = (offset, stretch) => {
    if (projection === 'orthographic') return (height / 2) * stretch - offset
    const slope = Math.tan(fov / 2) * stretch
    return (-z * slope - offset) / Math.hypot(1, slope)
  }
  return [side(x, aspect), side(-x, aspect), side(y, 1), side(-y, 1), -z - near, far + z]
}

test.each(['perspective', 'orthographic'])(
  '%s culling keeps what shows and drops what is well outside',
  (projection) => {
    const lens = fc.record({
      fov: between(0.5, 2),
      height: between(5, 30),
      near: between(0.25, 4),
      far: between(10, 30),
    })
    const eye = fc.record({ position: point(5), rotation })
    const thing = fc.record({
      geometry: fc.constantFrom(...GEOMETRIES),
      local: pose(20),
      parent: fc.option(pose(), { freq: 2 }),
    })
    const seen = { inside: 0, straddling: 0, outside: 0 }
    const property = (lens, eye, things) => {
      const camera = { projection, ...lens }
      const app = createApp({ capacity: 1 + things.length + things.filter(({ parent }) => parent).length })
      const { world } = app
      world.spawn(Transform(eye), Camera(camera))
      const entities = things.map(({ geometry, local, parent }) => {
        const above = parent && world.spawn(Transform(parent))
        const entity = world.spawn(Transform(local), Mesh({ geometry }))
        world.setParent(entity, above)
        return entity
      })
      const kept = drawnEntities(app)

      things.forEach(({ geometry: { positions, vertexCount, bounds }, local, parent }, index) => {
        const chain = [mat4.invert([], matrixOf(eye)), matrixOf(parent ?? {}), matrixOf(local)]
        const toCamera = chain.reduce((product, matrix) => mat4.multiply([], product, matrix))
        const corners = Array.from({ length: vertexCount }, (_, vertex) =>
          clearances(vec3.transformMat4([], positions.subarray(vertex * 3), toCamera), camera, 1280 / 720),
        )
        const showing = corners.filter((sides) => Math.min(...sides) > 1e-3).length
        // No sensible sphere around the mesh is wider than this.
        const stretch = Math.hypot(...toCamera.slice(0, 12))
        const reach = 1.3 * vec3.distance(bounds.min, bounds.max) * stretch
        if (showing > 0) {
          expect(kept).toContain(entities[index])
          seen[showing < vertexCount ? 'straddling' : 'inside']++
        } else if (corners.some((sides) => Math.min(...sides) < -reach)) {
          expect(kept).not.toContain(entities[index])
          seen.outside++
        }
      })
    }
    const things = fc.array(thing, { maxLength: 60, size: 'max' })
    fc.assert(fc.property(lens, eye, things, property), { seed: 1, numRuns: 150 })
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50)
  },
)

test('a sheared mesh that reaches in by more than its longest axis is kept', () => {
  const app = createApp({ capacity: 3 })
  app.world.spawn(Camera({ projection: 'orthographic', height: 2, near: -50, far: 50 }))
  // Turned by 45 degrees and then stretched, the corner (1, 1) lies 14.1 up, while no axis is longer than 7.2.
  const geometry = createGeometry({ positions: [1, 1, 0, -1, -1, 0, 1, -1, 0] })
  const entity = app.world.spawn(Transform({ rotation: [0, 0, Math.tan(Math.PI / 8), 1] }), Mesh({ geometry }))
  app.world.setParent(entity, app.world.spawn(Transform({ position: [0, -15, 0], scale: [1, 10, 1] })))
  expect(drawnEntities(app)).toEqual([entity])
})

test('layers, `visible` and a missing geometry decide for each entity alone', () => {
  const mask = fc.constantFrom(0, 1, 2, 3, 2 ** 31, 2 ** 32 - 1)
  const mesh = fc.record({ layers: mask, visible: fc.boolean(), geometry: fc.constantFrom(cube, cube, null) })
  const property = (layers, meshes, chained) => {
    const app = createAllSeeingApp()
    const { world } = app
    world.set(world.first(Camera), Camera, { layers })
    const entities = meshes.map((fields) => world.spawn(Mesh(fields)))
    if (chained) for (const entity of entities.slice(1)) world.setParent(entity, entity - 1)
    const shows = (mesh) => mesh.visible && mesh.geometry && mesh.layers & layers
    expect(drawnEntities(app)).toEqual(entities.filter((_, index) => shows(meshes[index])))
  }
  fc.assert(fc.property(mask, fc.array(mesh, { maxLength: 30, size: 'max' }), fc.boolean(), property), { seed: 1 })
})

test.each([1, 2, 3, 4, 5, 7, 8, 12, 15, 16, 17, 1023])('a full world of %d is drawn whole', (capacity) => {
  const app = createApp({ capacity })
  const entities = Array.from({ length: capacity }, () => app.world.spawn(Mesh({ geometry: cube })))
  app.world.add(entities[0], Camera())
  expect(drawnEntities(app)).toEqual(entities)
  for (const entity of entities.slice(1)) app.world.setParent(entity, entities[0])
  expect(drawnEntities(app)).toEqual(entities)
})

test('raw writes to position, `visible`, layers and geometry are seen in the next frame', () => {
  const app = createApp({ capacity: 6 })
  app.world.spawn(Camera())
  const [a, b, c, d, e] = Array.from({ length: 5 }, () => app.world.spawn(Mesh({ geometry: cube })))
  expect(drawnEntities(app)).toEqual([a, b, c, d, e])
  const meshes = app.world.store(Mesh)
  app.world.store(Transform).position.z[a] = 5
  meshes.visible[b] = 0
  meshes.layers[c] = 0
  meshes.geometry.set(d, GEOMETRIES[2])
  expect(drawnEntities(app)).toEqual([e])
})

test('a position that is not finite hides only its own entity', () => {
  const app = createAllSeeingApp()
  const [a, b, c, d] = GEOMETRIES.map((geometry) => app.world.spawn(Mesh({ geometry })))
  const { position } = app.world.store(Transform)
  position.x[a] = Number.NaN
  position.y[c] = Infinity
  expect(ascending(drawnEntities(app))).toEqual([b, d])
})

test('nothing is drawn once the last camera has gone', () => {
  const app = createAllSeeingApp()
  const entity = app.world.spawn(Mesh({ geometry: cube }))
  expect(drawnEntities(app)).toEqual([entity])
  app.world.despawn(app.world.first(Camera))
  expect(drawnEntities(app)).toEqual([])
})

test('a Mesh refuses what is not a geometry or a material', () => {
  const { world } = createApp({ capacity: 1 })
  expectError(() => world.spawn(Mesh({ geometry: box })), 'INVALID_VALUE', 'box()')
  expectError(() => world.spawn(Mesh({ material: { color: '#fff' } })), 'INVALID_VALUE', 'standardMaterial()')
})
