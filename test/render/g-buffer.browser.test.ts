import { mat4, quat, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  Animator,
  animationPlugin,
  Camera,
  createGeometry,
  createModel,
  createTexture,
  customMaterial,
  Deferred,
  GBufferView,
  Light,
  readGBuffer,
  Static,
  standardMaterial,
  Transform,
  unlitMaterial,
} from '../../index.ts'
import { createCanvas, createStage, expectColor, settle, square, withoutExtensions } from '../support/stage.ts'
import { floats, moveBy } from '../systems/animation/cast.ts'

/** Runs a frame, and gives each field as a function of column and row. */
async function read({ app, camera }, ...fields) {
  const readings = fields.map((field) => readGBuffer(app, camera, field))
  app.step()
  const images = await Promise.all(readings)
  const lookUp =
    ({ width, channels, data }) =>
    (column, row) => [...data.subarray((row * width + column) * channels).subarray(0, channels)]
  return Object.fromEntries(fields.map((field, index) => [field, lookUp(images[index])]))
}

function expectNear(actual, expected, label?, tolerance = 0.004) {
  const snapped = actual.map((part, at) => (Math.abs(part - expected[at]) <= tolerance ? expected[at] : part))
  expect.soft(snapped, label).toEqual([...expected])
}

const texel = (...bytes) => createTexture({ source: Uint8Array.of(...bytes, 255), width: 1, height: 1 })

test('every field matches known geometry', async () => {
  const stage = createStage()
  const { app, world, camera, add } = stage
  const eye = { position: [1, 2, 6], rotation: quat.fromEuler([], -15, 10, 5) }
  world.set(camera, Transform, eye)
  world.set(camera, Camera, { projection: 'perspective', near: 1, far: 50 })

  // Its normals lean away from its face, and its map leans them further.
  const { positions } = square()
  const corners = Array.from({ length: 6 }, (_, at) => positions.subarray(at * 3, at * 3 + 2))
  const geometry = createGeometry({
    positions,
    normals: corners.flatMap(() => [0, 0.6, 0.8]),
    uvs: corners.flatMap(([x, y]) => [3 * x, -3 * y]),
  })
  const material = standardMaterial({
    color: [0.8, 0.3, 0.02],
    emissive: [1, 0.5, 0],
    emissiveStrength: 3,
    metallic: 0.25,
    roughness: 0.6,
    normalMap: texel(204, 128, 230),
    occlusionMap: texel(102, 0, 0),
  })
  const rotation = quat.fromEuler([], 0, 30, 0)
  add({ geometry, material, rotation, scale: [4, 4, 4] })
  const surface = 'void surface(inout Surface s) {}\nfloat transmissionOf(Surface s) { return 0.6; }'
  const glass = customMaterial({ surface, lit: false, blend: 'alpha', defines: { TRANSMISSION: true } })
  add({ material: glass, position: [0.3, 0.5, 2], scale: [2, 2, 2] })
  app.step()

  const [column, row] = [36, 28]
  const turned = (vector) => vec3.transformQuat([], vector, rotation)
  const inView = (vector) => vec3.transformQuat([], vector, quat.invert([], eye.rotation))
  const face = turned([0, 0, 1])
  const { origin, direction } = app.view.rayThrough(column + 0.5, 64 - row - 0.5)
  const position = vec3.scaleAndAdd([], origin, direction, -vec3.dot(origin, face) / vec3.dot(direction, face))
  const viewPosition = inView(vec3.subtract([], position, eye.position))
  const tilt = vec3.normalize([], [153, 1, 205])
  const normal = turned([tilt[0], 0.8 * tilt[1] + 0.6 * tilt[2], 0.8 * tilt[2] - 0.6 * tilt[1]])
  const expected = {
    normal,
    viewNormal: inView(normal),
    meshNormal: turned([0, 0.6, 0.8]),
    faceNormal: face,
    viewFaceNormal: inView(face),
    tangentNormal: tilt,
    position,
    viewPosition,
    depth: [(1 + 1 / viewPosition[2]) / (1 - 1 / 50)],
    linearDepth: [-viewPosition[2]],
    baseColor: [0.8, 0.3, 0.02],
    metalRoughness: [0.25, 0.6],
    occlusion: [0.4],
    emissive: [3, 1.5, 0],
    transmission: [0.6],
    viewMotion: [0, 0, 0],
    screenMotion: [0, 0],
    uv: [0.75 * vec3.dot(position, turned([1, 0, 0])), -0.75 * position[1]],
    flags: [15],
  }
  const fields = await read(stage, ...Object.keys(expected))
  for (const [field, value] of Object.entries(expected)) {
    expectNear(fields[field](column, row), value, field, field === 'emissive' ? 0.01 : 0.004)
  }
  const empty = ['flags', 'normal', 'transmission', 'depth'].flatMap((field) => fields[field](0, 63))
  expect(empty).toEqual([0, 0, 0, 0, 0, 1])

  world.add(camera, GBufferView({ field: 'faceNormal' }))
  const shown = face.map((part) => Math.round((part + 1) * 127.5))
  expectColor(stage.draw().pixel(column, row), shown)
  world.set(camera, GBufferView, { field: 'position' })
  const { pixel } = stage.draw()
  const repeated = position.map((part) => Math.round(((part + 8 + 1 / 64) % 1) * 255))
  expectColor([...pixel(column, row), ...pixel(0, 63)], [...repeated, 0, 0, 0])
})

