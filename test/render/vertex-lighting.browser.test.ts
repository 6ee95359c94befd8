import { expect, test } from 'vitest'
import {
  Camera,
  createTexture,
  Environment,
  Light,
  lightAt,
  passesPlugin,
  plane,
  Static,
  standardMaterial,
  Transform,
  vertexLightingPlugin,
} from '../../index.ts'
import { createStage, expectColor, toBytes } from '../support/stage.ts'

const FACING_CAMERA = [1, 0, 0, 1]
const LAMP = Light({ type: 'point', color: '#fc8', intensity: 9, range: 30 })

function open(segments: number, material = standardMaterial({ roughness: 1 })) {
  const stage = createStage()
  stage.app.use(vertexLightingPlugin)
  const lamp = stage.world.spawn(Transform({ position: [0, 0, 2] }), LAMP)
  const wall = stage.add({ geometry: plane({ size: 8, segments }), rotation: FACING_CAMERA, material })
  const matt = (x: number, y: number) => lightAt(stage.world, [x, y, 0], [0, 0, 1]).map((lux) => lux / Math.PI)
  return { ...stage, lamp, wall, matt }
}

test('a fine mesh shows the light of the formula, with ambient light, emission and fog', () => {
  const { world, camera, draw, matt } = open(64, standardMaterial({ color: [0.5, 1, 1], emissive: [0, 0, 0.2] }))
  const fog = { fog: 'linear', fogNear: 0, fogFar: 40, fogColor: [0.4, 0, 0] }
  world.set(camera, Environment, { ambient: [0.1, 0.1, 0.1], ...fog })
  const picture = draw()
  for (const x of [0.0625, 1.0625, 3.0625]) {
    const [r, g, b] = matt(x, 0.0625).map((light) => light + 0.1)
    const clear = 1 - Math.hypot(x, 10) / 40
    expectColor(picture.at(x, 0.0625), toBytes(r * 0.5 * clear + 0.4 * (1 - clear), g * clear, (b + 0.2) * clear), 2)
  }
})

test.each([40, 120, 220])('a colour map of %i shows within a few levels of the formula', (byte) => {
  const colorMap = createTexture({ source: Uint8Array.of(byte, byte, byte, 255), width: 1, height: 1 })
  const { app, draw, matt } = open(64, standardMaterial({ colorMap }))
  const texel = ((byte / 255 + 0.055) / 1.055) ** 2.4
  expectColor(draw().at(0, 0), toBytes(...matt(0, 0).map((light) => light * texel)), 4)
  // A pass has the view drawn in linear light.
  app
    .use(passesPlugin)
    .service(passesPlugin)
    .add({ name: 'idle', run() {} })
  expectColor(draw().at(0, 0), toBytes(...matt(0, 0).map((light) => light * texel)), 4)
})

test.each(['moving', 'static'])('a %s quad has the light of its corners, but only without hdr', (kind) => {
  const { app, world, wall, draw, matt } = open(1)
  if (kind === 'static') world.add(wall, Static)
  for (const hdr of [false, true, false]) {
    app.renderer.setQuality({ preset: 'low', hdr })
    expectColor(draw().at(0, 0), toBytes(...(hdr ? matt(0, 0) : matt(4, 4))), 6, `hdr: ${hdr}`)
  }
})

test('a material that needs its pixels keeps them', () => {
  const { draw, matt } = open(1, standardMaterial({ roughness: 1, alphaTest: true }))
  expectColor(draw().at(0, 0), toBytes(...matt(0, 0)), 6)
})

test('a floor that reaches behind the camera is lit there too', () => {
  const { world, camera, lamp, wall, draw } = open(1)
  world.set(camera, Camera, { projection: 'perspective', fov: 2 })
  world.set(lamp, Transform, { position: [0, 3, 10] })
  world.set(wall, Transform, { position: [0, -1, 10], rotation: [0, 0, 0, 1] })
  const corner = lightAt(world, [4, -1, 14], [0, 1, 0]).map((lux) => lux / Math.PI)
  expectColor(draw().pixel(32, 0), toBytes(...corner), 1)
})

test('a texture is freed with the last entity that shows it', () => {
  const { app, add, world, draw } = open(1)
  draw()
  const before = app.renderer.countResources().textures
  const colorMap = createTexture({ source: new Uint8Array(4), width: 1, height: 1 })
  const poster = add({ geometry: plane({ size: 8 }), material: standardMaterial({ colorMap }) })
  draw()
  expect(app.renderer.countResources().textures).toBe(before + 1)
  world.despawn(poster)
  draw()
  expect(app.renderer.countResources().textures).toBe(before)
})
