import { describe, expect, test } from 'vitest'
import {
  customMaterial,
  defineShader,
  Light,
  lookRotation,
  standardMaterial,
  Transform,
  unlitMaterial,
  warmUp,
} from '../../index.ts'
import { expectError } from '../support/errors.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, recordCalls, square, toBytes } from '../support/stage.ts'
import { FULL, QUARTERS, quartered, quartersOf, sheet, solid } from '../support/swatches.ts'

const surfaceOf = (body) => `void surface(inout Surface s) { ${body} }`
const unlit = (body, options = {}) => customMaterial({ lit: false, surface: surfaceOf(body), ...options })

const LIT_PROGRAM = `
#stage vertex
#include <vertex>
out vec3 position, normal;
flat out int material;
void main() {
  Vertex v = loadVertex();
  v.position.y += params.lift;
  position = worldPositionOf(v);
  normal = worldNormalOf(v);
  material = v.material;
  gl_Position = clipPositionOf(position);
}
#stage fragment
#include <material>
#include <display>
#include <lighting>
in vec3 position, normal;
flat in int material;
out vec4 fragment;
void main() {
  loadParams(material);
  Surface s = Surface(params.tint, 1.0, vec3(0), 0.0, 0.5, 1.0, normal, normal, position, vec2(0), vec2(0), 0, true);
  fragment = vec4(toTarget(shade(s)), 1.0);
}`

/** A sun that throws the shadow of what is at z = 2 two metres to the right, onto z = 0. */
function createSunnyStage(options = {}) {
  const stage = createStage({ quality: { preset: 'low', shadowAtlas: 512, cascades: 1 }, ...options })
  const sun = Light({ shadows: true, shadowDistance: 12 })
  stage.world.spawn(Transform({ rotation: lookRotation([], [1, 0, -1]) }), sun)
  return stage
}

describe('with lights and shadows,', () => {
  const lift = 'void vertex(inout Vertex v) { v.position.y += params.lift; }'
  test.each([
    ['a surface and a vertex function', { vertex: lift, surface: surfaceOf('s.color = params.tint;') }],
    [
      'a surface that lights itself',
      {
        vertex: lift,
        lit: false,
        surface: `#include <lighting>\n${surfaceOf('s.color = params.tint; s.color = shade(s);')}`,
      },
    ],
    ['a whole program', { program: LIT_PROGRAM }],
  ])('%s matches plain meshes from the first frame, in one draw', (_, code) => {
    const { app, show } = createSunnyStage()
    const things = [
      { position: [0, 0, 0], scale: FULL, tint: [0.8, 0.8, 0.8], lift: 0 },
      { position: [-2, 0, 2], scale: [1, 1, 1], tint: [1, 0.2, 0], lift: 2 },
      { position: [-1, 0, 2], scale: [1, 1, 1], tint: [0, 0.3, 1], lift: -2 },
    ]
    const custom = show(
      ...things.map(({ tint, lift, ...pose }) => ({
        ...pose,
        material: customMaterial({ ...code, params: { tint, lift } }),
      })),
    )
    expect(app.stats.draws).toBe(1 + app.renderer.work.shadowViews)
    const plain = show(
      ...things.map(({ position: [x, , z], scale, tint, lift }) => ({
        position: [x, lift, z],
        scale,
        material: standardMaterial({ color: tint }),
      })),
    )
    expect([custom.at(0, 2), custom.at(1, -2)]).toEqual([BLACK, BLACK])
    expect(custom.at(0, 0)[0]).toBeGreaterThan(150)
    expectColor([...custom.bytes], [...plain.bytes])
  })

  test('a shadow follows a vertex function of time, and the holes that a surface cuts', () => {
    const { app, add, draw } = createSunnyStage()
    add({ scale: FULL, material: standardMaterial() })
    const vertex = 'void vertex(inout Vertex v) { v.position.y += floor(time); }'
    const material = customMaterial({ vertex, surface: surfaceOf('if (s.uv.x > 0.5) discard;') })
    add({ geometry: sheet({ cells: 8 }), position: [-3, 0, 2], scale: [2, 1, 1], material })
    const shaded = ({ at }) => [at(-1.5, 0), at(-0.5, 0), at(-1.5, 1)].map(([red]) => red === 0)
    expect(shaded(draw())).toEqual([true, false, false])
    app.step(1)
    expect(shaded(draw())).toEqual([false, false, true])
  })
})

