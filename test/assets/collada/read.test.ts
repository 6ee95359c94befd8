import { mat4, vec3 } from 'gl-matrix'
import { describe, expect, test, vi } from 'vitest'
import { readCollada } from '../../../assets/collada/read-collada.ts'
import { measureModel } from '../../../assets/model/measure.ts'
import { createTexture } from '../../../render/texture.ts'
import { createAssets, fileOf } from '../support.ts'
import {
  animation,
  bind,
  dae,
  effect,
  expectNear,
  geometry,
  IDENTITY,
  input,
  load,
  matricesAt,
  meshFile,
  moved,
  SHOW,
  skin,
  skinnedCorners,
  source,
  TRIANGLE,
  VERTEX,
} from './build.ts'

const meshOf = (model) => model.data.nodes.find((node) => node.meshes).meshes[0]

describe('meshes', () => {
  const L_SHAPE = [2, 1, 0, 1, 1, 0, 1, 2, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0]
  const FRAME = [0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0, 1, 1, 0, 1, 2, 0, 2, 2, 0, 2, 1, 0]

  test.each([
    ['triangles', '<p>0 1 2 0 2 3</p>', undefined, 2, 1],
    ['polylist', '<vcount>6 2</vcount><p>0 1 2 3 4 5 0 1</p>', L_SHAPE, 4, 3],
    ['polygons', '<p>0 1 2</p><ph><p>0 1 2 3</p><h>4 5 6 7</h></ph>', FRAME, 9, 8 + 15],
    ['tristrips', '<p>0 1 3 2 2</p>', undefined, 2, 1],
    ['trifans', '<p>0 1 2 3</p><p>0 1 2</p>', undefined, 3, 1.5],
  ])('%s cover their area and face the front', async (kind, body, positions, triangles, area) => {
    const model = await load(meshFile(`<${kind}>${VERTEX}${body}</${kind}>`, positions))
    expect(measureModel(model)).toMatchObject({ triangles, surfaceArea: expect.closeTo(area) })
    const { indices, positions: points } = meshOf(model).geometry
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => points.subarray(indices[at + corner] * 3))
      expect(vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a))[2]).toBeGreaterThan(0)
    }
  })

  test.each([
    ['lines', '<p>0 1 2 3</p>', [0, 1, 2, 3]],
    ['linestrips', '<p>0 1 2</p><p>3 0</p>', [0, 1, 1, 2, 3, 0]],
  ])('%s are unlit lines', async (kind, body, indices) => {
    const { geometry, material } = meshOf(await load(meshFile(`<${kind}>${VERTEX}${body}</${kind}>`)))
    expect([geometry.topology, [...geometry.indices], material.pipeline.defines.LIT]).toEqual(['lines', indices, false])
  })

  test('corners share a vertex when all the indexes that are used agree', async () => {
    const sources = source('n', [0, 0, 2, 0, 0, 0], 3) + source('c', [1, 0.5, 0], 3) + source('t', [0.25, 0.75], 2)
    const inputs = [
      ['NORMAL', 'n', 1],
      ['COLOR', 'c', 2],
      ['TEXCOORD', 'p', 0, 5],
      ['TEXCOORD', 't', 2, 1],
      ['TEXTANGENT', 'n', 3],
    ]
    const corners = '0 0 0 0  1 0 0 0  2 0 0 0  0 0 0 1  2 1 0 0  3 0 0 0'
    const body = `${sources}<triangles>${VERTEX}${inputs.map((each) => input(...each)).join('')}<p>${corners}</p></triangles>`
    const { geometry, material } = meshOf(await load(meshFile(body)))
    const fiveTimes = (values) => Array(5).fill(values).flat()
    expect([...geometry.indices]).toEqual([0, 1, 2, 0, 3, 4])
    expectNear(geometry.normals, fiveTimes([0, 0, 1]))
    expectNear(geometry.colors, fiveTimes([1, 0.5, 0, 1]))
    expectNear(geometry.uvs, fiveTimes([0.25, 0.25]))
    expectNear(geometry.uvs2, [0, 1, 1, 1, 1, 0, 1, 0, 0, 0])
    expect(material.pipeline.defines.FLAT_SHADING).toBe(false)
  })

  test('an accessor has an offset, a stride and gaps, and a mesh without normals is flat', async () => {
    const accessor =
      '<accessor count="3" offset="1" stride="5"><param name="X"/><param/><param name="Y"/><param name="Z"/></accessor>'
    const text = meshFile(TRIANGLE, [9, 1, 9, 2, 3, 9, 4, 9, 5, 6, 9, 7, 9, 8, 0]).replace(/<accessor.*?>/, accessor)
    const { geometry, material } = meshOf(await load(text))
    expectNear(geometry.positions, [1, 2, 3, 4, 5, 6, 7, 8, 0])
    expect(material.pipeline.defines.FLAT_SHADING).toBe(true)
  })
})

