import { expect, test } from 'vitest'
import {
  Animator,
  animationPlugin,
  Camera,
  createGeometry,
  createModel,
  customMaterial,
  Light,
  lookRotation,
  Mesh,
  standardMaterial,
  Transform,
  unlitMaterial,
} from '../../../index.ts'
import { BLACK, createStage, square } from '../../support/stage.ts'
import { aboutZ, floats, moveBy } from './cast.ts'

const MATT = standardMaterial({ roughness: 1 })

/** A strip 3 metres tall that faces +Z. In a second, "bend" curls and twists its upper half, and flares it. */
function createStrip({ isSkinned = true, isMorphed = true, material = unlitMaterial(), spareJoints = 0 } = {}) {
  const flat = square(4).positions
  const points = Array.from({ length: flat.length / 3 }, (_, at) => [flat[at * 3], flat[at * 3 + 1] * 3, 0])
  const each = (make) => points.flatMap(([x, y]) => make(x, y / 3 + 0.5))
  const tip = 1 + spareJoints
  const skin = {
    joints: Uint16Array.from(each(() => [0, tip, 0, 0])),
    weights: floats(each((_, up) => [3 - 3 * up, 3 * up, 0, 0])),
  }
  const morphTargets = [
    ...Array(4).fill({ positions: floats(each(() => [0, 0.3, 0])) }),
    { positions: floats(each((x, up) => [2 * x * up, 0, 0])), normals: floats(each((x) => [x, 0.5, 0])) },
  ]
  const geometry = createGeometry({ positions: points.flat(), normals: each(() => [0, 0, 1]) })
  const mesh = { geometry, material, ...(isSkinned && skin), ...(isMorphed && { morphTargets }) }
  const keys = (node, property, ...values) => ({
    node,
    property,
    interpolation: 'linear',
    times: floats(0, 1),
    values: floats(values),
  })
  const joints = Array.from({ length: tip + 1 }, (_, joint) => joint)
  const channels = [
    keys(tip, 'rotation', aboutZ(0), [0, 0.36, 0.48, 0.8]),
    keys(tip + 1, 'morphWeights', [0, 0, 0, 0, 0], [0, 1, 0, 0, 1]),
  ]
  return createModel({
    nodes: [...joints.map(() => ({})), { meshes: [mesh], skin: isSkinned ? 0 : undefined }],
    skins: [{ joints, inverseBindMatrices: floats(joints.map(() => moveBy(0, 0, 0))) }],
    clips: [{ name: 'bend', duration: 1, channels }],
  })
}

function createPlayhouse(options = {}) {
  const stage = createStage(options)
  const { app, world, camera } = stage
  const animation = app.use(animationPlugin).service(animationPlugin)
  world.set(camera, Camera, { toneMapping: 'none' })
  const spawn = (model, time, position = [0, 0, 0]) =>
    world.spawn(model, Transform({ position }), Animator({ clip: 'bend', time, loop: 'once', paused: true }))

  /** Draws the characters, and expects the same of plain meshes that the CPU has posed. Gives the first picture. */
  function expectAsOnCpu(...characters) {
    const picture = { ...stage.draw(), draws: app.stats.draws, shadowViews: app.renderer.work.shadowViews }
    const below = (entity) =>
      world.childrenOf(entity).flatMap((child) => (world.has(child, Mesh) ? child : below(child)))
    const standIns = characters.flatMap((character) =>
      below(character).map((mesh) => ({
        position: world.get(character, Transform).position,
        geometry: animation.posedGeometry(mesh),
        material: world.get(mesh, Mesh).material,
      })),
    )
    for (const mesh of characters.flatMap(below)) world.set(mesh, Mesh, { visible: false })
    const expected = stage.show(...standIns)
    for (const mesh of characters.flatMap(below)) world.set(mesh, Mesh, { visible: true })
    expect(differences(picture, expected)).toBe(0)
    return picture
  }
  return { ...stage, spawn, expectAsOnCpu }
}

/** The pixels whose red differs by more than rounding. */
const differences = (a, b) => a.bytes.filter((byte, at) => at % 4 === 0 && Math.abs(byte - b.bytes[at]) > 1).length