test('params of every type reach the shader, and `set` changes some and keeps the rest', () => {
  const { show } = createStage()
  const params = { one: 0.1, two: [0, 0.2], three: [0, 0, 0.3], four: '#ff0000', five: 0, six: 1 }
  const body =
    's.color = vec3(params.one, params.two.y, params.three.z) * params.six + params.four.gbg * params.four.a;'
  const material = unlit(body, { params })
  expectColor(show({ material }).at(0, 0), toBytes(0.1, 0.2, 0.3))
  material.set({ params: { three: '#00f', six: 0.5, four: [0, 0, 1, 0.5] }, emissive: [0.1, 0, 0] })
  expectColor(show({ material }).at(0, 0), toBytes(0.15, 0.6, 0.5))
})

test('a surface gets its maps, its own textures and the entity, and passes values from its vertex function', () => {
  const { show } = createStage()
  const code = `#stage vertex
    out float shift;
    void vertex(inout Vertex v) { shift = 0.5; }
    #stage fragment
    in float shift;
    ${surfaceOf('s.color *= texture(pattern, s.uv + vec2(shift, 0)).rgb * float(s.entity == 2) * s.occlusion;')}`
  const maps = { colorMap: solid([255, 255, 0]), occlusionMap: solid([51, 0, 0]), textures: { pattern: quartered() } }
  const material = customMaterial({ lit: false, vertex: code, surface: code, ...maps })
  const seen = quartersOf(show({ geometry: sheet(), scale: FULL, material }))
  expectColor(seen.flat(), toBytes(...[0, 0.2, 0], ...[0.2, 0, 0], ...[0.2, 0.2, 0], ...[0, 0, 0]))
})

test('the built-in uniforms tell the time, the camera and the canvas', () => {
  const { app, world, camera, show } = createStage()
  const values = [
    'vec3(time / 10.0, cameraPosition.z / 20.0, -cameraForward.z)',
    'vec3(resolution / 128.0, pixelRatio / 4.0)',
    'vec3(-viewMatrix[3].x, projectionMatrix[1][1], depthOf(s.position) / 100.0)',
  ]
  const seen = (which) =>
    show({ material: unlit(`s.color = vec3[](${values})[int(params.which)];`, { params: { which } }) })
  world.set(camera, Transform, { position: [0.25, 0, 10] })
  app.step(3)
  expectColor(seen(0).at(0, 0), toBytes(app.time.elapsed / 10, 0.5, 1))
  expectColor(seen(1).at(0, 0), toBytes(0.5, 0.5, 0.25))
  expectColor(seen(2).at(0, 0), toBytes(0.25, 0.25, 0.1))
})

test('each set of defines is compiled once, in any order, even after its materials have gone', () => {
  const { app, show } = createStage()
  const seen = (defines) => show({ material: unlit('s.color = vec3(R, 0, B);', { defines }) }).at(0, 0)
  expect([seen({ R: 1, B: 0 }), seen({ R: 0, B: true })]).toEqual([RED, BLUE])
  show()
  expect([seen({ B: 0, R: 1 }), app.renderer.countResources().programs]).toEqual([RED, 2])
})

