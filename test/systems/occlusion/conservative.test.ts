import { mat4, vec3 } from 'gl-matrix'
import { afterAll, expect, test } from 'vitest'
import {
  box,
  Camera,
  createApp,
  createGeometry,
  createPlacements,
  createRandom,
  createTriangleTree,
  Detail,
  Interpolated,
  Mesh,
  Occluder,
  Occlusion,
  plane,
  Scatter,
  Static,
  sphere,
  Transform,
  torus,
  unlitMaterial,
  withLevels,
} from '../../../index.ts'
import { detailPlugin } from '../../../systems/detail/plugin.ts'
import { occlusionPlugin } from '../../../systems/occlusion/plugin.ts'
import { drawn } from '../../support/draw-list.ts'

const PROP = sphere({ radius: 1, segments: 4 })
const SOLID = [null, null, unlitMaterial({ doubleSided: true })]
const MATERIALS = [...SOLID, ...SOLID, unlitMaterial({ blend: 'alpha' }), unlitMaterial({ wireframe: true })]
const CORE = box({ size: 0.7 })

function createScene(seed) {
  const random = createRandom(seed)
  const app = createApp({ capacity: 400, log: { sinks: [expect.unreachable] } })
  const { world } = app
  const numbers = (count, reach) => Array.from({ length: count }, () => random.range(-reach, reach))
  const chance = (share) => random.next() < share
  const some = (share, part) => (chance(share) ? [part] : [])
  const shapes = [
    box(),
    plane({ segments: 3 }),
    torus({ segments: 8, tubeSegments: 5 }),
    withLevels(sphere({ segments: 8 }), [
      { geometry: box({ size: 0.3 }), below: 500 },
      { geometry: null, below: 250 },
    ]),
    // Folded, self-crossing, and with edges that many triangles share.
    createGeometry({ positions: numbers(18, 0.6), indices: numbers(36, 3).map((n) => Math.floor(n + 3)) }),
  ]
  const pose = () => ({
    position: numbers(3, 14),
    rotation: chance(0.3) ? [0, 0, 0, 1] : numbers(4, 1),
    scale: numbers(3, 14).map((size) => size + Math.sign(size)),
  })
  const look = () => ({ material: random.pick(MATERIALS), visible: chance(0.9), layers: chance(0.9) ? 1 : 2 })
  const parents = [[], [Static]].map((parts) =>
    world.spawn(Transform({ rotation: numbers(4, 1), scale: [1.3, -0.8, 1] }), ...parts),
  )
  function spawnOccluder() {
    const hasCore = chance(0.25)
    const mesh = Mesh({ geometry: hasCore ? box() : random.pick(shapes), ...look() })
    const occluder = Occluder({ geometry: hasCore ? CORE : null })
    const entity = world.spawn(Transform(pose()), mesh, occluder, ...some(0.3, Static), ...some(0.3, Interpolated))
    if (chance(0.3)) world.setParent(entity, random.pick(parents))
    return entity
  }
  const occluders = Array.from({ length: 10 }, spawnOccluder)
  for (let index = 0; index < 60; index++) {
    const size = random.range(0.02, 1.5)
    const place = Transform({ position: numbers(3, 30), scale: [size, size, size] })
    world.spawn(place, Mesh({ geometry: PROP }), ...some(0.5, Static))
  }
  const scales = numbers(500, 0.4).map((size) => Math.abs(size) + 0.01)
  world.spawn(
    Mesh({ geometry: PROP }),
    Scatter({ placements: createPlacements({ positions: numbers(1500, 30), scales }) }),
  )
  const camera = world.spawn(Camera(), Detail({ minPixels: 0 }))
  app.addSystem({
    name: 'drift',
    phase: 'fixedUpdate',
    run() {
      for (const entity of world.query(Interpolated)) world.set(entity, Transform, { position: numbers(3, 14) })
    },
  })

  function edit() {
    const index = Math.floor(random.next() * occluders.length)
    const entity = occluders[index]
    random.pick([
      () => world.set(entity, Transform, pose()),
      () => world.set(entity, Mesh, look()),
      () => world.set(random.pick(parents), Transform, { position: numbers(3, 5) }),
      () => (world.has(entity, Static) ? world.remove(entity, Static) : world.add(entity, Static)),
      () => {
        world.despawn(entity)
        occluders[index] = spawnOccluder()
      },
    ])()
    world.set(camera, Transform, { position: numbers(3, 16), rotation: numbers(4, 1) })
    world.set(camera, Camera, {
      projection: chance(0.3) ? 'orthographic' : 'perspective',
      fov: random.range(0.5, 2.2),
      height: random.range(10, 50),
      near: random.pick([0.01, 0.5, 4]),
      far: random.pick([25, 1000]),
      layers: 1,
    })
  }
  return { app, edit, random }
}

