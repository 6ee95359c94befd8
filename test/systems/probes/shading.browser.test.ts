import { test } from 'vitest'
import {
  Camera,
  customMaterial,
  Environment,
  Light,
  physicalMaterial,
  Transform,
  vertexLightingPlugin,
} from '../../../index.ts'
import { BakedProbes } from '../../../systems/trace/probes/baked.ts'
import { createStage, expectColor, toBytes } from '../../support/stage.ts'
import { MATT, paintGrid } from './rooms.ts'

test('every kind of shading takes its light from a volume, which fades at its edge', async () => {
  const { app, world, camera, add, draw, loseAndRestore } = createStage()
  world.set(camera, Camera, { toneMapping: 'none' })
  world.set(camera, Environment, { ambient: [0, 0, 0.5] })
  world.spawn(Light({ role: 'indirect' }))
  const custom = customMaterial({ surface: 'void surface(inout Surface s) { s.roughness = 1.0; }' })
  for (const [index, material] of [MATT, physicalMaterial({ roughness: 1, ior: 1.4 }), custom].entries())
    add({ material, position: [0, index * 2 - 2, 0] })
  add({ material: MATT, position: [3.5, 0, 0], scale: [0.5, 0.5, 1] })
  add({ material: MATT, position: [2.0625, 0, 0], scale: [0.2, 0.5, 1] })

  // Red comes from +z, and green from -z.
  const grid = paintGrid([3.125, 6, 2], [2, 2, 1], ([, , z]) => [0.25 + 0.25 * z, 0.25 - 0.25 * z, 0])
  const volume = world.spawn(Transform(), BakedProbes({ grid, fade: 1 }))
  function expectLit(label) {
    const { at } = draw()
    for (const y of [-2, 0, 2]) expectColor(at(0, y), toBytes(0.5, 0, 0), 2, `${label} at ${y}`)
    expectColor(at(2.06, 0), toBytes(0.25, 0, 0.25), 2, `${label} in the fade`)
    expectColor(at(3.5, 0), toBytes(0, 0, 0.5), 2, `${label} outside`)
  }
  expectLit('forward')
  app.use(vertexLightingPlugin)
  expectLit('by vertex')
  await loseAndRestore()
  expectLit('restored')

  world.set(volume, BakedProbes, { intensity: 0.5, surroundings: 0.5 })
  expectColor(draw().at(0, 0), toBytes(0.25, 0, 0.25), 2)
  const finer = paintGrid([1, 1, 1], [1, 1, 1], () => [0, 0.5, 0])
  const inner = world.spawn(Transform(), BakedProbes({ grid: finer }))
  expectColor(draw().at(0, 0), toBytes(0, 0.5, 0), 2)
  world.despawn(inner)
  world.despawn(volume)
  expectColor(draw().at(0, 0), toBytes(0, 0, 0.5), 2)
})
