import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { importScene } from '../../../assets/g3d/import-scene.ts'
import { sampleTrack } from '../../../index.ts'
import { expectRejection } from '../support.ts'
import { componentsOf, importWith, respellings, rounded } from './support.ts'

const readText = (text, others = {}) => importWith(importScene, { 'a.Scene.Any': text, ...others })
const read = (entities, others = {}) => readText(`{ entities = {\n${entities}\n} }`, others)
const forwardOf = ({ rotation }) => rounded(vec3.transformQuat([], [0, 0, -1], rotation))

test.each([
  ['CFrame::fromXYZYPRDegrees(1, 2.0f, -3e0)', [1, 2, -3], [0, 0, -1]],
  ['CFrame::fromXYZYPRDegrees(0, 0, 0, 90, 30, 45)', [0, 0, 0], [-0.866, 0.5, 0]],
  ['CFrame::fromXYZYPRDegrees(inf, -inf, inf, 0, -90)', [0, 0, 0], [0, -1, 0]],
  ['Point3(4, 5, 6)', [4, 5, 6], [0, 0, -1]],
  ['CFrame(Matrix3(0, 0, 1, 0, 1, 0, -1, 0, 0), Vector3(1))', [1, 1, 1], [-1, 0, 0]],
  ['CFrame { rotation = Matrix3::fromAxisAngle(Vector3::unitX(), 1.5707963) }', [0, 0, 0], [0, 1, 0]],
])('the frame %s', async (frame, position, forward) => {
  const { Transform } = componentsOf((await read(`e = MarkerEntity { frame = ${frame} }`)).data, 'e')
  expect([Transform.position, forwardOf(Transform)]).toEqual([position, forward])
})

test('lights and cameras', async () => {
  const { data } = await read(`
    bulb = Light { type = "OMNI"; bulbPower = Power3(${8 * Math.PI}, ${4 * Math.PI}, 0); castsShadows = false; };
    sun = Light { type = "DIRECTIONAL"; biradiance = Biradiance3::fromARGB(0x336600); };
    beam = Light { type = "SPOT"; spotHalfAngleDegrees = 30; spotSquare = true; enabled = false; };
    wide = Camera { projection = Projection { fovDegrees = 90; farPlaneZ = -inf } };
    camera = Camera { projection = Projection { fovDegrees = 45; fovDirection = "VERTICAL"; nearPlaneZ = -0.5 } };`)
  expect(componentsOf(data, 'bulb').Light).toMatchObject({
    type: 'point',
    color: [1, 0.5, 0],
    intensity: 2,
    shadows: false,
  })
  expect(componentsOf(data, 'sun').Light).toEqual({
    type: 'directional',
    color: [0.5, 1, 0],
    intensity: 0.4,
    shadows: true,
  })
  expect(componentsOf(data, 'beam').Light).toMatchObject({ angle: Math.PI / 6, beam: 'rectangle', intensity: 0 })
  expect(componentsOf(data, 'camera').Camera).toMatchObject({ fov: Math.PI / 4, near: 0.5, active: true })
  const wide = componentsOf(data, 'wide').Camera
  expect([Math.tan(wide.fov / 2), wide.active]).toEqual([expect.closeTo(9 / 16), false])
})

