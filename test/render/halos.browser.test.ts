import { quat } from 'gl-matrix'
import { expect, test } from 'vitest'
import {
  Camera,
  Emitter,
  Environment,
  Halo,
  Light,
  particleEffect,
  passesPlugin,
  softParticleMaterial,
  Transform,
  triangleShader,
} from '../../index.ts'
import { expectError } from '../support/errors.ts'
import { BLACK, createStage, expectColor, settle, toBytes } from '../support/stage.ts'

/** The stage has 8 pixels to the metre, and this is the middle of the one at the origin. */
const MIDDLE = 1 / 16
const glowAt = (share, core) => (1 - share ** 2) ** 2 / (1 + (share / core) ** 2)
const orange = (light) => toBytes(light, light / 2, 0)

test('halos', async () => {
  const { app, world, camera, canvas, show, loseAndRestore } = createStage()
  const lamp = world.spawn(
    Transform({ position: [MIDDLE, MIDDLE, 0] }),
    Light({ type: 'point', color: [1, 0.5, 0], intensity: 2 }),
    Halo({ radius: 3, core: 0.4, strength: 0.4 }),
  )
  const wall = (x, z) => ({ position: [x, 0, z], scale: [20, 20, 1], color: '#000' })
  const middle = (...meshes) => show(...meshes).at(0, 0)

  const open = show()
  for (const x of [0, 1, 2]) expectColor(open.at(x, 0), orange(0.8 * glowAt(x / 3, 0.4)))
  expectColor(open.at(2.5, 2.5), BLACK, 0)

  // A wall behind it or within its core hides nothing. One in front hides as much as it covers of the core's disc.
  for (const z of [-1, 1]) expectColor(middle(wall(0, z)), orange(0.8))
  expect(show(wall(0, 2)).count(BLACK)).toBe(64 * 64)
  for (const edge of [-0.5, 0, 0.75]) {
    const chord = (edge - MIDDLE) / 1.2
    const inSight = (Math.acos(chord) - chord * Math.sqrt(1 - chord ** 2)) / Math.PI
    const [red] = middle(wall(edge - 10, 2))
    expect(Math.abs(((red / 255 + 0.055) / 1.055) ** 2.4 / 0.8 - inSight), `edge at ${edge}`).toBeLessThan(0.05)
  }

  world.set(camera, Environment, { fog: 'linear', fogNear: 0, fogFar: 20 })
  expectColor(middle(), orange(0.4))
  world.set(camera, Environment, { fog: 'none' })

  // These shine along -Z, away from the camera, until they are turned.
  for (const type of ['spot', 'area', 'directional']) {
    world.set(lamp, Light, { type })
    world.set(lamp, Transform, { rotation: [0, 0, 0, 1] })
    expectColor(middle(), BLACK, 0, type)
    world.set(lamp, Transform, { rotation: [0, 1, 0, 0] })
    expectColor(middle(), orange(0.8), 1, type)
  }

  // The sun is where its direction says, and behind all things.
  world.set(camera, Camera, { projection: 'perspective', fov: Math.PI / 2 })
  world.set(lamp, Halo, { radius: 0.5, core: 0.2 })
  world.set(lamp, Transform, { rotation: quat.setAxisAngle([], [0, 1, 0], Math.PI - Math.atan(16.5 / 32)) })
  expectColor(show().pixel(48, 32), orange(0.8 * glowAt(0.5 / 16, 0.2)))
  expect(show({ ...wall(0, -500), scale: [2000, 2000, 1] }).count(BLACK)).toBe(64 * 64)

  // A lamp's halo shrinks with distance, and none shows from behind the camera. Many are one draw.
  world.set(lamp, Light, { type: 'point' })
  world.set(lamp, Halo, { radius: 5 })
  world.set(lamp, Transform, { position: [0, 0, 11] })
  expect(show().count(BLACK)).toBe(64 * 64)
  world.set(lamp, Transform, { position: [0, 0, 0] })
  const light = 0.8 * glowAt(Math.hypot(4.5, 0.5) / 16, 0.2)
  for (let more = 0; more < 40; more++) {
    world.spawn(Light({ type: 'point', color: '#00f', intensity: 2 }), Halo({ radius: 5, core: 0.2, strength: 0.01 }))
  }
  function check() {
    const { pixel, width } = show()
    expectColor(pixel(width / 2 + 4, 32), toBytes(light, light / 2, light), 2)
    expect(app.renderer.work.draws).toBe(1)
  }
  check()
  canvas.style.width = '96px'
  await settle()
  check()
  expect(canvas.width).toBe(96)
  await loseAndRestore()
  check()

  const shader = triangleShader({ program: '' })
  app.service(passesPlugin).add({ name: 'bad', writes: ['color'], run: (frame) => frame.drawTriangles(shader, 1, [1]) })
  expectError(() => app.step(), 'PASS_FAILED', 'Float32Array')
})

test('soft particles fade over their radius in front of what is solid', async () => {
  const { app, world, camera, canvas, show, loseAndRestore } = createStage()
  app.time.paused = true
  const effect = particleEffect({ bursts: [{ count: 1 }], speed: 0, size: 6, opacity: 1 })
  const puff = world.spawn(Emitter({ effect, material: softParticleMaterial(), time: 0.01 }))
  function check(gap, light) {
    const picture = show({ position: [0, 0, -gap], scale: [9, 9, 1], color: '#000' })
    expectColor(picture.at(0, 0), toBytes(light, light, light), 2, `a gap of ${gap}`)
  }
  for (const projection of ['orthographic', 'perspective']) {
    world.set(camera, Camera, { projection })
    for (const gap of [-1, 0.3, 1.5, 5]) check(gap, Math.min(Math.max(gap / 3, 0), 1))
  }

  world.set(puff, Emitter, { material: softParticleMaterial({ softness: 0.5 }) })
  const far = Transform({ position: [0, 0, -20] })
  world.spawn(far, Emitter({ effect, material: softParticleMaterial({ softness: 0.5 }), time: 0.01 }))
  check(0.75, 0.5)
  expect(app.stats.draws).toBe(2)
  canvas.style.width = '96px'
  await settle()
  check(0.75, 0.5)
  await loseAndRestore()
  check(0.75, 0.5)
})
