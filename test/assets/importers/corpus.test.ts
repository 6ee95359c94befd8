import { join } from 'node:path'
import { vec3 } from 'gl-matrix'
import { describe, expect, test } from 'vitest'
import {
  Camera,
  InSector,
  Light,
  lookAt,
  Name,
  Portal,
  Sector,
  sectorsPlugin,
  Transform,
  worldPosition,
} from '../../../index.ts'
import { CORPUS, HAS_CORPUS } from '../corpus.ts'
import { createAssets } from '../support.ts'

async function spawn(path) {
  const { app, world, assets } = createAssets()
  const scene = await assets.load(join(CORPUS, path))
  scene.spawn(app)
  app.step(1 / 60)
  return { app, world, scene }
}

describe.skipIf(!HAS_CORPUS)('the corpus', () => {
  test.each([
    ['world/cornell/world', 1, 4],
    ['world/stenciltest/world', 1, 3],
    ['world/simplelights/world', 1, 3],
    ['any/test.Scene.Any', 0, 1],
    ['any/space.Scene.Any', 0, 2],
    ['any/realTimeRayTrace.Scene.Any', 0, 3],
  ])('%s has %i sectors and %i lights', async (path, sectors, lights) => {
    const { world } = await spawn(path)
    expect([world.count(Sector), world.count(Light), world.count(Camera)]).toEqual([sectors, lights, 1])
  })

  test('a camera passes each open portal of flarge into its sector, and sees few sectors', async () => {
    const { app, world, scene } = await spawn('world/flarge/world')
    expect([world.count(Sector), world.count(Portal)]).toEqual([64, 187])
    expect(scene.warnings.filter((warning) => /not found|has these names/.test(warning))).toEqual([])
    const sectors = app.service(sectorsPlugin)
    const [camera] = world.query(Camera)
    const here = () => world.get(sectors.cameraSector, Name).value
    const seen = []
    function walk(to, steps) {
      const from = worldPosition(world, camera, [0, 0, 0])
      lookAt(world, camera, to)
      return Array.from({ length: steps }, (_, step) => {
        world.set(camera, Transform, { position: vec3.lerp([], from, to, (step + 1) / steps) })
        app.step(1 / 60)
        seen.push(sectors.seenCount)
        return here()
      })
    }

    // From the start, straight through two doorways, and back.
    const route = [...walk([-0.5, 0, -1], 5), ...walk([-0.5, 0, -10], 60), ...walk([-0.5, 0, 0], 60)]
    expect(route.filter((name, index) => name !== route[index - 1])).toEqual([
      'room',
      'test2',
      'doorway',
      'large',
      'doorway',
      'test2',
      'room',
    ])

    const astray = []
    const open = world.query(Portal).filter((portal) => world.get(portal, Portal).open)
    for (const portal of open) {
      const { points, to } = world.get(portal, Portal)
      const [a, b, c] = [0, 3, 6].map((at) => points.slice(at, at + 3))
      const normal = vec3.normalize([], vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a)))
      const middle = vec3.lerp([], a, c, 0.5)
      world.remove(camera, InSector)
      world.set(camera, Transform, { position: vec3.scaleAndAdd([], middle, normal, 0.02) })
      world.add(camera, InSector({ sector: sectors.of(portal) }))
      app.step(1 / 60)
      if (walk(vec3.scaleAndAdd([], middle, normal, -0.02), 3).at(-1) !== world.get(to, Name).value)
        astray.push(world.get(portal, Name).value)
    }
    expect([open.length, astray]).toEqual([180, []])
    seen.sort((a, b) => a - b)
    // Each of these views is through a doorway, where most can be seen.
    expect(seen[seen.length >> 1]).toBeLessThan(64 / 10)
    expect(seen.at(-1)).toBeLessThan(64 / 2)
  }, 30_000)
})