test('without float targets, a view stores only what is requested, and follows a resize and a lost context', async () => {
  const stage = createStage({ canvas: withoutExtensions(createCanvas(), /color_buffer/) })
  const { app, world, camera, canvas, add } = stage
  add({ scale: [2, 2, 2], position: [0, 0, 3] })
  function bytesPerPixel(field) {
    world.add(camera, GBufferView({ field }))
    app.step()
    return app.renderer.countResources().bytes / 64 ** 2
  }
  const core = bytesPerPixel('depth')
  expect([bytesPerPixel('emissive') - core, bytesPerPixel('depth') - core]).toEqual([8, 0])
  world.remove(camera, GBufferView)
  app.step()
  expect(app.renderer.graph.isDrawing).toBe(false)

  canvas.style.width = '96px'
  await settle()
  await stage.loseAndRestore()
  world.add(camera, Deferred())
  const { position } = await read(stage, 'position')
  expectNear(position(52, 32), [4.5 / 8, 0.5 / 8, 3])
  expect(stage.draw().count([255, 255, 255])).toBe(16 * 16)
  expect(stage.logged.filter(({ message }) => message.includes('float'))).toEqual([])
})

test('what cannot be given is refused', async () => {
  const canvas = createCanvas()
  const gl = canvas.getContext('webgl2', { alpha: false, antialias: false })
  const getParameter = gl.getParameter.bind(gl)
  gl.getParameter = (name) => (name === gl.MAX_DRAW_BUFFERS ? 1 : getParameter(name))
  const { app, world, camera } = createStage({ canvas })
  await expect(readGBuffer(app, camera, 'normals')).rejects.toThrow(/"normal"/)
  await expect(readGBuffer(app, world.spawn(), 'uv')).rejects.toMatchObject({ code: 'MISSING_COMPONENT' })
  const unseen = readGBuffer(app, world.spawn(Camera({ active: false })), 'uv')
  app.step()
  await expect(unseen).rejects.toMatchObject({ code: 'WRONG_MOMENT' })

  world.add(camera, GBufferView({ field: 'emissive' }))
  expect(() => app.step()).toThrow(/"g-buffer".*at most 1 targets at once; got 2/)
  const late = readGBuffer(app, camera, 'uv')
  app.dispose()
  await expect(late).rejects.toMatchObject({ code: 'DISPOSED' })
})

/** In a second, its joint takes it 6 metres along X and its morph target 12 along Y. */
function createSlider() {
  const geometry = square()
  const each = (...values) => Array(geometry.vertexCount).fill(values).flat()
  const mesh = {
    geometry,
    material: unlitMaterial(),
    joints: Uint16Array.from(each(0, 0, 0, 0)),
    weights: floats(each(1, 0, 0, 0)),
    morphTargets: [{ positions: floats(each(0, 12, 0)) }],
  }
  const keys = { interpolation: 'linear', times: floats(0, 1) }
  const channels = [
    { node: 0, property: 'position', ...keys, values: floats(0, 0, 0, 6, 0, 0) },
    { node: 1, property: 'morphWeights', ...keys, values: floats(0, 1) },
  ]
  return createModel({
    nodes: [{}, { meshes: [mesh], skin: 0 }],
    skins: [{ joints: [0], inverseBindMatrices: floats(moveBy(0, 0, 0)) }],
    clips: [{ name: 'slide', duration: 1, channels }],
  })
}

