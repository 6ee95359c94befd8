import { expect, test } from 'vitest'
import {
  box,
  Camera,
  createPlacements,
  createRandom,
  Environment,
  Light,
  lookAt,
  Mesh,
  Occluder,
  Occlusion,
  plane,
  Scatter,
  Static,
  sphere,
  standardMaterial,
  Transform,
  unlitMaterial,
} from '../../../index.ts'
import { createCanvas, createStage } from '../../support/stage.ts'

test.each(['perspective', 'orthographic'])('%s pictures of a town are the same with and without', (projection) => {
  const canvas = createCanvas('width: 320px; height: 180px')
  // Not 'high': when it multisamples, the software GPU shows stray samples of hidden things in the middle of walls.
  const { app, world, camera, add, draw } = createStage({ canvas, capacity: 256, quality: 'medium' })
  const random = createRandom(5)
  const spot = (height) => [random.range(-30, 30), height, random.range(-30, 30)]
  const material = standardMaterial()
  world.set(camera, Camera, { projection, height: 14 })
  world.set(camera, Environment, { ambient: '#555', background: '#8ac' })
  world.spawn(Transform({ rotation: [-0.5, 0.3, 0, 1] }), Light({ type: 'directional', shadows: true }))
  add({ geometry: plane({ size: 90 }), material })
  for (let index = 0; index < 30; index++) {
    const scale = [random.range(3, 9), 10, random.range(3, 9) * random.pick([1, -1])]
    const house = add({ geometry: box(), material, position: spot(5), rotation: [0, random.next(), 0, 1], scale })
    world.add(house, Occluder, ...(index % 2 ? [Static] : []))
  }
  const looks = [{ blend: 'add' }, { wireframe: true }, { depth: 'inverted' }, {}].map((each) => unlitMaterial(each))
  for (let index = 0; index < 100; index++) {
    add({
      geometry: sphere({ segments: 6 }),
      material: looks[index % 4],
      position: spot(random.range(1, 9)),
      color: '#f80',
    })
  }
  const placements = createPlacements({
    positions: Array.from({ length: 2000 }, () => spot(random.range(0.3, 3))).flat(),
  })
  world.spawn(Mesh({ geometry: box({ size: 0.3 }), material, color: '#2c4' }), Scatter({ placements }))

  const occlusion = world.resource(Occlusion)
  let hidden = 0
  for (let shot = 0; shot < 6; shot++) {
    world.set(camera, Transform, { position: spot(random.range(1, 8)) })
    lookAt(world, camera, [0, 2, 0])
    occlusion.enabled = false
    const plain = draw().bytes
    const { visible } = app.stats
    occlusion.enabled = true
    expect(draw().bytes.filter((byte, at) => byte !== plain[at]).length).toBe(0)
    expect(new Set(plain).size).toBeGreaterThan(10)
    expect(app.stats.visible + occlusion.hidden).toBe(visible)
    hidden += occlusion.hidden
  }
  expect(hidden).toBeGreaterThan(1000)
})
