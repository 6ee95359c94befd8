import { quat } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  box,
  Camera,
  createTexture,
  Environment,
  Light,
  Transform,
  unlitMaterial,
  volumeMaterial,
} from '../../index.ts'
import { BLACK, createCanvas, createStage, expectColor, settle, toBytes, withoutExtensions } from '../support/stage.ts'

/** Two voxels each way, with these bytes at -X and +X, at -Y and +Y, or at -Z and +Z. */
function ramp(axis, from = 0, to = 255) {
  const source = Uint8Array.from({ length: 8 }, (_, voxel) => ((voxel >> axis) & 1 ? to : from))
  return createTexture({ kind: '3d', source, width: 2, height: 2, depth: 2 })
}

const geometry = box({ size: 4 })
const grey = (light) => toBytes(light, light, light)
/** White smoke over black, by Beer and Lambert's law. */
const smoke = (opticalDepth) => grey(1 - Math.exp(-opticalDepth))
const even = (options = {}) => volumeMaterial({ data: ramp(0, 255, 255), density: 0.2, ...options })

test('volumes', async () => {
  const { app, world, camera, canvas, show, loseAndRestore } = createStage()
  const middle = (material, more = {}, ...others) => show({ geometry, material, ...more }, ...others).at(0, 0)
  const material = even()

  // Opacity follows the metres travelled, and not the steps.
  for (const steps of [1, 3.3, 64, 1024]) {
    material.set({ steps })
    expectColor(middle(material), smoke(0.8), 1, `${steps} steps`)
  }
  material.set({ steps: 7 })
  const picture = show({ geometry, material })
  expect(picture.count(BLACK)).toBe(64 * 64 - 32 * 32)
  for (let row = 16; row < 48; row++) {
    for (let column = 16; column < 48; column++) expectColor(picture.pixel(column, row), smoke(0.8))
  }

  // Scaled, mirrored, turned, flattened and tinted.
  expectColor(middle(material, { scale: [1, 0.5, 2] }), smoke(1.6))
  expectColor(middle(material, { scale: [-1, 1, 0.5] }), smoke(0.4))
  const rotation = quat.fromEuler([], 0, 60, 0)
  expectColor(middle(material, { rotation, scale: [2, 1, 0.25] }), smoke(0.2 / Math.cos(Math.PI / 3)))
  expectColor(middle(material, { scale: [1, 1, 0] }), BLACK, 0)
  expectColor(middle(material, { color: [1, 0, 0, 0.5] }), toBytes((1 - Math.exp(-0.8)) / 2, 0, 0))

  // A red wall in front, inside and behind.
  const red = unlitMaterial({ color: '#f00' })
  const overRed = (opticalDepth) => [255, ...smoke(opticalDepth).slice(1)]
  const wallAt = (z) => ({ material: red, position: [0, 0, z] })
  for (const z of [3, 1, -0.7, -3]) {
    expectColor(middle(material, {}, wallAt(z)), overRed(0.2 * Math.min(Math.max(2 - z, 0), 4)), 1, `wall at ${z}`)
  }

  // A peak far narrower than a step counts for its area, and the nearer colour covers the farther.
  const transfer = [0.48, 0.5, 0.52].map((at) => ({ at, opacity: at === 0.5 ? 1 : 0 }))
  const shell = volumeMaterial({ data: ramp(2), transfer })
  for (const steps of [1, 3, 200]) {
    shell.set({ steps })
    expectColor(middle(shell), smoke(10 * 4 * 0.02), 2, `shell in ${steps} steps`)
  }
  const halves = [0.5, 0.5].map((at, half) => ({ at, color: half ? '#f00' : '#00f' }))
  shell.set({ transfer: halves, density: 0.5 })
  const half = 1 - Math.exp(-1)
  expectColor(middle(shell), toBytes(half, 0, (1 - half) * half), 2)

  // The greatest value in front of what is solid, within a range, along each axis.
  const greys = [{ at: 0, color: '#000' }, { at: 1 }]
  shell.set({ mode: 'maximum', transfer: greys, steps: 5 })
  expectColor(middle(shell), grey(1))
  expectColor(middle(shell, { scale: [1, 1, -1] }, wallAt(1)), grey(0.25))
  shell.set({ range: [0.125, 0.375] })
  expectColor(middle(shell, { scale: [1, 1, -1] }, wallAt(1)), grey(0.5))
  for (const axis of [0, 1]) {
    const across = volumeMaterial({ data: ramp(axis), mode: 'maximum', transfer: greys })
    const pixelMiddle = 1 + 1 / 16
    expectColor(show({ geometry, material: across }).at(1 - axis, axis), grey(0.5 + pixelMiddle / 4))
  }

  // Shaded, it is a matt surface across the gradient, which a stretch must not tilt wrongly.
  const sun = world.spawn(Transform({ rotation }), Light({ intensity: Math.PI }))
  shell.set({ mode: 'blend', range: [0, 1], transfer: [{ at: 0 }], density: 50, shading: 1 })
  expectColor(middle(shell), grey(0.5))
  const diagonal = createTexture({
    kind: '3d',
    source: Float32Array.of(0, 1, 0, 1, 1, 2, 1, 2),
    width: 2,
    height: 2,
    depth: 2,
  })
  const slope = volumeMaterial({ data: diagonal, transfer: [{ at: 0 }], density: 50, shading: 1 })
  expectColor(middle(slope, { scale: [2, 1, 1] }), grey((Math.sin(Math.PI / 3) + 2 * 0.5) / Math.sqrt(5)), 2)
  expectColor(middle(even({ shading: 1 })), smoke(0.8))
  world.despawn(sun)

  // Fog, where the ray enters.
  world.set(camera, Environment, { fog: 'linear', fogColor: '#000', fogNear: 0, fogFar: 16 })
  expectColor(middle(material), grey((1 - Math.exp(-0.8)) / 2))
  world.set(camera, Environment, { fog: 'none' })

  // From inside, rays run from the near plane, and to the far one if that comes first.
  for (const projection of ['orthographic', 'perspective']) {
    world.set(camera, Camera, { projection, near: 0.5, far: 100, fov: Math.PI / 2 })
    expectColor(middle(material, { position: [0, 0, 9] }), smoke(0.2 * 2.5), 1, projection)
    world.set(camera, Camera, { far: 2 })
    expectColor(middle(material, { position: [0, 0, 9] }), smoke(0.2 * 1.5), 1, projection)
  }
  const inside = show({ geometry, material, position: [0, 0, 10] })
  expect(inside.count(BLACK)).toBe(0)
  expectColor(inside.pixel(0, 0), smoke(0.2 * 1.5 * Math.hypot(1, 63 / 64, 63 / 64)))
  world.set(camera, Camera, { far: 100 })

  const check = () => expectColor(middle(material, {}, wallAt(0)), overRed(0.4))
  app.renderer.setQuality('high')
  check()
  expect(app.renderer.work.fullscreenDraws, 'the tone curve, and FXAA in place of MSAA').toBe(2)
  app.renderer.setQuality('low')
  canvas.style.width = '96px'
  await settle()
  check()
  expect(canvas.width).toBe(96)
  await loseAndRestore()
  check()
})

test('volumes need no float targets', () => {
  const { show } = createStage({ canvas: withoutExtensions(createCanvas(), /color_buffer/) })
  expectColor(show({ geometry, material: even() }, { color: '#000' }).at(0, 0), smoke(0.4))
})