const SPLINE = 'PhysicsFrameSpline { control = (Point3(0, 0, 0), Point3(4, 0, 0), Point3(4, 4, 0)); time = (0, 1, 3);'
test.each([
  ['orbit(2, 8)', 2, [2, 0, 0], [-1, 0, 0]],
  ['timeShift(orbit(2, 8), 2)', 2, [0, 0, -2], [0, 0, 1]],
  ['lookAt(Point3(0, 3, 4), Point3(0, 0, 0))', 0, [0, 3, 4], [0, -0.6, -0.8]],
  ['transform(CFrame::fromXYZYPRDegrees(1, 0, 0, 90), Point3(0, 0, 5))', 0, [6, 0, 0], [-1, 0, 0]],
  ['with({ o = orbit(2, 8) }, combine(o, Point3(7, 0, 0)))', 2, [7, 0, 0], [-1, 0, 0]],
  [`${SPLINE} finalInterval = 5 }`, 9, [4, 0, 0], [0, 0, -1]],
  [`${SPLINE} }`, 7.5, [4, 4, 0], [0, 0, -1]],
  [`${SPLINE} extrapolationMode = CLAMP }`, 9, [4, 4, 0], [0, 0, -1]],
])('the track %s', async (track, time, position, forward) => {
  const { data } = await read(`e = MarkerEntity { track = ${track} }`)
  const pose = sampleTrack(data.tracks[componentsOf(data, 'e').Track.data], time)
  expect([rounded(pose.position), forwardOf(pose)]).toEqual([position, forward])
})

const SCENE = `/* A yard. */ {
  models = {
    rock = #include("parts/rock.Any"); // beside its mesh
    lost = #include("lost.Any");
    old = "old.ifs";
  };
  entities = {
    rock = VisibleEntity { model = "rock", },
    player = PlayerEntity { model = "old"; health = 3; "full name" = "Ann"; },
  };
}`
const PARTS = {
  'parts/rock.Any': 'ArticulatedModel::Specification { filename = "rock.obj"; scale = 0.5; }',
  'parts/rock.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
}

test('includes, models, markers and warnings', async () => {
  const { data, warnings } = await readText(SCENE, PARTS)
  expect(data.assets).toEqual({ rock: 'parts/rock.obj' })
  expect(data.entities[0].children).toEqual([{ prefab: 'rock', components: { Transform: { scale: [0.5, 0.5, 0.5] } } }])
  expect(componentsOf(data, 'player').Marker.keys).toEqual({
    type: 'PlayerEntity',
    model: 'old',
    health: 3,
    'full name': 'Ann',
  })
  expect(warnings).toEqual([
    'Files were not found: "lost.Any".',
    'Models that are not glTF, OBJ or Collada were left out: "old.ifs".',
    'Entities of other types became markers: "PlayerEntity".',
  ])
})

test('a byte-order mark, CRLF and UTF-16 change nothing', async () => {
  const expected = await readText(SCENE, PARTS)
  for (const text of respellings(SCENE)) expect(await readText(text, PARTS)).toEqual(expected)
})

test('a file that is cut short anywhere is refused', async () => {
  const text = '{ entities = { e = Light { frame = CFrame::fromXYZYPRDegrees(1, 2, 3); type = "OMNI" } } }'
  for (let length = 1; length < text.length; length += 3)
    await expectRejection(readText(text.slice(0, length)), 'INVALID_ASSET', 'line 1')
})

test.each([
  ['e = Light { type = "OMMI" }', 'line 2, column 20', 'Did you mean "OMNI"?'],
  ['e = Camera { track = orbt(1, 2) }', 'line 2, column 22', 'Did you mean "orbit"?'],
  ['e = Camera { frame = Point3(1, nan, 3) }', 'column 32', 'a finite number'],
  ['e = Camera { a = 1 b = 2 }', 'line 2', 'column 20'],
  ['e = VisibleEntity { model = "car" }', 'column 29', 'no model "car"'],
  ['e = #include("b.Any")', 'includes itself', 'b.Any → b.Any'],
])('refuses %s', async (entities, ...words) => {
  await expectRejection(read(entities, { 'b.Any': '[#include("./b.Any")]' }), 'INVALID_ASSET', ...words)
})

test('refuses nesting and tracks past their limits', async () => {
  await expectRejection(readText('('.repeat(100_000)), 'LIMIT_EXCEEDED', 'nested')
  const doubling = `${'with({ a = transform(a, a) }, '.repeat(40)}a${')'.repeat(40)}`
  await expectRejection(
    read(`e = Camera { track = with({ a = orbit(1, 1) }, ${doubling}) }`),
    'LIMIT_EXCEEDED',
    'parts',
  )
})
