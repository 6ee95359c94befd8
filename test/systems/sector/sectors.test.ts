import { expect, test } from 'vitest'
import { debugDrawPlugin } from '../../../app/devtools/index.ts'
import {
  box,
  Camera,
  createApp,
  createPlacements,
  Emitter,
  Environment,
  InSector,
  Light,
  Mesh,
  Occluder,
  Occlusion,
  Portal,
  particlesPlugin,
  Scatter,
  Sector,
  Static,
  sectorsPlugin,
  Transform,
} from '../../../index.ts'
import { LightGatherer } from '../../../systems/light/gather.ts'
import { SurroundingsReader } from '../../../systems/light/surroundings.ts'
import { castersOf, drawnEntities } from '../../support/draw-list.ts'
import { expectError } from '../../support/errors.ts'
import { rectangle, spawnUnder } from './maze.ts'

/** Rooms in a row down -Z, 10 metres each way, with doors 2 wide at z = -5, -15 and so on. The camera is at 0. */
function createRow(count = 3, parts = [Static]) {
  const app = createApp({ capacity: 512 })
  const { world } = app
  const rooms = Array.from({ length: count }, (_, index) =>
    world.spawn(Transform({ position: [0, 0, index * -10] }), Sector, ...parts),
  )
  const add = (room, position, ...more) => spawnUnder(world, rooms[room], Transform({ position }), ...more)
  const cube = Mesh({ geometry: box() })
  const shells = rooms.map((room) => spawnUnder(world, room, Transform({ scale: [10, 10, 10] }), cube))
  const doors = rooms
    .slice(1)
    .map((to, index) => add(index, [0, 0, -5], Portal({ to, points: rectangle(-1, 1, -1, 1) })))
  const camera = world.spawn(Camera, InSector)
  const moveTo = (entity, position) => world.set(entity, Transform, { position })
  const shows = (entity) => drawnEntities(app).includes(entity)
  const changes = []
  app.events.on('sector.change', ({ entity, from, to }) => void (entity !== camera && changes.push([from, to])))
  return {
    app,
    world,
    rooms,
    shells,
    doors,
    camera,
    add,
    cube,
    moveTo,
    shows,
    changes,
    sectors: app.service(sectorsPlugin),
  }
}

test.each([[[Static]], [[]]])('each portal narrows the view, and they close and move', (parts) => {
  const { app, world, rooms, doors, add, cube, moveTo, shows, sectors } = createRow(3, parts)
  const [ahead, aside] = [add(2, [0, 0, 0], cube), add(2, [3.5, 0, 0], cube)]
  const unowned = world.spawn(Transform({ position: [3.5, 0, -20] }), cube)
  expect([ahead, aside, unowned].map(shows)).toEqual([true, false, true])
  moveTo(doors[1], [2.5, 0, -5])
  expect([ahead, aside].map(shows)).toEqual([false, true])
  world.set(doors[0], Portal, { open: false })
  expect(shows(aside)).toBe(false)
  expect([sectors.count, sectors.seenCount, sectors.cameraSector]).toEqual([3, 1, rooms[0]])
  expect(rooms.map((room) => sectors.isSeen(room))).toEqual([true, false, false])
  expect(castersOf(app).map(({ entity }) => entity)).toContain(aside)
  sectors.culling = false
  expect([shows(aside), sectors.seenCount]).toEqual([true, 3])
})

test('membership follows the hierarchy, InSector and despawning', () => {
  const { world, rooms, doors, add, cube, shows, sectors } = createRow()
  world.set(doors[0], Portal, { open: false })
  const crate = add(1, [0, 0, -2], cube)
  const grass = add(1, [0, 0, 0], cube, Scatter({ placements: createPlacements({ positions: [0, 0, 0, 1, 0, 0] }) }))
  expect([shows(crate), shows(grass), sectors.of(crate)]).toEqual([false, false, rooms[1]])
  world.add(crate, InSector({ sector: rooms[0] }))
  expect(shows(crate)).toBe(true)
  world.remove(crate, InSector)
  expect(shows(crate)).toBe(false)
  world.setParent(crate, null)
  expect([shows(crate), sectors.of(crate)]).toEqual([true, null])
  world.remove(rooms[1], Sector)
  expect(shows(grass)).toBe(true)
  world.despawn(rooms[0])
  expect([shows(grass), sectors.count, sectors.cameraSector]).toEqual([true, 1, null])
})

