import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Camera, createApp, InSector, lookAt, Mesh, sectorsPlugin, sphere, Transform } from '../../../index.ts'
import { drawnEntities } from '../../support/draw-list.ts'
import { buildMaze, CELL } from './maze.ts'

/** Balls that keep within their cells, and moving ones that lie across doors. */
function furnish(world, maze) {
  const geometry = sphere({ radius: 1 })
  const balls = []
  const addBall = (position, radius, ...parts) => {
    const entity = world.spawn(Transform({ position, scale: [radius, radius, radius] }), Mesh({ geometry }), ...parts)
    balls.push({ entity, position, radius })
    return entity
  }
  while (balls.length < 300) {
    const position = maze.anywhere()
    if ([0, 2].some((axis) => Math.abs((position[axis] % CELL) - CELL / 2) > 1.7)) continue
    if (balls.length % 3 === 0) addBall(position, 0.25, InSector)
    else world.setParent(addBall(position, 0.25), maze.sectorOf(position))
  }
  for (const { middle } of maze.doors)
    addBall(
      middle.map((part) => part + maze.between(-0.15, 0.15)),
      0.25,
      InSector,
    )
  return balls
}

function ballsHit(view, maze, balls) {
  const hit = new Set()
  const offset = vec3.create()
  for (let ray = 0; ray < 250; ray++) {
    const { origin, direction } = view.rayThrough(maze.between(0, view.width), maze.between(0, view.height))
    const start = view.projection[15] ? origin : view.position
    const reach = maze.reach(start, direction) - vec3.distance(start, origin)
    for (const { entity, position, radius } of balls) {
      const along = vec3.dot(vec3.subtract(offset, position, origin), direction)
      const half = Math.sqrt(radius ** 2 - vec3.squaredLength(offset) + along ** 2)
      if (along + half > 0 && along - half < reach && reach > 0) hit.add(entity)
    }
  }
  return [...hit]
}

test.each([
  ['a camera with InSector', 1, {}, {}, true, 0.4],
  ['a camera without', 2, {}, {}, false, 0.4],
  ['sectors that are not static', 3, { isStatic: false }, {}, true, 0.4],
  ['every door open, and so many loops', 4, { doorShare: 1, closedShare: 0 }, { fov: 2 }, true, 0.5],
  ['an orthographic camera', 5, {}, { projection: 'orthographic', height: 0.5 }, true, 0.8],
])('%s: what rays hit is drawn, and much else is not', (_, seed, options, lens, isFollowed, mostDrawn) => {
  const app = createApp({ capacity: 2048 })
  const { world, view } = app
  const maze = buildMaze(world, seed, options)
  const balls = furnish(world, maze)
  const camera = world.spawn(Camera(lens))
  const sectors = app.service(sectorsPlugin)
  const totals = { hit: 0, culled: 0, unculled: 0 }
  for (let trial = 0; trial < 30; trial++) {
    const door = maze.doors[trial % maze.doors.length]
    const offset = [1e-7, -1e-5, 0.05, -0.12, 0.3][trial % 5]
    const position =
      trial % 2 ? maze.anywhere() : door.middle.map((part, axis) => part + (axis === door.axis ? offset : 0))
    world.set(camera, Transform, { position })
    lookAt(world, camera, maze.anywhere())
    if (isFollowed) world.add(camera, InSector)
    sectors.culling = true
    const drawn = new Set(drawnEntities(app))
    // Floats may have rounded the eye to the other side of a closed door.
    const hit = trial % 2 || door.open ? ballsHit(view, maze, balls) : []
    expect(
      hit.filter((entity) => !drawn.has(entity)),
      `trial ${trial}`,
    ).toEqual([])
    totals.hit += hit.length
    totals.culled += drawn.size
    sectors.culling = false
    totals.unculled += drawnEntities(app).length
  }
  expect(totals.hit).toBeGreaterThan(20)
  expect(totals.culled).toBeLessThan(totals.unculled * mostDrawn)
})

test('moves of any length through doors end in the right sector', () => {
  const app = createApp({ capacity: 2048 })
  const { world } = app
  const maze = buildMaze(world, 6, { doorShare: 1, closedShare: 0 })
  let position = maze.anywhere()
  const walker = world.spawn(Transform({ position }), InSector)
  let longMoves = 0
  app.step()
  for (let move = 0; move < 3000; move++) {
    const direction = vec3.normalize([], vec3.subtract([], maze.anywhere(), position))
    const distance = maze.reach(position, direction) * maze.between(0.3, 0.95)
    position = vec3.scaleAndAdd([], position, direction, distance)
    if (distance > 2 * CELL) longMoves++
    world.set(walker, Transform, { position })
    app.step()
    const isInDoor = [0, 2].some((axis) => Math.abs((position[axis] % CELL) - CELL / 2) > CELL / 2 - 1e-3)
    if (!isInDoor) expect(world.get(walker, InSector).sector, `move ${move}`).toBe(maze.sectorOf(position))
  }
  expect(longMoves).toBeGreaterThan(10)
})