describe('materials', () => {
  const color = (name, value, more = '') => `<${name} ${more}><color>${value}</color></${name}>`
  const float = (name, value) => `<${name}><float>${value}</float></${name}>`
  const painted = (libraries, inputs, asset) =>
    dae(libraries, `<node><instance_geometry url="#g">${bind(inputs)}</instance_geometry></node>`, asset)
  const materialOf = async (shading, params, asset) =>
    meshOf(await load(painted(geometry() + effect(shading, params), '', asset))).material

  test.each([
    ['lambert', 1],
    ['blinn', 0.5],
    ['phong', (2 / 122) ** 0.25],
  ])('%s gives colour, glow and roughness', async (kind, roughness) => {
    const terms = color('emission', '0 0.5 0 1') + color('specular', '1 1 1 1') + float('shininess', 30)
    const params = '<newparam sid="tint"><float4>0.1 0.2 0.3 1</float4></newparam>'
    const { row } = await materialOf(`<${kind}>${terms}<diffuse><param ref="tint"/></diffuse></${kind}>`, params)
    expectNear([...row.subarray(0, 7), row[9]], [0.1, 0.2, 0.3, 1, 0, 0.5, 0, roughness])
  })

  test('constant is unlit, and an extra makes it double-sided', async () => {
    const extra = '<extra><technique profile="GOOGLEEARTH"><double_sided>1</double_sided></technique></extra>'
    const { row, pipeline } = await materialOf(`<constant>${color('emission', '1 0.5 0 1')}</constant>${extra}`)
    expectNear(row.subarray(0, 7), [1, 0.5, 0, 1, 0, 0, 0])
    expect(pipeline).toMatchObject({ doubleSided: true, defines: { LIT: false } })
  })

  test.each([
    ['A_ONE', 0.5, 0.4],
    ['A_ZERO', 0.5, 0.6],
    ['RGB_ONE', 0.5, 0.1],
    ['RGB_ZERO', 0.5, 0.9],
    ['RGB_ZERO', 0, 1],
    ['A_ONE', 0, 1],
    ['A_ONE', 0.25, 0.6, 'Google SketchUp 6.4.112'],
  ])('%s with a transparency of %d has an alpha of %d', async (mode, amount, alpha, tool = '') => {
    const terms = color('transparent', '0.2 0.2 0.2 0.8', `opaque="${mode}"`) + float('transparency', amount)
    const asset = `<contributor><authoring_tool>${tool}</authoring_tool></contributor>`
    const { row, pipeline } = await materialOf(`<lambert>${terms}</lambert>`, '', asset)
    expect([row[3], pipeline.castsShadow]).toEqual([expect.closeTo(alpha, 5), alpha === 1])
  })

  const map = (name, id) => `<${name}><texture texture="${id}" texcoord="UV"/></${name}>`
  const image = (body) => `<library_images><image id="i">${body}</image></library_images>`
  const sampler = (body) =>
    `<newparam sid="s"><sampler2D>${body}<wrap_s>CLAMP</wrap_s><wrap_t>MIRROR</wrap_t></sampler2D></newparam>`
  const SURFACE = '<newparam sid="f"><surface><init_from>i</init_from></surface></newparam>'

  /** Reads a file whose every image is one texel, and tells which were asked for. */
  async function readWithImages(text) {
    const texture = vi.fn(async () => createTexture({ source: new Uint8Array(4), width: 1, height: 1 }))
    const model = await readCollada({ ...fileOf('a.dae', text), text: () => text, texture, warn() {} })
    return { material: meshOf(model).material, asked: texture.mock.calls }
  }

  test.each([
    [
      '1.4',
      's',
      SURFACE + sampler('<source>f</source>'),
      '<init_from>file:///C:/my%20art/a.png</init_from>',
      'C:/my%20art/a.png',
    ],
    ['1.5', 's', sampler('<instance_image url="#i"/>'), '<init_from><ref> file://a.png </ref></init_from>', 'a.png'],
    ['direct', 'i', '', '<init_from><hex>00ff 10</hex></init_from>', { name: 'i', bytes: Uint8Array.of(0, 255, 16) }],
  ])('a %s texture leads to its image', async (_, id, params, body, expected) => {
    const { asked } = await readWithImages(
      painted(geometry() + image(body) + effect(`<phong>${map('diffuse', id)}</phong>`, params)),
    )
    const wrap = params ? ['clamp', 'mirror'] : ['repeat', 'repeat']
    expect(asked).toEqual([[expected, { wrap, filter: 'linear', isData: false }]])
  })

  test('maps follow the UV set that is bound, a bump is a normal map, and the colour map can have holes', async () => {
    const mesh = geometry(TRIANGLE.replace('<p>', `${input('TEXCOORD', 'p', 0, 1)}${input('TEXCOORD', 'p', 0, 2)}<p>`))
    const shading = `<phong>${map('diffuse', 'i')}${map('transparent', 'i')}</phong><extra><technique>${map('bump', 'i')}</technique></extra>`
    const libraries = mesh + image('<init_from>a.png</init_from>') + effect(shading)
    const { material, asked } = await readWithImages(
      painted(libraries, '<bind_vertex_input semantic="UV" input_set="2"/>'),
    )
    expect(material.pipeline).toMatchObject({
      ordering: 'back-to-front',
      defines: { COLOR_MAP: 'uv2', NORMAL_MAP: 'uv2' },
    })
    expect(asked.map(([, { isData }]) => isData)).toEqual([false, true])
  })

  test.each(['file:///C:/art/old%20oak.ppm', 'C:\\art\\old oak.ppm', './old%20oak.ppm'])(
    '%s is found beside the model',
    async (path) => {
      const { assets } = createAssets()
      const text = painted(
        geometry() + image(`<init_from>${path}</init_from>`) + effect(`<phong>${map('diffuse', 'i')}</phong>`),
      )
      assets.mount([fileOf('a.dae', text), fileOf('old oak.ppm', 'P3 2 1 255 1 2 3 4 5 6\n')])
      const model = await assets.loadModel('a.dae')
      expect([model.warnings, meshOf(model).material.pipeline.textures[0].texture.width]).toEqual([[], 2])
    },
  )

  test('a missing image is a warning and a placeholder', async () => {
    const model = await load(
      painted(geometry() + image('<init_from>lost.png</init_from>') + effect(`<phong>${map('diffuse', 'i')}</phong>`)),
    )
    expect(model.warnings).toEqual([expect.stringContaining('lost.png')])
    expect(meshOf(model).material.pipeline.textures).toHaveLength(1)
  })
})

