import { expect, test } from 'vitest'
import { box, Camera, InSector, lookAt, Mesh, Sector, sectorsPlugin, Transform, unlitMaterial } from '../../../index.ts'
import { BLUE, createCanvas, createStage, RED } from '../../support/stage.ts'
import { buildMaze } from './maze.ts'

function enterMaze() {
  const stage = createStage({ canvas: createCanvas('width: 128px; height: 80px'), capacity: 1024, debug: false })
  const { app, world, camera } = stage
  const maze = buildMaze(world, 7, { side: 4, doorShare: 0.9, closedShare: 0 })
  world.add(camera, Camera(), InSector)
  return { ...stage, maze, sectors: app.service(sectorsPlugin) }
}

test('pictures are the same with portal culling on and off, also on the way through doors', () => {
  const { world, camera, draw, maze, sectors } = enterMaze()
  const crate = Mesh({ geometry: box(), material: unlitMaterial({ color: '#f80' }) })
  for (const { middle } of maze.doors) {
    world.spawn(
      Transform({ position: [middle[0] + 0.1, 0.3, middle[2] - 0.1], scale: [0.5, 0.5, 0.5] }),
      crate,
      InSector,
    )
  }
  let seen = 0
  let pictures = 0
  for (const { middle, axis } of maze.doors.slice(8, 12)) {
    world.add(camera, InSector)
    for (const offset of [-1, -0.15, -0.05, -1e-5, 0, 1e-5, 0.05, 0.15, 1]) {
      world.set(camera, Transform, { position: middle.map((part, at) => part + (at === axis ? offset : 0)) })
      lookAt(world, camera, maze.anywhere())
      sectors.culling = true
      const culled = draw().bytes
      seen += sectors.seenCount
      pictures++
      sectors.culling = false
      const whole = draw().bytes
      expect(whole.some((byte, at) => byte !== whole[at % 4])).toBe(true)
      expect(culled.filter((byte, at) => byte !== whole[at]).length, `${middle} + ${offset}`).toBe(0)
    }
  }
  expect(seen / pictures).toBeLessThan(sectors.count / 2)
})

test("the picture has the fog of the camera's sector", () => {
  const { world, camera, draw, maze } = enterMaze()
  for (const [cell, fogColor, color] of [
    [0, '#f00', RED],
    [1, '#00f', BLUE],
  ]) {
    world.set(maze.cells[cell], Sector, { fog: 'linear', fogColor, fogNear: 0, fogFar: 0.5 })
    world.add(camera, Transform({ position: [2 + cell * 4, 1.5, 2] }), InSector)
    expect(draw().pixel(64, 40)).toEqual(color)
  }
})