test('what pokes through a portal is drawn though its own sector is not seen', () => {
  const { world, rooms, doors, cube, moveTo, shows } = createRow()
  world.set(doors[0], Portal, { open: false })
  const knight = world.spawn(Transform({ position: [0, 0, -5.3] }), cube, InSector({ sector: rooms[1] }))
  const lance = spawnUnder(world, knight, Transform({ position: [0, 0, 4] }), cube)
  expect(shows(knight)).toBe(true)
  moveTo(knight, [0, 0, -7])
  expect([knight, lance].map(shows)).toEqual([false, true])
})

test('a move may cross many portals, open or closed, but a wall or a teleport crosses none', () => {
  const { app, world, rooms, doors, moveTo, changes } = createRow(5)
  world.set(doors[1], Portal, { open: false })
  const bullet = world.spawn(InSector)
  for (const position of [
    [0, 0, 0],
    [0, 0, -5],
    [0, 0, -41],
    [9, 0, -30],
  ]) {
    moveTo(bullet, position)
    app.step()
  }
  moveTo(bullet, [0, 0, -20])
  world.set(bullet, InSector, { sector: rooms[2] })
  app.step()
  moveTo(bullet, [4, 0, -10])
  world.add(bullet, InSector)
  app.step()
  expect(changes).toEqual([
    [null, rooms[0]],
    [rooms[0], rooms[4]],
    [rooms[4], rooms[2]],
    [null, rooms[1]],
  ])
})

test('the fields alone carry a journey on, in a world without a camera', () => {
  const first = createRow()
  const walker = first.world.spawn(Transform({ position: [0, 0, -4] }), InSector)
  first.app.step()
  const second = createRow()
  second.world.remove(second.camera, Camera)
  const copy = second.world.spawn(Transform({ position: [0, 0, -16] }), InSector(first.world.get(walker, InSector)))
  first.moveTo(walker, [0, 0, -16])
  for (const { app } of [first, second]) app.step()
  expect(second.world.get(copy, InSector)).toEqual(first.world.get(walker, InSector))
  expect(second.changes).toEqual([[second.rooms[0], second.rooms[2]]])
})

test('a camera sees from its new sector before the next fixed step', () => {
  const { app, rooms, camera, moveTo, sectors } = createRow()
  app.step()
  moveTo(camera, [0, 0, -7])
  app.step(0)
  expect([sectors.of(camera), sectors.cameraSector, sectors.seenCount]).toEqual([rooms[0], rooms[1], 2])
})

test('sectors that sail past something take it in', () => {
  const { app, world, rooms, sectors } = createRow(2, [])
  const buoy = world.spawn(InSector)
  app.step()
  for (const room of rooms) world.store(Transform).position.z[room] += 8
  app.step()
  expect([sectors.of(buoy), sectors.at([0, 0, 8]), sectors.at([0, 0, -8])]).toEqual([rooms[1], rooms[0], null])
})

test('a dense tangle of portals ends, and loses no sector', () => {
  const { app, rooms, add, sectors } = createRow(20)
  for (let index = 0; index < 400; index++) {
    const [x, y] = [app.random.range(-2, 2), app.random.range(-2, 2)]
    const from = index % 20
    add(
      from,
      [x, y, from * 10 - 6],
      Portal({ to: rooms[Math.floor(index / 20)], points: rectangle(-0.3, 0.3, -0.3, 0.3) }),
    )
  }
  app.step()
  expect(rooms.filter((room) => sectors.isSeen(room))).toEqual(rooms)
})