/** Tells whether a point is in the picture with no solid triangle that is drawn between it and the near plane. */
function createEye({ view }, instances) {
  const walls = instances
    .filter(
      ({ geometry, pipeline }) =>
        geometry.recipe !== PROP.recipe && pipeline.ordering === 'none' && !pipeline.wireframe,
    )
    .map(({ geometry, pipeline, matrix }) => ({
      tree: treeOf(geometry),
      toLocal: mat4.invert([], matrix),
      options: { far: 1, faces: pipeline.doubleSided ? 'both' : 'front' },
    }))
  const toWorld = mat4.invert([], view.viewProjection)
  return (point) => {
    const [x, y, z] = vec3.transformMat4([], point, view.viewProjection)
    if (Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) > 1) return false
    const start = vec3.transformMat4([], [x, y, -1], toWorld)
    return !walls.some(({ tree, toLocal, options }) => {
      const origin = vec3.transformMat4([], start, toLocal)
      return tree.anyHit(
        { origin, direction: vec3.subtract([], vec3.transformMat4([], point, toLocal), origin) },
        options,
      )
    })
  }
}

const trees = new Map()
const treeOf = (geometry) => trees.get(geometry) ?? trees.set(geometry, createTriangleTree(geometry)).get(geometry)
afterAll(() => {
  for (const tree of trees.values()) tree.dispose()
})

test('every corner of a pixel, at the depth that the buffer holds for it, is out of sight', () => {
  let corners = 0
  for (let seed = 101; seed <= 110; seed++) {
    const { app, edit, random } = createScene(seed)
    const { projection, viewMatrix } = app.view
    for (let round = 0; round < 10; round++) {
      edit()
      const isSeen = createEye(app, drawn(app, 0.023))
      const { buffer, occluders } = app.service(occlusionPlugin)
      if (occluders === 0) continue
      const { floats } = app.service(detailPlugin).heap
      const closenessAt = (x, y) => floats[(buffer.address >> 2) + 32 + y * 272 + x]
      const toWorld = mat4.invert([], viewMatrix)
      for (let pixel = 0; pixel < 256 * 128; pixel++) {
        const [x, y] = [pixel & 255, pixel >> 8]
        const closeness = closenessAt(x, y)
        const isAtRim = closenessAt(x - 1, y) + closenessAt(x + 1, y) === -Infinity
        if (closeness === -Infinity || random.next() > (isAtRim ? 0.4 : 0.004)) continue
        const depth = (projection[15] ? -closeness : 1 / closeness) + 0.001
        const spread = projection[15] ? 1 : depth
        for (let corner = 0; corner < 4; corner++, corners++) {
          const across = ((x + (corner & 1)) / 128 - 1) / projection[0]
          const up = ((y + (corner >> 1)) / 64 - 1) / projection[5]
          const point = vec3.transformMat4([], [across * spread, up * spread, -depth], toWorld)
          if (isSeen(point)) expect.unreachable(`seed ${seed}, round ${round}, pixel ${x}, ${y}`)
        }
      }
    }
    app.dispose()
  }
  expect(corners).toBeGreaterThan(10_000)
})

test('never drops what a ray from the camera can reach, in random scenes under random edits', () => {
  const keyOf = ({ entity, matrix }) => `${entity} ${matrix[12]} ${matrix[13]}`
  let dropped = 0
  for (let seed = 1; seed <= 12; seed++) {
    const { app, edit, random } = createScene(seed)
    const occlusion = app.world.resource(Occlusion)
    for (let round = 0; round < 15; round++) {
      edit()
      occlusion.enabled = true
      const kept = new Set(drawn(app, 0.023).map(keyOf))
      occlusion.enabled = false
      const all = drawn(app, 0)
      const isSeen = createEye(app, all)
      for (const { geometry, matrix } of all.filter((instance) => !kept.has(keyOf(instance)))) {
        dropped++
        const points =
          geometry.recipe === PROP.recipe
            ? Array.from({ length: 24 }, () =>
                vec3.normalize(
                  [],
                  [0, 1, 2].map(() => random.range(-1, 1)),
                ),
              )
            : Array.from(geometry.indices, (vertex) => geometry.positions.subarray(vertex * 3))
        const seen = points.find((point) => isSeen(vec3.transformMat4([], point, matrix)))
        expect(seen, `seed ${seed}, round ${round}`).toBeUndefined()
      }
    }
    app.dispose()
  }
  expect(dropped).toBeGreaterThan(1000)
})