describe('a broken shader', () => {
  test.each([
    ['the compiler', '\n\nvec3 tint() { return colour; }', 'lib/tint.glsl:3', 'colour'],
    ['the preprocessor', '\n#expect HUE "which hue"', 'lib/tint.glsl:2', 'which hue'],
  ])('is reported once by %s, by file and line, and the rest is drawn', (_, text, ...words) => {
    const { app, add, draw } = createSunnyStage()
    const includes = { 'lib/tint.glsl': text }
    const surface = defineShader(`#include "lib/tint.glsl"\n${surfaceOf('s.color = tint();')}`, { includes })
    for (const cells of [1, 8]) add({ geometry: square(cells), material: customMaterial({ surface }) })
    add({ position: [2, 0, 0], color: '#0f0' })
    expectError(() => app.step(), 'SHADER_FAILED', ...words)
    expect([GREEN, BLACK].map(draw().count)).toEqual([64, 63 * 64])

    const file = surface.includes['lib/tint.glsl']
    Object.assign(file, { text: 'vec3 tint() { return vec3(1, 0, 0); }', version: 1 })
    expect(draw().at(0, 0)[0]).toBeGreaterThan(150)
  })

  test('leaves the last good picture when it comes from an edit, and no program behind', () => {
    const { app, add, draw } = createStage()
    const surface = defineShader(surfaceOf('s.color = vec3(1, 0, 0);'), { name: 'paint.glsl' })
    const edit = (body) => Object.assign(surface, { text: surfaceOf(body), version: surface.version + 1 })
    add({ material: customMaterial({ lit: false, surface }) })
    expect(draw().at(0, 0)).toEqual(RED)
    edit('s.color = vec3(0, 1, 0);')
    expect(draw().at(0, 0)).toEqual(GREEN)
    edit('s.color = ;')
    expectError(() => app.step(), 'SHADER_FAILED', 'paint.glsl:1')
    expect(draw().at(0, 0)).toEqual(GREEN)
    edit('s.color = vec3(0, 0, 1);')
    expect([draw().at(0, 0), app.renderer.countResources().programs]).toEqual([BLUE, 1])
  })
})

describe('warmUp', () => {
  test('leaves nothing to compile for the first frame, with shadows and anti-aliasing', async () => {
    const { app, canvas, add, draw } = createSunnyStage({
      quality: { preset: 'medium', shadowAtlas: 512 },
    })
    const pairs = [
      { geometry: sheet(), material: unlitMaterial({ colorMap: quartered() }) },
      { geometry: square(8), material: unlit('s.color = vec3(1);') },
    ]
    await warmUp(app.renderer, pairs)
    const calls = recordCalls(canvas.getContext('webgl2'), ['compileShader', 'linkProgram', 'getProgramParameter'])
    add({ ...pairs[0], scale: FULL })
    add({ ...pairs[1], position: [0, 0, 1] })
    expect(quartersOf(draw())).toEqual(QUARTERS)
    expect(app.renderer.work.shadowViews).toBeGreaterThan(0)
    expect(calls).toEqual([])
  })

  test('rejects with the first broken shader, leaves any other to the next frame, and sees a repair', async () => {
    const { app } = createStage()
    const shaders = ['first', 'second'].map((name) => defineShader('nonsense', { name }))
    const pairs = shaders.map((surface) => ({ geometry: square(), material: customMaterial({ surface }) }))
    await expect(warmUp(app.renderer, pairs)).rejects.toMatchObject({
      code: 'SHADER_FAILED',
      message: expect.stringContaining('first:1'),
    })
    expectError(() => app.step(), 'SHADER_FAILED', 'second:1')
    Object.assign(shaders[0], { text: surfaceOf(''), version: 1 })
    await expect(warmUp(app.renderer, pairs.slice(0, 1))).resolves.toBeUndefined()
  })

  test('refuses anything but pairs, and ends quietly if the app does', async () => {
    const { app } = createStage()
    const pair = { geometry: square(), material: unlitMaterial() }
    for (const bad of [undefined, pair, [null], [{ geometry: pair.geometry }]]) {
      await expect(warmUp(app.renderer, bad)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
    }
    const warming = warmUp(app.renderer, [pair])
    app.dispose()
    await Promise.all([warming, warmUp(app.renderer, [pair])])
    expect(app.renderer.countResources().programs).toBe(0)
  })
})