test("the GPU's silhouette agrees with the CPU's pose", () => {
  const { world, spawn, expectAsOnCpu } = createPlayhouse()
  for (const options of [{ isMorphed: false }, { isSkinned: false }, {}, { spareJoints: 700 }]) {
    const entity = spawn(createStrip(options), 0)
    const atRest = expectAsOnCpu(entity)
    expect(64 * 64 - atRest.count(BLACK)).toBe(8 * 24)
    world.set(entity, Animator, { time: 0.9 })
    expect(differences(expectAsOnCpu(entity), atRest), JSON.stringify(options)).toBeGreaterThan(50)
    world.despawn(entity)
  }
})

test('characters at different times are one draw, as they come and go', () => {
  const { world, spawn, expectAsOnCpu } = createPlayhouse()
  const model = createStrip()
  const crowd = [0, 0.5, 1].map((time, index) => spawn(model, time, [index * 2.5 - 2.5, -2, 0]))
  expect(expectAsOnCpu(...crowd).draws).toBe(1)
  world.despawn(crowd.shift())
  crowd.push(spawn(model, 0.8, [-2, 2, 0]), spawn(model, 0.3, [2, 2, 0]))
  expect(expectAsOnCpu(...crowd).draws).toBe(1)
})

test('lit normals follow the joints and the morph targets', () => {
  const { world, spawn, expectAsOnCpu } = createPlayhouse()
  world.spawn(Transform({ rotation: lookRotation([], [-1, -1, -1]) }), Light())
  const entity = spawn(createStrip({ material: MATT }), 0)
  const flat = expectAsOnCpu(entity).at(0, 0)[0]
  world.set(entity, Animator, { time: 1 })
  expect(expectAsOnCpu(entity).at(0, 0)[0] - flat).toBeGreaterThan(10)
})

test("a custom material's vertex function sees the posed vertex", () => {
  const { spawn, expectAsOnCpu } = createPlayhouse()
  const material = customMaterial({ lit: false, vertex: 'void vertex(inout Vertex v) { v.position.x += 2.0; }' })
  const picture = expectAsOnCpu(spawn(createStrip({ material }), 1))
  expect([picture.at(0, -1), picture.at(2, -1)]).toEqual([BLACK, [255, 255, 255]])
})

test('shadows follow the pose, also of a caster that is out of view', () => {
  const { app, world, add, draw, spawn, expectAsOnCpu } = createPlayhouse({
    quality: { preset: 'low', shadowAtlas: 1024, cascades: 1 },
  })
  world.spawn(Transform({ rotation: lookRotation([], [1, 0, -1]) }), Light({ shadows: true, shadowDistance: 20 }))
  add({ geometry: square(8), material: MATT, scale: [8, 8, 1], castShadow: false })
  const entity = spawn(createStrip({ material: MATT, isMorphed: false }), 0, [-8, 0, 8])
  const upright = expectAsOnCpu(entity)
  draw()
  expect([app.stats.visible, upright.at(0, 1)]).toEqual([1, BLACK])
  world.set(entity, Animator, { time: 1 })
  const bent = expectAsOnCpu(entity)
  expect(bent.shadowViews).toBe(1)
  expect(differences(bent, upright)).toBeGreaterThan(50)
})

test('a lost context gives the same picture, and despawning frees what was on the GPU', async () => {
  const { app, world, draw, spawn, loseAndRestore } = createPlayhouse()
  const model = createStrip()
  function resourcesAfter(entity) {
    draw()
    world.despawn(entity)
    draw()
    return app.renderer.countResources()
  }
  draw()
  const { textures, buffers } = app.renderer.countResources()
  const entity = spawn(model, 0.7)
  const before = draw()
  expect(app.renderer.countResources().textures).toBeGreaterThan(textures)
  await loseAndRestore()
  expect(draw().bytes).toEqual(before.bytes)
  const emptied = resourcesAfter(entity)
  expect(emptied).toMatchObject({ textures, buffers })
  expect(resourcesAfter(spawn(createStrip(), 0.2))).toEqual(emptied)
})
