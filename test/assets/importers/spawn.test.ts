import { expect, test } from 'vitest'
import { lightAt, Marker, Mesh, sectorsPlugin, worldPosition } from '../../../index.ts'
import { createAssets, expectRejection, fileOf } from '../support.ts'
import { respellings, rounded } from './support.ts'
import { HOUSE } from './worlds.ts'

test.each([HOUSE, ...respellings(HOUSE)])('a world is known by its content, and spawns %#', async (text) => {
  const { app, world, assets } = createAssets()
  const scene = await assets.load(fileOf('level', text))
  scene.spawn(app)
  app.step(1 / 60)
  const sectors = app.service(sectorsPlugin)
  expect([sectors.cameraSector, sectors.seenCount, sectors.count]).toEqual([world.find('porch'), 2, 3])
  expect(scene.warnings).toHaveLength(1)
})

test('a G3D scene spawns its models, lights by its watts, and follows its tracks', async () => {
  const { app, world, assets } = createAssets()
  const text = `{ models = { rock = "rock.obj" }; entities = {
    moon = VisibleEntity { model = "rock"; track = transform(entity("earth"), orbit(1, 4)) };
    earth = MarkerEntity { frame = Point3(10, 0, 0); mass = 6 };
    sun = Light { type = "OMNI"; bulbPower = Power3(1000) } } }`
  assets.mount([fileOf('sky.Scene.Any', text), fileOf('rock.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n')])
  const scene = await assets.load('sky.Scene.Any')
  scene.spawn(app)
  app.step(1)
  expect(rounded(worldPosition(world, world.query(Mesh)[0], [0, 0, 0]))).toEqual([11, 0, 0])
  expect(world.get(world.find('earth'), Marker).keys).toEqual({ type: 'MarkerEntity', mass: 6 })
  expect(lightAt(world, [2, 0, 0])[0]).toBeCloseTo(1000 / (4 * Math.PI * 2 ** 2), 2)
})

test('a value that a component refuses fails the load', async () => {
  const { assets } = createAssets()
  const text = '{ entities = { eye = Camera { projection = { nearPlaneZ = -9; farPlaneZ = -1 } } } }'
  await expectRejection(
    assets.load(fileOf('a.Scene.Any', text)),
    'INVALID_ASSET',
    'a.Scene.Any',
    'line 1, column',
    '"far"',
  )
})
