import { quat, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { box, createTexture, Light, Mesh, plane, sphere, standardMaterial, Transform } from '../../index.ts'
import { BLACK } from '../support/stage.ts'
import {
  along,
  createLightStage,
  facing,
  MATT,
  missBy,
  ORTHOGRAPHIC,
  onWall,
  PERSPECTIVE,
  radians,
  unit,
} from './lighting-stage.ts'

const BALL = sphere({ radius: 1 })
const CUBE = box()
const SUN = { type: 'directional', intensity: 3, shadowDistance: 20 }
const LAMPS = [
  { type: 'point', intensity: 60 },
  { type: 'spot', intensity: 60, angle: 0.9 },
  { type: 'spot', intensity: 60, angle: 1.4 },
  { type: 'spot', intensity: 60, angle: 0.6, beam: 'rectangle', size: [2, 1] },
  { type: 'area', intensity: 60 },
]

function createShadowStage(quality) {
  const stage = createLightStage(quality)
  const { world, add, pixels } = stage
  const wall = stage.addWall()
  const addBall = (position, radius) =>
    add({ geometry: BALL, material: MATT, position, scale: [radius, radius, radius] })

  /** Each pixel with the light's shadows, and its colour without them. */
  function compare(light) {
    world.set(light, Light, { shadows: false })
    const bare = pixels()
    world.set(light, Light, { shadows: true })
    return pixels().map((pixel, index) => ({ ...pixel, bare: bare[index].color }))
  }

  /** `isShaded` has no answer for the pixels on an edge. */
  function expectShadow(label, light, isShaded) {
    const all = compare(light).filter(({ bare }) => bare[0] > 8)
    const [shaded, lit] = [true, false].map((answer) => all.filter((pixel) => isShaded(pixel) === answer))
    const found = {
      hasBoth: shaded.length > 5 && lit.length > 50,
      leaks: shaded.filter(({ color }) => color[0] > 0).length,
      stains: lit.filter(({ color, bare }) => color[0] !== bare[0]).length,
    }
    expect.soft(found, `${label}: ${JSON.stringify(found)}`).toEqual({ hasBoth: true, leaks: 0, stains: 0 })
  }

  return { ...stage, wall, addBall, compare, expectShadow }
}

/** Traces the shadow of a ball on the wall. A light is a `direction` towards it, or a `position`. */
function traceBall(center, radius, light, blur = 0.25) {
  return (ray) => {
    if (missBy(ray, center) < radius * 1.05 || ray.direction[2] >= 0) return
    const origin = onWall(ray)
    const direction = light.direction ?? unit(vec3.subtract([], light.position, origin))
    const miss = missBy({ origin, direction }, center, light.position && vec3.distance(light.position, origin)) / radius
    return Math.abs(miss - 1) < blur ? undefined : miss < 1
  }
}

test('each type of light casts a shadow where geometry puts it', () => {
  const { addBall, addLight, dropLights, expectShadow } = createShadowStage()
  const [position, center] = [
    [-3, 1, 5],
    [-1, 0.4, 2],
  ]
  addBall(center, 0.8)
  for (const fields of [SUN, ...LAMPS]) {
    dropLights()
    const light = addLight(fields, position, vec3.negate([], position))
    const source = fields === SUN ? { direction: unit(position) } : { position }
    expectShadow(JSON.stringify(fields), light, traceBall(center, 0.8, source))
  }
})

test('a point light casts through each face of its cube, and across their edges and corners', () => {
  const { world, camera, wall, addBall, addLight, expectShadow } = createShadowStage()
  const [position, center] = [
    [-2, 0, 5],
    [-1, 0.3, 2.5],
  ]
  const light = addLight(LAMPS[0], position)
  // The whole scene turns, while the cube keeps to the world's axes.
  const rig = world.spawn(Transform())
  for (const part of [camera, wall, light, addBall(center, 0.7)]) world.setParent(part, rig)
  const axes = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => [0, 0, 0].with(axis, sign)))
  for (const direction of [...axes, [1, 1, 0], [0, -1, 1], [1, 1, 1], [-1, -1, -1]]) {
    const rotation = quat.rotationTo([], unit(vec3.subtract([], center, position)), unit(direction))
    world.set(rig, Transform, { rotation })
    const back = (vector) => vec3.transformQuat([], vector, quat.invert([], rotation))
    const trace = traceBall(center, 0.7, { position })
    expectShadow(`${direction}`, light, (ray) => trace({ origin: back(ray.origin), direction: back(ray.direction) }))
  }
})

