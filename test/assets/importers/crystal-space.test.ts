import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { importWorld } from '../../../assets/crystal-space/import-world.ts'
import { expectRejection } from '../support.ts'
import { allEntities, componentsOf, importWith, respellings, rounded } from './support.ts'
import { factory, HOUSE, mesh, plugin, portal, WALL, world } from './worlds.ts'

const read = (content, others = {}) => importWith(importWorld, { 'levels/one/world': world(content), ...others })
const inRoom = (content) => `<sector name="room">${content}</sector>`
const PIXEL = 'P3 1 1 255 1 2 3\n'

function normalOf(points, [a, b, c] = [0, 1, 2]) {
  const [p, q, r] = [a, b, c].map((corner) => points.slice(corner * 3, corner * 3 + 3))
  return rounded(vec3.normalize([], vec3.cross([], vec3.sub([], q, p), vec3.sub([], r, p))))
}

function place({ position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] }, point) {
  return rounded(vec3.add([], vec3.transformQuat([], vec3.mul([], point, scale), rotation), position))
}

test('a wall ahead of the start stays ahead, faces it, and keeps its left on the left', async () => {
  const { data } = await read(factory('wall', WALL + '<n z="-1"/>'.repeat(4)) + inRoom(mesh('m', 'wall')))
  const [{ positions, normals, uvs, indices }] = Object.values(data.geometries)
  expect(positions).toEqual([-1, 1, -2, 1, 1, -2, 1, -1, -2, -1, -1, -2])
  expect(uvs).toEqual([0, 0, 1, 0, 1, 1, 0, 1])
  expect([normals.slice(0, 3), normalOf(positions, indices), normalOf(positions, indices.slice(3))]).toEqual(
    new Array(3).fill([0, 0, 1]),
  )
  expect(place(componentsOf(data, 'start').Transform, [0, 0, -1])).toEqual([0, 0, -1])
})

// Where the file's point (1, 2, 3) goes by the format's own matrices, worked out on paper in its own space.
const QUARTER = Math.PI / 2
test.each([
  [`<rotx>${QUARTER}</rotx>`, [1, -3, 2]],
  [`<roty>${QUARTER}</roty>`, [-3, 2, 1]],
  [`<rotz>${QUARTER}</rotz>`, [-2, 1, 3]],
  [`<rotx>${QUARTER}</rotx><rotz>${QUARTER}</rotz>`, [-2, -3, 1]],
  [`<roty>${QUARTER}</roty><scale x="2" z="-1"/>`, [3, 2, 2]],
  ['<m11>0</m11><m13>-1</m13><m31>1</m31><m33>0</m33>', [-3, 2, 1]],
  ['<lookat><to x="5"/></lookat>', [3, 2, -1]],
])('the matrix %s', async (matrix, [x, y, z]) => {
  const move = `<move><matrix>${matrix}</matrix><v x="10" y="20" z="30"/></move>`
  const { data } = await read(factory('wall') + inRoom(mesh('m', 'wall', move)))
  expect(place(componentsOf(data, 'm').Transform, [1, 2, -3])).toEqual([x + 10, y + 20, -(z + 30)])
})

test('a portal faces the sector that it is in, and one that warps is closed', async () => {
  const { data, warnings } = await read(
    `${inRoom(portal('hall', 2))}<sector name="hall"><portals>${portal('room', 2, -1, '<mirror/>')}</portals></sector>`,
  )
  const [there, back] = ['to hall', 'to room'].map((name) => componentsOf(data, name).Portal)
  expect([there.points[2], normalOf(there.points), normalOf(back.points)]).toEqual([-2, [0, 0, 1], [0, 0, -1]])
  expect([there, back]).toMatchObject([{ to: 'hall', open: true, twoWay: false }, { open: false }])
  expect(warnings).toEqual(['Portals that mirror or warp are closed: "hall/to room".'])
})