test('lights are gathered if they reach what is seen through open portals', () => {
  const { app, world, doors, add } = createRow()
  const lights = new LightGatherer()
  const gather = () => {
    app.step()
    lights.update(world, 1, app.view.planes, app.log, app.view.partition)
    return [lights.lamps.count, lights.suns.count]
  }
  world.set(doors[0], Portal, { points: rectangle(4, 5, -1, 1) })
  app.view.width = app.view.height
  add(1, [4, 0, 3], Light({ type: 'point', range: 6 }))
  add(2, [0, 0, 0], Light({ type: 'point', range: 4 }))
  add(2, [0, 0, 0], Light({ type: 'directional' }))
  expect([gather(), app.service(sectorsPlugin).seenCount]).toEqual([[1, 1], 1])
  world.set(doors[0], Portal, { open: false })
  expect(gather()).toEqual([0, 0])
})

test('particles of an unseen sector are not drawn', () => {
  const { app, world, doors, add } = createRow(3, [])
  add(2, [0, 0, 0], Emitter)
  for (let frame = 0; frame < 30; frame++) app.step()
  expect(app.service(particlesPlugin).visible).toBeGreaterThan(0)
  world.set(doors[0], Portal, { open: false })
  app.step()
  expect(app.service(particlesPlugin).visible).toBe(0)
})

test('occluders count only in sectors that choose them', () => {
  const { world, rooms, add, cube, shows } = createRow()
  world.set(add(0, [0, 0, -3], cube, Occluder), Transform, { scale: [4, 4, 0.2] })
  const hidden = add(1, [0, 0, 0], cube)
  expect([shows(hidden), world.resource(Occlusion).occluders]).toEqual([true, 0])
  world.set(rooms[0], Sector, { culler: 'occlusion' })
  expect(shows(hidden)).toBe(false)
})

test.each(['none', 'linear', 'exponential'])('fog turns into the %s kind without a jump', (kind) => {
  const { app, world, rooms, camera, moveTo } = createRow()
  world.add(camera, Environment)
  world.set(rooms[0], Sector, { fog: 'exponential', fogDensity: 0.1 })
  world.set(rooms[1], Sector, { fog: kind, fogDensity: 0.02, fogNear: 0, fogFar: 20 })
  const air = new SurroundingsReader(world)
  const clearness = Array.from({ length: 301 }, (_, step) => {
    moveTo(camera, [0, 0, -3.5 - step / 100])
    app.step()
    air.update(world)
    app.view.partition.befog(air)
    const [near, far, density] = air.fogShape
    return [1, (far - 10) / (far - near), Math.exp(-10 * density)][air.fog]
  })
  expect(clearness[0]).toBeCloseTo(Math.exp(-1))
  expect(clearness[300]).toBeCloseTo({ none: 1, linear: 0.5, exponential: Math.exp(-0.2) }[kind])
  expect(Math.max(...clearness.slice(1).map((value, step) => Math.abs(value - clearness[step])))).toBeLessThan(0.01)
})

test('the debug tools freeze portal culling, turn it off, and draw portals', () => {
  const { app, camera, add, cube, moveTo, shows } = createRow()
  const aside = add(2, [3.5, 0, 0], cube)
  const debug = app.use(debugDrawPlugin).service(debugDrawPlugin)
  Object.assign(debug.switches, { freezeCulling: true, portals: true })
  app.step()
  expect(debug.lineCount).toBe(8)
  moveTo(camera, [0, 0, -14.5])
  expect(shows(aside)).toBe(false)
  debug.switches.culling = false
  expect(shows(aside)).toBe(true)
})

test('bad portals and points are refused', () => {
  const { world, sectors } = createRow()
  const refuse = (points, ...words) => expectError(() => world.spawn(Portal({ points })), 'INVALID_VALUE', ...words)
  refuse([0, 0, 0, 1, 0, 0], '3 to 64')
  refuse([0, 0, 0, 1, 0, 0, 2, 0, 0], 'no area')
  refuse([0, 0, 0, 2, 0, 0, 0.5, 0.5, 0, 0, 2, 0], 'convex')
  refuse([0, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 0], 'flat')
  refuse([[0, 0, 0]], 'a list of numbers')
  expectError(() => world.spawn(Sector({ fogFar: 1 })), 'INVALID_VALUE', 'fogFar')
  expectError(() => sectors.at([0, Number.NaN, 0]), 'INVALID_ARGUMENT', 'sectors.at')
})