test('every cascade, and the fade between two, holds the shadow; past the distance there is none', () => {
  const { app, world, look, addBall, addLight, compare, expectShadow } = createShadowStage()
  const direction = unit([-1, 0.2, 1])
  const light = addLight({ ...SUN, shadowDistance: 80 }, [0, 0, 0], vec3.negate([], direction))
  for (const [cascades, lens, depths] of [
    [4, PERSPECTIVE, [1, 1.85, 4, 6.3, 15, 22, 60]],
    [1, PERSPECTIVE, [30]],
    [3, { ...ORTHOGRAPHIC, height: 20 }, [15, 25.5, 40, 51, 65]],
    [3, { ...ORTHOGRAPHIC, height: 20, near: -70 }, [-50, -21, -19, 0, 60]],
  ]) {
    app.renderer.setQuality({ preset: 'low', shadowAtlas: 1024, cascades })
    for (const depth of depths) {
      const radius = lens === PERSPECTIVE ? depth / 8 : 2.5
      const center = along([0, 0, 0], direction, radius * 2.5)
      const ball = addBall(center, radius)
      look([0, 0, depth], [0, 0, depth - 1], lens)
      expectShadow(`${cascades} ${lens.projection} at ${depth}`, light, traceBall(center, radius, { direction }, 0.4))
      world.despawn(ball)
    }
  }
  addBall(along([0, 0, 0], direction, 6), 2.5)
  look([0, 0, 85], [0, 0, 0])
  expect(compare(light).filter(({ color, bare }) => color[0] !== bare[0])).toEqual([])
})

test.each(['low', 'medium', 'high'])(
  'at %s quality, planes and spheres have no acne, and shadows touch their casters',
  (preset) => {
    // The atlas is kept small, which makes both faults larger.
    const { world, wall, add, look, addBall, addLight, dropLights, compare, expectShadow } = createShadowStage({
      preset,
      antialias: 'none',
    })
    const expectClean = (label, fields, position, counts = () => true) => {
      dropLights()
      const light = addLight(fields, position, vec3.negate([], position))
      const lit = compare(light).filter((pixel) => pixel.bare[0] > 20 && counts(pixel))
      expect.soft(lit.length, label).toBeGreaterThan(50)
      expect.soft(Math.max(...lit.map(({ color, bare }) => bare[0] - color[0])), label).toBeLessThanOrEqual(1)
    }

    look([1, -3, 5], [0, 0, 0], PERSPECTIVE)
    for (const degrees of [0, 50, 75, 87]) {
      const sine = Math.sin(radians(degrees))
      const position = [6 * 0.8 * sine, 6 * 0.6 * sine, 6 * Math.cos(radians(degrees))]
      for (const fields of [SUN, { ...SUN, shadowSoftness: 3 }, LAMPS[0], LAMPS[1], LAMPS[4]]) {
        expectClean(`${JSON.stringify(fields)} at ${degrees} degrees`, fields, position)
      }
    }
    expectClean('a far, narrow spot', { type: 'spot', angle: 0.02, intensity: 1e5 }, [0, 40, 150])

    const block = add({ geometry: CUBE, material: MATT, position: [-1, 0, 1], scale: [2, 4, 2] })
    look([0, 0, 10], [0, 0, 0], { ...ORTHOGRAPHIC, height: 1 })
    for (const fields of [SUN, LAMPS[0], LAMPS[1]]) {
      dropLights()
      const light = addLight(fields, [-2, 0, 5], [2, 0, -5])
      // The block's top is on the left, and its shadow must start in the very next pixel.
      expectShadow(`contact, ${fields.type}`, light, (ray) => {
        const [x] = onWall(ray)
        return x > 0 ? true : x < -0.2 ? false : undefined
      })
    }

    world.despawn(block)
    world.despawn(wall)
    addBall([0, 0, 0], 1)
    look([0, 0, 3], [0, 0, 0], PERSPECTIVE)
    const position = [4, 2, 3]
    for (const fields of [SUN, LAMPS[0], LAMPS[1]]) {
      // Up to 84 degrees from the light, past which the facets of the mesh do turn away from it.
      expectClean(`a sphere, ${fields.type}`, fields, position, (ray) => {
        const middle = -vec3.dot(ray.origin, ray.direction)
        const normal = along(ray.origin, ray.direction, middle - Math.sqrt(1 - missBy(ray, [0, 0, 0]) ** 2))
        return vec3.dot(normal, unit(fields === SUN ? position : vec3.subtract([], position, normal))) > 0.1
      })
    }
  },
)