describe('nodes', () => {
  test.each([
    ['<translate>1 0 0</translate><rotate>0 0 2 90</rotate><scale>2 2 -2</scale>', '', [-3, 2, -6]],
    ['<matrix>0 -1 0 5 1 0 0 6 0 0 1 7 0 0 0 1</matrix><rotate>0 0 0 0</rotate>', '', [3, 7, 10]],
    ['<lookat>5 0 0  0 0 0  0 1 0</lookat>', '', [8, 2, -1]],
    ['', '<unit meter="0.1"/><up_axis>Z_UP</up_axis>', [0.1, 0.3, -0.2]],
    ['', '<up_axis>X_UP</up_axis>', [-2, 1, 3]],
  ])('%s%s moves (1, 2, 3) to %j', async (stack, asset, expected) => {
    const { data } = await load(dae('', `<node>${stack}</node>`, asset))
    expectNear(vec3.transformMat4([], [1, 2, 3], matricesAt(data)[1]), expected)
  })

  test('instanced nodes share their meshes', async () => {
    const at = (x) => `<node><translate>${x} 0 0</translate><instance_node url="#a%20b"/></node>`
    const model = await load(
      dae(`${geometry()}<library_nodes><node id="a b">${SHOW}</node></library_nodes>`, at(0) + at(5)),
    )
    expect(measureModel(model)).toMatchObject({ triangles: 2, bounds: { max: [6, 1, 0] } })
    expect(model.data.nodes[2].meshes).toBe(model.data.nodes[4].meshes)
  })

  test('cameras and lights are in metres and radians', async () => {
    const tags = (values) =>
      Object.entries(values)
        .map(([name, value]) => `<${name}>${value}</${name}>`)
        .join('')
    const common = (kind, values) => `<technique_common>${tags({ [kind]: tags(values) })}</technique_common>`
    const libraries = `<camera id="a"><optics>${common('perspective', { xfov: 90, aspect_ratio: 2, znear: 1, zfar: 8 })}</optics></camera>
      <camera id="b"><optics>${common('orthographic', { ymag: 3, znear: 0, zfar: 8 })}</optics></camera>
      <light id="a">${common('spot', { color: '4 2 0', quadratic_attenuation: 1, falloff_angle: 60 })}</light>
      <light id="b">${common('point', { color: '1 1 1' })}</light>`
    const instances = ['camera', 'light'].map((kind) => `<instance_${kind} url="#a"/><instance_${kind} url="#b"/>`)
    const { data } = await load(dae(libraries, `<node>${instances.join('')}</node>`, '<unit meter="0.5"/>'))
    expect(data.nodes.slice(1)).toMatchObject([
      { camera: { fov: expect.closeTo(2 * Math.atan(0.5), 5), near: 0.5, far: 4 } },
      { parent: 1, camera: { projection: 'orthographic', height: 3 } },
      {
        light: {
          color: [1, 0.5, 0],
          intensity: 4 * Math.PI,
          attenuation: [1, 0, 4],
          angle: expect.closeTo(Math.PI / 6),
        },
      },
      { light: { type: 'point', attenuation: [1, 0, 0], range: 1000 } },
    ])
  })

  test('what is not supported is one warning for each kind', async () => {
    const node = '<node><skew>45 0 1 0 1 0 0</skew><instance_node url="other.dae#a"/></node>'
    const { warnings } = await load(dae(animation('a', 'paint/diffuse', [0], [0]), node + node))
    expect(warnings).toEqual(
      ['other Collada files', 'Skews', 'Animations of'].map((words) => expect.stringContaining(words)),
    )
  })
})