test('a light falls off nearly in a line to its radius, and a spot shines where it looks', async () => {
  const { data } = await read(
    inRoom(`<light name="bulb"><center z="4"/><radius>8</radius><color red="2" green="1"/></light>
      <light name="spot"><type>spot</type><attenuation>realistic</attenuation><spotlightfalloff inner="15" outer="60"/>
      <move><matrix><lookat><to x="3" z="4"/></lookat></matrix></move></light>`),
  )
  const { Light, Transform } = componentsOf(data, 'bulb')
  expect([Transform.position, Light.color, Light.intensity]).toEqual([[0, 0, -4], [1, 0.5, 0], 2 * Math.PI])
  const [constant, , square] = Light.attenuation
  for (let d = 0; d <= 8; d += 0.5) {
    const share = (1 - (d / Light.range) ** 4) ** 2 / (constant + square * d * d)
    expect(Math.abs(share - (1 - d / 8))).toBeLessThan(0.1)
  }
  const spot = componentsOf(data, 'spot')
  expect(place(spot.Transform, [0, 0, -5])).toEqual([3, 0, -4])
  expect(spot.Light).toMatchObject({ angle: Math.PI / 3, hardness: 0.25, attenuation: [0, 0, 1] })
})

test('fog, cullers, nodes, keys and the start', async () => {
  const { data } = await read(`<sector name="a"><node name="b"/></sector>
    <sector name="b"><fog red="1" density="0.25"/><cullerp>crystalspace.culling.dynavis</cullerp>
      <node name="chest"><position x="1" z="2"/><key name="gold" value="7" kind="coin"/></node></sector>
    <start name="eye"><sector>b</sector><position y="1"/><forward x="1"/></start>`)
  expect(componentsOf(data, 'b').Sector).toEqual({
    culler: 'occlusion',
    fog: 'exponential',
    fogColor: [1, 0, 0],
    fogDensity: 0.25,
  })
  expect(componentsOf(data, 'a/b').Marker).toEqual({ keys: {} })
  expect(componentsOf(data, 'chest')).toEqual({
    Transform: { position: [1, 0, -2] },
    Marker: { keys: { gold: '7', 'gold.kind': 'coin' } },
  })
  const eye = componentsOf(data, 'eye')
  expect([eye.InSector.sector, place(eye.Transform, [0, 0, -1])]).toEqual(['b', [1, 1, 0]])
})

test('libraries, virtual paths, submeshes, lightmaps and mixing', async () => {
  const part = (name, corners) =>
    `<submesh name="${name}"><material>stone</material><indexbuffer>${corners.map((c) => `<e c0="${c}"/>`).join('')}</indexbuffer></submesh>`
  const baked = `<renderbuffer name="texture coordinate lightmap">${'<e c0="0.5" c1="0.25"/>'.repeat(4)}</renderbuffer>`
  const overrides = `<mixmode><alpha>0.25</alpha></mixmode>
    <submesh name="b"><shadervar name="tex lightmap" type="texture">baked</shadervar></submesh>`
  const { data, warnings } = await read(
    `<library path="/lib/kit" file="kit.lib"/><library>/lib/kit/kit.lib</library>
    <textures><texture name="baked" file="/lev/one/light.ppm"/></textures>${inRoom(mesh('m', 'wall', '', overrides))}`,
    {
      'levels/lib/kit/kit.lib': `<library><textures><texture name="t"><file>stone.ppm</file></texture></textures>
        <materials><material name="stone"><texture>t</texture></material></materials>
        ${factory('wall', WALL + baked + part('a', [0, 1, 2]) + part('b', [0, 2, 3]))}</library>`,
      'levels/lib/kit/stone.ppm': PIXEL,
      'levels/one/light.ppm': PIXEL,
    },
  )
  const [a, b] = allEntities(data).flatMap(({ components }) => components.Mesh ?? [])
  expect(warnings).toEqual([])
  expect(data.geometries[b.geometry]).toMatchObject({
    positions: [-1, 1, -2, 1, -1, -2, -1, -1, -2],
    uvs2: [0.5, 0.25, 0.5, 0.25, 0.5, 0.25],
  })
  expect(data.materials[a.material]).toMatchObject({ type: 'standard', blend: 'alpha', color: [1, 1, 1, 0.75] })
  expect(data.assets[data.materials[a.material].colorMap].url).toBe('../lib/kit/stone.ppm')
  expect(data.assets[data.materials[b.material].lightmaps[0].texture].url).toBe('../one/light.ppm')
})