test('an edge is a steady ramp about where it belongs, as wide as the softness asks', () => {
  const { world, add, look, addLight, compare } = createShadowStage({ shadowTaps: 4 })
  add({ material: MATT, position: [-5, 0, 12], scale: [10, 10, 1] })
  look([0, 0, 5], [0, 0, 0], { height: 0.5 })
  const light = addLight(SUN)
  const [narrow, wide] = [1, 2].map((shadowSoftness) => {
    world.set(light, Light, { shadowSoftness })
    const line = compare(light).filter(({ row }) => row === 30)
    const levels = line.map(({ color }) => color[0])
    expect(levels).toEqual(levels.toSorted((a, b) => a - b))
    const ramp = line.filter(({ color, bare }) => color[0] > 0 && color[0] < bare[0])
    expect(Math.abs((ramp[0].column + ramp.at(-1).column) / 2 - 31.5)).toBeLessThan(2)
    return ramp.length
  })
  expect(narrow).toBeGreaterThan(6)
  // Four taps and their own filter span 4 texels, and at twice the spacing, 7.
  expect(wide / narrow).toBeCloseTo(7 / 4, 0)
})

test('edges stay still while the camera moves by parts of a texel, and turns', () => {
  const { world, camera, addBall, look, addLight, draw } = createShadowStage({ shadowAtlas: 512, cascades: 1 })
  addBall([-12, -6, 12], 2)
  addLight({ ...SUN, shadows: true, shadowDistance: 60 }, [0, 0, 0], [2, 1, -2])
  // A pixel is an eighth of a metre and a texel nearly a quarter, so pictures can be laid over each other.
  const patch = () => {
    const { at } = draw()
    return (place) =>
      Array.from({ length: 48 * 48 }, (_, i) => at(...place(((i % 48) - 23.5) / 8, (Math.floor(i / 48) - 23.5) / 8))[0])
  }
  const first = patch()((x, y) => [x, y])
  expect(new Set(first).size).toBeGreaterThan(50)
  const drift = (levels) => Math.max(...levels.map((level, index) => Math.abs(level - first[index])))
  for (const [dx, dy, dz] of [
    [1 / 8, 0, 0],
    [3 / 8, -1 / 8, 0],
    [0, 0, 0.07],
  ]) {
    look([dx, dy, 10 + dz], [dx, dy, 0])
    expect(drift(patch()((x, y) => [x - dx, y - dy]))).toBeLessThanOrEqual(2)
  }
  world.set(camera, Transform, { position: [0, 0, 10], rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] })
  expect(drift(patch()((x, y) => [y, -x]))).toBeLessThanOrEqual(2)
})

test('casters out of view cast, however far towards the sun they are', () => {
  const { world, addBall, addLight, dropLights, expectShadow } = createShadowStage()
  const direction = unit([1, 0, 1])
  for (const [fields, metres] of [
    [SUN, 12],
    [SUN, 3000],
    [LAMPS[0], 8],
    [LAMPS[1], 8],
  ]) {
    dropLights()
    const [center, position] = [metres, 16].map((distance) => along([0, 0, 0], direction, distance))
    const ball = addBall(center, 0.9)
    const light = addLight(fields, position, vec3.negate([], direction))
    expectShadow(
      `${fields.type}, ${metres} m`,
      light,
      traceBall(center, 0.9, fields === SUN ? { direction } : { position }, 0.3),
    )
    world.despawn(ball)
  }
})

test('holes in an alpha-tested caster let light through, and follow its texture, colour and material', () => {
  const { world, add, addLight, draw } = createShadowStage()
  const texels = (...alphas) => new Uint8Array(alphas.flatMap((alpha) => [255, 255, 255, alpha]))
  const colorMap = createTexture({ source: texels(255, 0), width: 2, height: 1, filter: 'nearest', mips: false })
  const material = standardMaterial({ colorMap, alphaTest: true })
  const rotation = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]
  const caster = add({ geometry: plane({ size: 4 }), material, position: [0, 0, 12], rotation })
  addLight({ ...SUN, shadows: true })
  const shaded = () => [-1, 1].map((x) => draw().at(x, 0)[0] === 0)
  expect(shaded()).toEqual([true, false])
  colorMap.update(texels(0, 200))
  expect(shaded()).toEqual([false, true])
  material.set({ alphaCutoff: 0.9 })
  expect(shaded()).toEqual([false, false])
  material.set({ alphaCutoff: 0.5 })
  expect(shaded()).toEqual([false, true])
  world.set(caster, Mesh, { color: [1, 1, 1, 0.2] })
  expect(shaded()).toEqual([false, false])
})