describe('animation', () => {
  const NODE = `<node id="n.1"><translate sid="t">0 0 0</translate><rotate sid="r">0 0 1 0</rotate>
    <scale sid="s">1 1 1</scale><matrix sid="m">${IDENTITY.join(' ')}</matrix></node>`
  const pointAt = (data, time, clip = 0) =>
    vec3.transformMat4([], [1, 0, 0], matricesAt(data, data.clips[clip], time)[1])
  const circle = (t) => [Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t), 0]

  test.each([
    ['t', [0, 0, 0, 2, 4, 6], {}, (t) => [1 + t, 2 * t, 3 * t]],
    ['t.Y', [0, 4], {}, (t) => [1, 2 * t, 0]],
    ['t(2)', [1, 4], { kind: 'STEP' }, (t) => [1, 0, t < 2 ? 1 : 4]],
    ['r.ANGLE', [0, 720], {}, circle],
    ['r', [0, 0, 1, 0, 0, 0, 1, 720], {}, circle],
    ['s', [0, 0, 0, 2, 2, 2], {}, (t) => [t, 0, 0]],
    ['m', [...IDENTITY, ...moved(0, 2, 0)], {}, (t) => [1, t, 0]],
    ['m(3)(1)', [0, 2], {}, (t) => [1, t, 0]],
    ['t.Y', [0, 8], { kind: 'BEZIER', before: [0, 0, 4 / 3, 0], after: [2 / 3, 0, 0, 0] }, (t) => [1, t ** 3, 0]],
    ['t.Y', [0, 2], { kind: 'BEZIER', before: [0, 0, 0.5, 0.5], after: [0.2, 0.2, 0, 0] }, (t) => [1, t, 0]],
    ['t.Y', [0, 4], { kind: 'HERMITE', before: [0, 8], after: [0, 0] }, (t) => [1, t ** 2, 0]],
  ])('a channel on %s of %j, %j, follows its formula', async (target, values, options, formula) => {
    const { data } = await load(dae(animation('a', `n.1/${target}`, [0, 2], values, options), NODE))
    expect(data.clips).toMatchObject([{ duration: 2 }])
    for (const time of [0, 0.31, 0.77, 1.49, 2]) expectNear(pointAt(data, time), formula(time), 2e-3)
  })

  test('stepped and linear channels with their own times combine', async () => {
    const channels =
      animation('a', 'n.1/t.Y', [0, 1], [0, 5], { kind: 'STEP' }) + animation('b', 'n.1/t.Z', [0, 4], [0, 4])
    const { data } = await load(dae(channels, NODE))
    expect(data.clips[0].channels).toMatchObject([{ property: 'position' }])
    for (const time of [0.5, 0.99, 1, 3]) expectNear(pointAt(data, time), [1, time < 1 ? 0 : 5, time])
  })

  test('clips cut their span out of the animations that they name', async () => {
    const clips = `<library_animation_clips>
      <animation_clip name="Rise" start="1" end="3"><instance_animation url="#a"/></animation_clip>
      <animation_clip id="slide"><instance_animation url="#b"/></animation_clip></library_animation_clips>`
    const { data } = await load(
      dae(animation('a', 'n.1/t.Y', [0, 4], [0, 8]) + animation('b', 'n.1/t.Z', [0, 5], [0, 5]) + clips, NODE),
    )
    expect(data.clips).toMatchObject([
      { name: 'Rise', duration: 2 },
      { name: 'slide', duration: 5 },
    ])
    expectNear([...pointAt(data, 0), ...pointAt(data, 9), ...pointAt(data, 1, 1)], [1, 2, 0, 1, 6, 0, 1, 0, 1])
  })
})

