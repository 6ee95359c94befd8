import {
  Camera,
  createApp,
  createRandom,
  createTriangleHit,
  createTriangleTree,
  FlyController,
  flyPlugin,
  Transform,
} from 'colonnade'
import { debugDrawPlugin } from 'colonnade/devtools'
import { expect, onTestFinished, test } from 'vitest'
import { glide } from '../../demos/million/glide.ts'
import { CELL, EDGE, Land } from '../../demos/million/land.ts'
import { sow } from '../../demos/million/sow.ts'

const land = new Land()

test('what is sown stands on the triangles of the land, and only where it grows', () => {
  const isOnTile = (x: number, z: number) => Math.min(x, z) > 100 * CELL - EDGE && Math.max(x, z) < 110 * CELL - EDGE
  const { count, positions } = sow(land, createRandom(1), {
    count: 333,
    sizes: [1, 1],
    density: (x, z) => Number(isOnTile(x, z)),
    colors: () => [[1, 1, 1, 1]],
  })
  const tile = createTriangleTree(land.tile(100, 100, 10))
  const hit = createTriangleHit()
  expect(count).toBe(333)
  for (let at = 0; at < positions.length; at += 3) {
    const origin = [positions[at], positions[at + 1] + 1, positions[at + 2]]
    expect(tile.closestHit({ origin, direction: [0, -1, 0] }, hit)).toBeTruthy()
    expect(hit.distance).toBeCloseTo(1, 3)
  }
})

test('the camera glides above the ground all the way round, until a key takes over', () => {
  const app = createApp({ capacity: 16 }).use(flyPlugin).use(debugDrawPlugin)
  onTestFinished(() => app.dispose())
  const { world } = app
  const camera = world.spawn(Camera())
  glide(app, camera)
  const quadrants = new Set()
  for (let second = 0; second < 300; second++) {
    app.step(1)
    const [x, y, z] = world.get(camera, Transform).position
    expect(y - Math.max(land.heightAt(x, z), 0)).toBeGreaterThan(3)
    quadrants.add(`${x > 0} ${z > 0}`)
  }
  expect(quadrants.size).toBe(4)

  app.input.press('KeyE')
  app.step()
  app.input.release('KeyE')
  const [x, , z] = world.get(camera, Transform).position
  app.step(1)
  expect(world.has(camera, FlyController)).toBe(true)
  expect(world.get(camera, Transform).position).toEqual([x, expect.any(Number), z])
})