test('a vast mesh that hides nothing is drawn behind all else', async () => {
  const meshes = mesh('a', 'vast', '<zfill/>') + mesh('b', 'vast') + mesh('c', 'wall', '<zfill/>')
  const { data } = await read(factory('vast', '<sphere radius="900"/>') + factory('wall') + inRoom(meshes))
  const used = allEntities(data).flatMap(({ components }) => components.Mesh ?? [])
  expect(used.map(({ material }) => data.materials[material].depth)).toEqual(['none', undefined, undefined])
})

test('a portal to nothing but sky gets a pane that faces its sector', async () => {
  const sky = (name, more = '') =>
    `<sector name="${name}">${mesh(name, 'wall', '<priority>sky</priority>')}${more}</sector>`
  const { data } = await read(
    factory('wall') + inRoom(portal('air', 2) + portal('yard', 3)) + sky('air') + sky('yard', mesh('shed', 'wall')),
  )
  const { geometry, material } = componentsOf(data, 'to air').Mesh
  const { positions, indices } = data.geometries[geometry]
  expect([indices.length, normalOf(positions, indices), data.materials[material].depth]).toEqual([
    6,
    [0, 0, 1],
    undefined,
  ])
  expect(componentsOf(data, 'to yard').Mesh).toBeUndefined()
})

test('what is left out is one warning for each kind', async () => {
  const sparks = [...'abcdef'].map((name) => `<meshobj name="${name}">${plugin('particles')}</meshobj>`).join('')
  const { warnings } = await read(
    `<library>gone.lib</library><sounds/>${factory('wall')}${inRoom(sparks + mesh('m', 'wal'))}`,
  )
  expect(warnings).toEqual([
    'Files were not found: "gone.lib".',
    'Elements that are not supported were left out: "sounds".',
    'Meshes of the kind particles were left out: "a", "b", "c", "d" and 2 more.',
    'No <meshfact> has these names: "wal (wall?)".',
  ])
})

test('a byte-order mark, CRLF and UTF-16 change nothing', async () => {
  const expected = await importWith(importWorld, { world: HOUSE })
  for (const text of respellings(HOUSE)) expect(await importWith(importWorld, { world: text })).toEqual(expected)
})

test.each([
  [inRoom('\n  <light><attenuation>linaer</attenuation></light>'), 'line 3, column 10', 'Did you mean "linear"?'],
  [inRoom('<node><position x="1,5"/></node>'), 'line 2', '"1,5"'],
  [factory('f', '<v/><t v1="0" v2="0" v3="4"/>') + inRoom(mesh('m', 'f')), 'vertex 4', 'only 1'],
  [inRoom('<portal><v/><sector>room</sector></portal>'), 'at least 3', '<portal>'],
  ['<library>a.lib</library>', 'includes itself', 'a.lib → b.lib → a.lib'],
])('refuses %s', async (content, ...words) => {
  const ring = {
    'a.lib': '<library><library>b.lib</library></library>',
    'b.lib': '<library><library>./a.lib</library></library>',
  }
  await expectRejection(read(content, ring), 'INVALID_ASSET', ...words)
})

test('refuses entities of a DOCTYPE, and nesting past its limit', async () => {
  const doctype = '<!DOCTYPE world [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><world>&b;</world>'
  await expectRejection(importWith(importWorld, { world: doctype }), 'INVALID_ASSET', 'not expanded')
  await expectRejection(read(inRoom('<meshobj>'.repeat(99) + '</meshobj>'.repeat(99))), 'LIMIT_EXCEEDED', 'nested')
})
