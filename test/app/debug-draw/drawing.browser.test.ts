import { mat4 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { debugDrawPlugin } from '../../../app/devtools/index.ts'
import {
  Animator,
  animationPlugin,
  Bloom,
  box,
  Camera,
  createPlacements,
  createRandom,
  customMaterial,
  defineShader,
  Environment,
  Light,
  lookAt,
  lookRotation,
  Mesh,
  Scatter,
  Static,
  sphere,
  standardMaterial,
  Transform,
  unlitMaterial,
  withLevels,
} from '../../../index.ts'
import { Collider, loadPhysics } from '../../../systems/physics/index.ts'
import { BLACK, createStage, expectColor, GREEN, RED, square, WHITE } from '../../support/stage.ts'
import { createPuppet } from '../../systems/animation/cast.ts'

/** Half a pixel of the stage: this far from a whole number, a line runs through the middles of pixels. */
const HALF = 1 / 16
const LEVELS = [
  [255, 34, 34],
  [255, 221, 0],
  [34, 221, 51],
]

function setUp(options = {}) {
  const stage = createStage(options)
  const debug = stage.app.use(debugDrawPlugin).service(debugDrawPlugin)
  return { ...stage, debug, switches: debug.switches }
}

/** Whether a colour is within a pixel of a point of the world. */
function isNear(picture, x, y, color) {
  const steps = [-1 / 8, 0, 1 / 8]
  return steps.some((right) => steps.some((up) => `${picture.at(x + right, y + up)}` === `${color}`))
}

test.each(['low', 'medium', 'high', { bloom: true }])(
  'at quality %j, lines keep their colour and hide behind walls',
  (quality) => {
    const { world, camera, debug, add, draw } = setUp({ quality })
    world.set(camera, Camera, { exposure: 0.2, toneMapping: 'aces' })
    if (quality.bloom) world.add(camera, Bloom({ strength: 1, threshold: 0 }))
    world.set(camera, Environment, { fog: 'linear', fogColor: '#000', fogNear: 0, fogFar: 5 })
    add({ position: [0, 0, 1], scale: [2, 8, 1] })
    const across = (y, z, ...style) => debug.line([-3, y + HALF, z], [3, y + HALF, z], ...style)
    across(0, 0, '#4080c0')
    across(1, 0, '#f00', { throughWalls: true })
    across(2, 1, [0, 1, 0])
    across(-1, 0, '#ffffff80')
    const picture = draw()
    expectColor(picture.at(-2, 0), [64, 128, 192])
    expectColor(picture.at(0, 0), BLACK)
    expectColor(picture.at(0, 1), RED)
    expectColor(picture.at(0, 2), GREEN, 1, 'on the wall itself')
    expectColor(picture.at(2, -1), [128, 128, 128])
    expectColor(picture.at(3.5, 0), BLACK)
    expectColor(picture.at(-2, 0.25), BLACK)
    expect(draw().count(BLACK)).toBe(64 * 64)
  },
)

test('a line that starts behind the camera is cut there, and lines come back with a lost context', async () => {
  const { world, camera, debug, draw, loseAndRestore } = setUp()
  world.set(camera, Camera, { projection: 'perspective', fov: Math.PI / 2 })
  // On the screen it runs from the bottom edge up to a quarter of the way from the middle.
  debug.line([0, -1, 20], [0, -1, 6], '#f00', { duration: 9 })
  const before = draw()
  expect([-3.9, -1.3].map((y) => isNear(before, 0, y, RED))).toEqual([true, true])
  expect([-0.6, 2].map((y) => isNear(before, 0, y, RED))).toEqual([false, false])
  await loseAndRestore()
  expect(draw().bytes).toEqual(before.bytes)
})

test('shapes are where they were asked for', () => {
  const { debug, draw } = setUp()
  debug.box([-3, -3, 0], [-1, -2, 1], '#f00')
  debug.sphere([2, 2, 0], 1.5, '#0f0')
  debug.frustum(mat4.ortho([], 1, 3, -3, -1, 0, 1))
  debug.axes(mat4.fromTranslation([], [-3, 1, 0]), 2)
  debug.ray([-3, 0, 0], [2, 0, 0], '#00f')
  const picture = draw()
  // biome-ignore format: a table
  const marks = [
    [-2, -3, RED], [-1, -2.5, RED], [2 + 1.06, 2 + 1.06, GREEN], [2, 2.7, GREEN], [3, -2, WHITE], [2, -1, WHITE],
    [-1.5, 1, [255, 51, 51]], [-3, 2.5, [51, 255, 51]], [-1.1, 0, [0, 0, 255]],
  ]
  expect(marks.filter((mark) => !isNear(picture, ...mark))).toEqual([])
  expect([picture.at(-2, -2.5), picture.at(2.5, 2.5), picture.at(2, -2), picture.at(-0.5, 0)]).toEqual(
    Array(4).fill(BLACK),
  )
})

test('bounds are drawn around what is in view: moving, static, blended and scattered', () => {
  const { world, debug, switches, add, draw } = setUp()
  add({ position: [-2, 2, 0], scale: [2, 2, 2] })
  world.add(add({ position: [2, 2, 0] }), Static)
  world.add(add({ position: [-2, -2, 0], material: unlitMaterial({ blend: 'alpha' }) }), Static)
  world.add(add(), Scatter({ placements: createPlacements({ positions: [2, -2, 0, 50, 0, 0] }) }))
  add({ position: [50, 0, 0] })
  switches.bounds = true
  const picture = draw()
  expect(isNear(picture, -2 + Math.SQRT2, 2, [255, 221, 51])).toBe(true)
  for (const [x, y] of [
    [2, 2],
    [-2, -2],
    [2, -2],
  ])
    expect(isNear(picture, x + Math.SQRT1_2, y, [68, 204, 255])).toBe(true)
  expect(debug.lineCount).toBe(4 * 20)
})

test('lights show their range and cone, and other cameras their frusta', () => {
  const { world, switches, draw } = setUp()
  const rotation = lookRotation([], [1, 0, 0])
  world.spawn(Transform({ position: [-2, 2, 0] }), Light({ type: 'point', color: '#f00', range: 1.5 }))
  world.spawn(
    Transform({ position: [0, 2, 0], rotation }),
    Light({ type: 'spot', color: '#0f0', range: 3, angle: 0.5 }),
  )
  const lens = Camera({ projection: 'orthographic', height: 2, near: 1, far: 3, active: false })
  world.spawn(Transform({ position: [0, -2, 0], rotation }), lens)
  Object.assign(switches, { lights: true, frusta: true })
  const picture = draw()
  expect(isNear(picture, -2 - 1.06, 2 + 1.06, RED)).toBe(true)
  expect(isNear(picture, 3 * Math.cos(0.5), 2 + 3 * Math.sin(0.5), GREEN)).toBe(true)
  expect([isNear(picture, 1, -2, WHITE), isNear(picture, 3, -2, WHITE), isNear(picture, 2, -3, WHITE)]).not.toContain(
    false,
  )
  expect([picture.at(3.3, 2), picture.at(2, -2)]).toEqual([BLACK, BLACK])
})

test('a skeleton is at rest without the animation plugin, and follows its clip with it', () => {
  const { app, world, switches, draw } = setUp()
  const puppet = world.spawn(createPuppet({ height: 3 }), Transform({ position: [1, 0, 0] }))
  const bones = (picture) => [isNear(picture, 1, 2, [51, 255, 221]), isNear(picture, -1, 0, [51, 255, 221])]
  switches.skeletons = true
  expect(bones(draw())).toEqual([true, false])
  app.use(animationPlugin)
  world.add(puppet, Animator({ clip: 'wave', time: 1, loop: 'once', paused: true }))
  expect(bones(draw())).toEqual([false, true])
})

test('colliders are outlined, once there is physics', async () => {
  const { app, world, switches, draw } = setUp()
  switches.colliders = true
  const outlined = (picture) => [0, 1, 2].map((x) => isNear(picture, x, 0, [255, 153, 51]))
  expect(outlined(draw())).toEqual([false, false, false])
  await loadPhysics()
  world.spawn(Collider({ size: [2, 3, 1] }), Transform({ scale: [2, 1, 1] }))
  app.step()
  expect(outlined(draw())).toEqual([false, false, true])
})

/** At scales 2, 1 and 0.5, it is 23, 11 and 6 pixels across. */
const layered = (geometry = square()) =>
  withLevels(geometry, [
    { geometry: square(2), below: 16 },
    { geometry: square(5), below: 8 },
  ])

test('level colours tell the level of moving, static and scattered meshes, and leave nothing behind', () => {
  const { world, switches, add, draw } = setUp()
  const geometry = layered()
  const scales = [2, 1, 0.5]
  const xs = [-2, 1, 3]
  for (const [level, x] of xs.entries()) {
    const scale = Array(3).fill(scales[level])
    add({ geometry, scale, position: [x, 2.5, 0] })
    world.add(add({ geometry, scale, position: [x, 0, 0] }), Static)
  }
  world.add(
    add({ geometry }),
    Scatter({ placements: createPlacements({ positions: xs.flatMap((x) => [x, -2.5, 0]), scales }) }),
  )
  add({ position: [-0.25, 1.25, 0] })
  const plain = draw()
  switches.levelColors = true
  const picture = draw()
  for (const y of [2.5, 0, -2.5]) for (const [level, x] of xs.entries()) expectColor(picture.at(x, y), LEVELS[level])
  expect(picture.at(-0.25, 1.25)).toEqual(WHITE)
  switches.levelColors = false
  expect(draw().bytes).toEqual(plain.bytes)
})

test("level colours keep a skin's pose and the holes of a custom surface", () => {
  const { app, world, switches, add, draw } = setUp()
  app.use(animationPlugin)
  const surface = defineShader('void surface(inout Surface s) { if (s.position.y < 0.0) discard; }')
  add({ geometry: layered(), position: [2, 0, 0], scale: [2, 2, 2], material: customMaterial({ surface, lit: false }) })
  const puppet = world.spawn(
    createPuppet(),
    Transform({ scale: [3, 3, 3] }),
    Animator({ clip: 'wave', time: 1, loop: 'once' }),
  )
  app.step()
  const skin = world
    .childrenOf(puppet)
    .flatMap((child) => [child, ...world.childrenOf(child)])
    .find((each) => world.has(each, Mesh))
  const { geometry } = world.get(skin, Mesh)
  world.set(skin, Mesh, { geometry: withLevels(geometry, [{ geometry, below: 30 }]), material: unlitMaterial() })
  switches.levelColors = true
  const picture = draw()
  expectColor(picture.at(2, 0.5), LEVELS[0])
  expect(picture.at(2, -0.5)).toEqual(BLACK)
  expectColor(picture.at(-3, 0), LEVELS[1])
})

test('frozen, culling and levels stay with the old view while the picture moves on', () => {
  const { app, world, camera, switches, add, draw } = setUp()
  add({ geometry: layered(), scale: [2, 2, 2] })
  add({ position: [6, 0, 0] })
  world.add(add({ position: [-6, 0, 0] }), Static)
  Object.assign(switches, { freezeCulling: true, levelColors: true, frusta: true })
  app.step()
  world.set(camera, Camera, { height: 16 })
  const row = (picture) => [-3, 0, 3].map((x) => picture.at(x, 0))
  const frozen = draw()
  expect(row(frozen)).toEqual([BLACK, LEVELS[0], BLACK])
  expect(isNear(frozen, 2, 1, [255, 68, 204])).toBe(true)
  switches.freezeCulling = false
  expect(row(draw())).toEqual([WHITE, LEVELS[1], WHITE])
})

test('pictures are the same with culling on and off', () => {
  const { app, world, camera, switches, add, draw } = setUp({
    capacity: 512,
    quality: { preset: 'low', shadowAtlas: 512 },
  })
  const random = createRandom(5)
  const somewhere = () => [random.range(-30, 30), random.range(0.5, 4), random.range(-30, 30)]
  const material = standardMaterial()
  const ball = withLevels(sphere({ segments: 8 }), [{ geometry: box({ size: 0.6 }), below: 8 }])
  world.set(camera, Camera, { projection: 'perspective', far: 30 })
  add({ geometry: box(), material, scale: [70, 0.1, 70] })
  const movers = Array.from({ length: 100 }, () =>
    add({ geometry: ball, material, position: somewhere(), color: '#f84' }),
  )
  for (let index = 0; index < 100; index++) world.add(add({ geometry: box(), material, position: somewhere() }), Static)
  const placements = createPlacements({ positions: Array.from({ length: 300 }, somewhere).flat() })
  world.add(add({ geometry: ball, material, color: '#4f8' }), Scatter({ placements }))
  const sun = world.spawn(Transform({ position: [5, 2, 3] }), Light({ shadows: true, shadowDistance: 20 }))
  lookAt(world, sun, [0, 0, 0])
  const lamp = world.spawn(Transform({ position: [0, 8, 0] }), Light({ type: 'spot', intensity: 90, shadows: true }))
  lookAt(world, lamp, [1, 0, 0])

  for (let turn = 0; turn < 4; turn++) {
    for (const mover of movers) world.set(mover, Transform, { position: somewhere() })
    world.set(camera, Transform, { position: [8 * Math.sin(turn * 1.7), 6, 8 * Math.cos(turn * 1.7)] })
    lookAt(world, camera, [0, 0, 0])
    switches.culling = true
    const culled = draw()
    expect(app.stats.visible).toBeLessThan(250)
    switches.culling = false
    const whole = draw()
    expect(app.stats.visible).toBe(501)
    // Each shadow view was given every caster too, and so was drawn again.
    expect(app.renderer.work.shadowViews).toBe(3)
    expect(whole.bytes).toEqual(culled.bytes)
  }
  const shadowed = draw()
  for (const light of [sun, lamp]) world.set(light, Light, { shadows: false })
  expect(draw().bytes).not.toEqual(shadowed.bytes)
})