test('motion follows entities, skins, morphs, vertex code and each camera', async () => {
  const stage = createStage({ capacity: 1000, quality: { preset: 'low', shadowAtlas: 512 } })
  const { app, world, camera, add } = stage
  app.use(animationPlugin)
  // Shadow views reuse the rows from which motion is taken.
  world.spawn(Transform(), Light({ type: 'directional', shadows: true }))
  const mover = add({ position: [-3, 0, 0], castShadow: false })
  world.add(add({ position: [3, 0, 0] }), Static())
  let replaced = add({ position: [0, 3, 0] })
  const vertex = 'void vertex(inout Vertex v) { v.position.z += 3.0 * time; }'
  add({ position: [0, -3, 0], material: customMaterial({ vertex, lit: false }), castShadow: false })
  world.spawn(createSlider(), Animator({ clip: 'slide' }))
  const motion = (from = camera) => read({ app, camera: from }, 'viewMotion', 'screenMotion')
  const places = { mover: [8, 32], static: [56, 32], new: [34, 56], waving: [32, 8], posed: [34, 36], far: [1, 1] }
  function expectMotion({ viewMotion, screenMotion }, expected) {
    for (const [name, [x, y, z]] of Object.entries(expected)) {
      expectNear(viewMotion(...places[name]), [x, y, z], name, 1e-4)
      expectNear(screenMotion(...places[name]), [x / 8, y / 8], name, 1e-4)
    }
  }
  const still = [0, 0, 0]
  expectMotion(await motion(), { mover: still, waving: still, far: still })

  world.set(mover, Transform, { position: [-2.75, 0, 1] })
  world.despawn(replaced)
  replaced = add({ position: [0.3, 3, 0] })
  // Enough rows to make the table grow.
  for (let count = 0; count < 600; count++) add({ position: [3, 3, 0], scale: [0.01, 0.01, 0.01] })
  const own = { mover: [0.25, 0, 1], static: still, new: still, waving: [0, 0, 0.05], posed: [0.1, 0.2, 0], far: still }
  expectMotion(await motion(), own)

  // While another camera is drawn, the first one keeps what it saw.
  const other = world.spawn(Transform({ position: [0, 0, 10] }), Camera({ projection: 'orthographic', height: 8 }))
  world.set(camera, Camera, { active: false })
  world.set(mover, Transform, { position: [-3, 0, 1] })
  expectMotion(await motion(other), { mover: still, posed: still })
  world.set(camera, Camera, { active: true })
  world.set(camera, Transform, { position: [0, 0.125, 10] })
  await stage.loseAndRestore()
  const slid = [0, -0.125, 0]
  expectMotion(await motion(), { mover: [-0.25, -0.125, 0], static: slid, far: slid, posed: [0.2, 0.275, 0] })

  // In perspective, while the camera turns and zooms.
  world.set(camera, Camera, { projection: 'perspective', fov: 0.8 })
  await motion()
  const before = mat4.copy([], app.view.viewProjection)
  world.set(camera, Camera, { fov: 0.76 })
  world.set(camera, Transform, { position: [0.1, 0, 10], rotation: quat.fromEuler([], 0.5, 0, 1) })
  const { screenMotion } = await motion()
  const { origin, direction } = app.view.rayThrough(55.5, 64 - 30.5)
  const [x, y] = vec3.transformMat4([], vec3.scaleAndAdd([], origin, direction, -origin[2] / direction[2]), before)
  expectNear(screenMotion(55, 30), [55.5 / 64 - (x + 1) / 2, 30.5 / 64 - (y + 1) / 2], 'perspective', 1e-4)

  // After a frame without motion, there is nothing to compare with.
  world.set(camera, Transform, { position: [0, 0, 10] })
  app.step()
  expect((await motion()).viewMotion(55, 30)).toEqual(still)
})
