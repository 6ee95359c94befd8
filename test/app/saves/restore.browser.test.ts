import { expect, test } from 'vitest'
import {
  createPlacements,
  InSector,
  Mesh,
  Portal,
  restoreSnapshot,
  Scatter,
  Sector,
  Static,
  Transform,
  takeSnapshot,
} from '../../../index.ts'
import { BLUE, createStage, GREEN, RED } from '../../support/stage.ts'

test('a restored world gives the picture that it gave when the snapshot was taken', () => {
  const { app, world, camera, add, draw } = createStage()
  const [hall, vault] = [world.spawn(Sector()), world.spawn(Sector())]
  const door = world.spawn(Portal({ to: vault, points: [-4, -4, 0, 4, -4, 0, 4, 4, 0, -4, 4, 0] }))
  world.setParent(door, hall)
  world.add(camera, InSector({ sector: hall }))
  const [mover, wall, grass] = ['#f00', '#0f0', '#00f'].map((color, index) =>
    add({ color, position: [2 * index - 2, 0, -1] }),
  )
  world.add(wall, Static)
  world.add(grass, Scatter({ placements: createPlacements({ positions: [0, 2, 0, 0, -2, 0] }) }))
  world.setParent(grass, vault)
  const before = draw()
  expect([RED, GREEN, BLUE].map(before.count)).toEqual([64, 64, 128])
  const snapshot = takeSnapshot(app)

  world.set(mover, Mesh, { color: '#fff' })
  world.set(wall, Transform, { position: [0, 3, -1] })
  world.despawn(vault)
  world.add(add({ position: [-3, -3, 0] }), Static)
  expect(draw().bytes).not.toEqual(before.bytes)

  restoreSnapshot(app, snapshot)
  expect(draw().bytes).toEqual(before.bytes)
})