describe('skins', () => {
  const SKINNED = '<node><instance_controller url="#c"/></node>'

  test.each(['sid', 'id', 'name'])('joints are found by %s, and the bind shape comes first', async (key) => {
    const shape = [...mat4.fromScaling([], [2, 2, 2])]
    const controller = skin(
      ['a'],
      [
        [[0, 1]],
        [
          [0, 1],
          [-1, 1],
        ],
        [],
      ],
      { shape, inverses: moved(-1, 0, 0) },
    )
    const { data } = await load(
      dae(geometry() + controller, `<node ${key}="a"><translate>1 0 4</translate></node>${SKINNED}`),
    )
    expectNear(skinnedCorners(data).flat(), [0, 0, 4, 2, 0, 2, 2, 2, 0])
  })

  test('the strongest four weights are kept', async () => {
    const names = [...'abcdef']
    const weights = [1, 5, 2, 6, 4, 3].map((weight, joint) => [joint, weight])
    const model = await load(
      dae(
        geometry() + skin(names, [weights, weights, weights]),
        names.map((sid) => `<node sid="${sid}"/>`).join('') + SKINNED,
      ),
    )
    expect([...meshOf(model).joints.subarray(0, 4), ...meshOf(model).weights.subarray(0, 4)]).toEqual([
      3, 1, 4, 5, 6, 5, 4, 3,
    ])
    expect(model.warnings).toEqual([expect.stringContaining('strongest four')])
  })

  test('each copy of a character has its own skeleton, under the root that it names', async () => {
    const hero = `<library_nodes><node id="hero"><node sid="a"/><node id="hips" sid="a"/>
      <instance_controller url="#c"><skeleton>#hips</skeleton></instance_controller></node></library_nodes>`
    const controller = skin(['a'], Array(3).fill([[0, 1]]))
    const { data } = await load(
      dae(geometry() + controller + hero, '<node><instance_node url="#hero"/></node>'.repeat(2)),
    )
    expect(data.skins.map(({ joints }) => joints)).toEqual([[4], [8]])
  })
})