test('castShadow, receiveShadow, visible and an atlas of 0 each take a shadow away', () => {
  const { app, world, wall, addBall, addLight, draw } = createShadowStage()
  const ball = addBall([0, 0, 14], 1)
  addLight({ ...SUN, shadows: true })
  for (const [entity, field] of [
    [ball, 'castShadow'],
    [wall, 'receiveShadow'],
    [ball, 'visible'],
  ]) {
    expect(draw().at(0, 0)).toEqual(BLACK)
    world.set(entity, Mesh, { [field]: false })
    expect(draw().count(BLACK), field).toBe(0)
    world.set(entity, Mesh, { [field]: true })
  }
  const { bytes } = app.renderer.countResources()
  app.renderer.setQuality({ preset: 'low', shadowAtlas: 0 })
  expect(draw().count(BLACK)).toBe(0)
  expect(bytes - app.renderer.countResources().bytes).toBe(4 * (1024 ** 2 - 1))
  app.renderer.setQuality({ preset: 'low', shadowAtlas: 512 })
  expect(draw().at(0, 0)).toEqual(BLACK)
})

test('casters are culled and batched for each view', () => {
  const { app, add, addLight } = createLightStage()
  add({ material: MATT })
  for (let index = 0; index < 200; index++) {
    const material = standardMaterial({ color: [index / 200, 0, 0] })
    // All are behind the camera, and half are outside the beam.
    add({ geometry: CUBE, material, position: [index % 2 ? 0 : 100, 0, 12 + index / 100] })
  }
  addLight({ ...LAMPS[1], shadows: true }, [0, 0, 20])
  app.step()
  expect(app.renderer.work).toMatchObject({ shadowViews: 1, draws: 1 + 2, triangles: 2 + 2 + 100 * 12 })
})

test('only the maps in which something changed are drawn again', () => {
  const { app, world, camera, addBall, addLight, draw } = createShadowStage()
  const spot = { type: 'spot', angle: 0.4, shadows: true, range: 6 }
  const [left] = [-2.5, 2.5].map((x) => addLight(spot, [x, 0, 3]))
  addLight({ type: 'point', shadows: true, range: 1.5 }, [0, 3, 1])
  const [ball, pebble] = [addBall([2.5, 0, 1], 0.3), addBall([0.8, 3, 1], 0.1)]
  const redrawn = (change) => {
    change()
    app.step()
    const count = app.renderer.work.shadowViews
    app.step()
    expect(app.renderer.work.shadowViews).toBe(0)
    return count
  }
  const move = (entity, axis, metres) => () => {
    world.store(Transform).position[axis][entity] += metres
  }
  expect(redrawn(() => {})).toBe(8)
  expect(redrawn(move(ball, 'y', 0.1))).toBe(1)
  expect(redrawn(move(pebble, 'y', 0.1))).toBe(1)
  expect(redrawn(move(left, 'y', 0.1))).toBe(1)
  expect(redrawn(move(camera, 'x', 0.1))).toBe(0)
  expect(redrawn(() => world.set(ball, Mesh, { color: '#f00' }))).toBe(0)
  expect(redrawn(() => world.set(left, Light, { intensity: 9 }))).toBe(0)
  expect(redrawn(() => addBall([50, 0, 1], 1))).toBe(0)
  expect(redrawn(move(ball, 'x', -5))).toBe(2)
  expect(redrawn(() => world.despawn(pebble))).toBe(1)
  expect(redrawn(() => addLight({ ...SUN, shadows: true }, [0, 0, 0], [1, 1, -1]))).toBe(10)
  expect(redrawn(move(camera, 'x', 1))).toBe(2)

  // What was kept is what drawing afresh gives.
  const kept = draw().bytes
  app.renderer.setQuality({ preset: 'low', shadowAtlas: 0 })
  app.step()
  app.renderer.setQuality({ preset: 'low', shadowAtlas: 1024 })
  expect(draw().bytes).toEqual(kept)
})

test('with more shadowed lights than views, the nearest have shadows and the rest still shine', () => {
  const { app, add, addLight, draw } = createShadowStage()
  const places = Array.from({ length: 16 }, (_, index) => [(index % 4) * 2 - 3, (index >> 2) * 2 - 3])
  const offCenter = ([x, y]) => Math.hypot(x - 0.3, y - 0.1)
  const nearest = places.toSorted((a, b) => offCenter(a) - offCenter(b)).slice(0, 10)
  for (const [x, y] of places) {
    addLight({ type: 'point', shadows: true, intensity: 1, range: 1.2 }, [x - 0.3, y - 0.1, 0.8])
    // Seen from behind, it casts but does not show.
    add({ material: MATT, position: [x - 0.3, y - 0.1, 0.4], scale: [0.3, 0.3, 1], rotation: facing([0, 0, 1]) })
  }
  const { at } = draw()
  expect(app.renderer.work.shadowViews).toBe(60)
  const shaded = places.filter(([x, y]) => at(x - 0.3, y - 0.1)[0] === 0)
  expect(new Set(shaded)).toEqual(new Set(nearest))
})
