import { expect, test } from 'vitest'
import { box, Camera, createApp, Mesh } from '../../../index.ts'
import { staticPlugin } from '../../../systems/static/plugin.ts'
import { constant, perlin, Terrain } from '../../../systems/terrain/index.ts'
import { expectError } from '../../support/errors.ts'
import { chunksOf, covers, createRig, HILLS } from './rig.ts'

const SCATTERS = [{ geometry: box(), density: 0.005, distance: 100 }]

/** Points all over the view distance that are under no chunk, or under two. */
function holes(chunks, x, z) {
  return Array.from({ length: 60 }, (_, at) => [x + 5 * at * Math.cos(at), z + 5 * at * Math.sin(at)]).filter(
    ([atX, atZ]) => chunks.filter((chunk) => covers(chunk, atX, atZ)).length !== 1,
  )
}

test('a 20 km flight has no holes, and holds memory flat', () => {
  const settings = { graph: perlin({ octaves: 1 }), cellSize: 4, water: true, scatters: SCATTERS }
  const { app, world, ground, moveTo } = createRig({ ...settings, viewDistance: 600, budget: 64 })
  const { scenery } = app.service(staticPlugin)
  const { geometry } = world.store(Mesh)
  const measure = () => [
    ground.stats.chunks,
    ground.stats.placements,
    geometry.values.length,
    scenery.rows.end,
    scenery.heap.floats.byteLength,
  ]
  ground.load()
  const entities = world.count()
  const peaks = [measure(), measure()]
  for (let metres = 0; metres <= 20_000; metres += 80) {
    const [x, z] = [metres * 0.8, metres * -0.6]
    moveTo(x, z)
    app.step()
    expect(holes(chunksOf(world), x, z)).toEqual([])
    const part = metres < 4000 ? 0 : 1
    peaks[part] = measure().map((amount, index) => Math.max(amount, peaks[part][index]))
  }
  expect(world.count()).toBe(entities)
  for (const [index, early] of peaks[0].entries()) expect(peaks[1][index]).toBeLessThanOrEqual(early * 1.2)
})

test('the ground under the camera comes first, and frames keep to the budget', () => {
  const { app, world, ground, moveTo } = createRig({ viewDistance: 600, budget: 4 })
  const seen = new Set()
  let frames = 0
  moveTo(200, 200)
  do {
    app.step()
    const chunks = chunksOf(world)
    if (frames++ === 0) expect(chunks.map((chunk) => covers(chunk, 200, 200))).toEqual([true])
    for (const { geometry } of chunks) seen.add(geometry)
    // One split, and its neighbours, may be owed.
    expect(seen.size).toBeLessThanOrEqual(frames * 4 + 16)
  } while (!ground.isLoaded)
  expect(chunksOf(world).find((chunk) => covers(chunk, 200, 200)).size).toBe(64)
})

test('work for a place that the camera has left is cancelled', () => {
  function framesToLoad(detour) {
    const { app, ground, moveTo } = createRig()
    if (detour) app.step()
    moveTo(9000, 0)
    let frames = 0
    for (; !ground.isLoaded; frames++) app.step()
    return frames
  }
  expect(framesToLoad(true)).toBe(framesToLoad(false))
})

test('a change is answered at once, and drawn all in one frame', () => {
  const { app, world, terrain, ground } = createRig({ graph: constant(0), budget: 60 })
  ground.load()
  const shown = []
  for (let frame = 1; frame < 8 || !ground.isLoaded; frame++) {
    if (frame < 8) world.set(terrain, Terrain, { graph: constant(frame), heightScale: 1 })
    expect(ground.heightAt(0, 0)).toBe(Math.min(frame, 7))
    app.step()
    const chunks = chunksOf(world)
    const heights = new Set(chunks.map(({ geometry }) => geometry.positions[1]))
    expect(holes(chunks, 0, 0)).toEqual([])
    expect(heights.size).toBe(1)
    expect(chunks.find((chunk) => covers(chunk, 0, 0)).size).toBe(64)
    shown.push(...heights)
  }
  // The first change is finished although others follow, and most of those are skipped.
  expect([...new Set(shown)].slice(0, 2)).toEqual([0, 1])
  expect(shown).not.toContain(2)
  expect(shown.at(-1)).toBe(7)
})

test('the ids that the game gets do not depend on how much has loaded', () => {
  const [slow, fast] = [1, 99].map((budget) => {
    const { app, world, moveTo } = createRig({ budget, scatters: SCATTERS })
    return [0, 90, 900].map((x) => {
      moveTo(x, 0)
      app.step()
      return world.ref(world.spawn())
    })
  })
  expect(slow).toEqual(fast)
})

test('despawning or removing it frees all, and pieces that others despawn come back', () => {
  const { app, world, terrain, ground } = createRig({ water: true, scatters: SCATTERS })
  ground.load()
  const meshes = world.count(Mesh)
  for (const piece of world.childrenOf(terrain)) world.despawn(piece)
  app.step()
  expect(world.count(Mesh)).toBe(meshes)

  world.remove(terrain, Terrain)
  app.step()
  expect(world.count()).toBe(2)
  world.add(terrain, Terrain(HILLS))
  app.step()
  expect(world.count(Mesh)).toBeGreaterThan(0)
  world.despawn(terrain)
  app.step()
  expect([world.count(), app.service(staticPlugin).scenery.tree.size]).toEqual([1, 0])
})

test('a world that is too small for its pieces says so once', () => {
  const app = createApp({ capacity: 20 })
  app.world.spawn(Camera())
  app.world.spawn(Terrain(HILLS))
  expectError(() => app.step(), 'CAPACITY_FULL', 'capacity')
  app.step()
  expect(app.world.count()).toBe(2)
})
