import { expect, test } from 'vitest'
import {
  Camera,
  customMaterial,
  Light,
  meshStyle,
  passesPlugin,
  screenEffect,
  screenShader,
  standardMaterial,
  targetTexture,
  unlitMaterial,
  withRawGl,
} from '../../index.ts'
import { expectError } from '../support/errors.ts'
import {
  BLACK,
  BLUE,
  createCanvas,
  createStage,
  expectColor,
  GREEN,
  RED,
  settle,
  toBytes,
  WHITE,
  withoutExtensions,
} from '../support/stage.ts'
import { FULL, quartered, sheet } from '../support/swatches.ts'

function setUp(options?) {
  const stage = createStage(options)
  return { ...stage, passes: stage.app.use(passesPlugin).service(passesPlugin) }
}

const returning = (value: string) => `vec4 effect(vec2 uv) { return ${value}; }`
const swap = (name = 'swap', more = {}) =>
  screenEffect({ name, effect: returning('texture(colorTarget, uv).brga'), ...more })

test.each(['medium', 'high'])('at %s quality, a pass that does nothing leaves the picture as it was', (quality) => {
  const { app, world, passes, add, draw } = setUp({ quality })
  world.spawn(Light())
  add({ geometry: sheet(), material: standardMaterial({ color: '#c84' }), rotation: [0, 0, 0.2, 1], scale: [4, 4, 1] })
  add({ material: unlitMaterial({ color: '#08f8', blend: 'alpha' }), position: [2, 0, 1], scale: [3, 3, 1] })
  const fixed = draw().bytes.join()
  const resources = app.renderer.countResources()
  passes.add({ name: 'idle', run() {} })
  expect(draw().bytes.join()).toBe(fixed)
  expect(app.renderer.graph.isDrawing).toBe(true)
  passes.disable('idle')
  draw()
  expect(app.renderer.countResources()).toEqual(resources)
})

test.each(['low', 'high'])('at %s quality, effects see what came before them, and follow their params', (quality) => {
  const { passes, add, draw } = setUp({ quality })
  add({ color: '#f00', position: [-2, 0, 0] })
  add({ color: '#f00', position: [2, 0, 0], material: unlitMaterial({ blend: 'alpha' }) })
  passes.add(swap('early', { after: ['opaque'] }))
  passes.add(swap('late'))
  const both = ({ at }) => [...at(-2, 0), ...at(2, 0)]
  expect(both(draw())).toEqual([...BLUE, ...GREEN])

  const params = { lift: [0, 0, 0] }
  const effect = returning('texture(displayTarget, uv) + vec4(params.lift, 0)')
  passes.add(screenEffect({ name: 'lift', writes: ['display'], effect, params }))
  params.lift[0] = 0.2
  expectColor(both(draw()), [51, 0, 255, 51, 255, 0])
})

test.each(['orthographic', 'perspective'])('%s depth leads back to the place in the world', (projection) => {
  const { world, camera, passes, add, draw } = setUp({ quality: 'high' })
  world.set(camera, Camera, { projection, fov: Math.PI / 2, near: 1 })
  add({ position: [0, 0, 6], scale: FULL })
  const effect = returning('vec4(worldPositionAt(uv, texture(depthTarget, uv).r) / 8.0, 1)')
  passes.add(screenEffect({ name: 'place', reads: ['depth'], effect }))
  expectColor(draw().pixel(48, 56), toBytes(16.5 / 64, 24.5 / 64, 0.75))
})

test('targets that do not overlap share an image, and a pass that nobody reads is skipped', () => {
  const { app, passes, add, draw } = setUp()
  add({ color: '#f00' })
  const link = (from, to) =>
    screenEffect({
      name: to,
      reads: [from],
      writes: [to],
      targets: to === 'color' ? {} : { [to]: { format: 'rgba8' } },
      effect: returning(`texture(${from}Target, uv).brga`),
    })
  passes.add({ name: 'idle', run() {} })
  draw()
  const before = app.renderer.countResources().bytes
  for (const [from, to] of [
    ['color', 'a'],
    ['a', 'b'],
    ['b', 'c'],
    ['c', 'd'],
  ])
    passes.add(link(from, to))
  expect([draw().at(0, 0), app.renderer.work.fullscreenDraws]).toEqual([RED, 1])
  passes.add(link('d', 'color'))
  expect([draw().at(0, 0), app.renderer.work.fullscreenDraws]).toEqual([BLUE, 6])
  expect(app.renderer.countResources().bytes - before).toBe(2 * 64 * 64 * 4)
  passes.disable('b')
  expect([draw().at(0, 0), app.renderer.countResources().bytes]).toEqual([RED, before])
})

test('a pass takes meshes into several targets in a style of its own, and gives them back when it is off', () => {
  const { app, passes, add, draw } = setUp({ quality: 'high' })
  add({ color: '#f00', position: [-2, 0, 0], material: unlitMaterial({ doubleSided: true, order: 1 }) })
  add({ color: '#f00', position: [2, 0, 0] })
  const program = `#include <mesh>
    #include <passInputs>
    #stage vertex
    void main() { meshVertex(); }
    #stage fragment
    layout(location = 0) out vec4 shown;
    layout(location = 1) out uint mark;
    void main() { shown = meshColor(meshSurface()); mark = uint(style.mark); }`
  const style = meshStyle({ program, params: { mark: 7 } })
  passes.add({
    name: 'take',
    writes: ['depth', 'shown', 'mark'],
    targets: { shown: {}, mark: { format: 'r32ui' } },
    takes: (material) => material.order === 1,
    run: (frame) => frame.drawMeshes(style),
  })
  const effect = returning('texture(markTarget, uv).r == 7u ? texture(shownTarget, uv).grba : texture(colorTarget, uv)')
  passes.add(screenEffect({ name: 'show', reads: ['shown', 'mark', 'color'], effect }))
  const { at } = draw()
  expect([at(-2, 0), at(2, 0), app.stats.draws]).toEqual([GREEN, RED, 2])
  passes.disable('show')
  expect([draw().at(-2, 0), app.stats.draws]).toEqual([RED, 2])
})

test('a routine pass can be replaced or disabled', () => {
  const { passes, add, draw } = setUp()
  add({ color: [0.2, 0, 0] })
  passes.replace(
    screenEffect({
      name: 'tone-map',
      reads: ['color'],
      writes: ['display'],
      effect: returning('texture(colorTarget, uv)'),
    }),
  )
  expect(draw().at(0, 0)).toEqual([51, 0, 0])
  const other = setUp()
  other.add()
  other.passes.disable('opaque')
  expect(other.draw().at(0, 0)).toEqual(BLACK)
})

function peering(target) {
  const surface = 'void surface(inout Surface s) { s.color = texture(behind, gl_FragCoord.xy / resolution).brg; }'
  return customMaterial({ surface, lit: false, blend: 'alpha', textures: { behind: targetTexture(target) } })
}

test.each(['low', 'high'])('at %s quality, a material reads the picture behind it', (quality) => {
  const { add, draw } = setUp({ quality })
  add({ color: '#f00', scale: FULL })
  add({ position: [0, 0, 1], material: peering('color') })
  const { at } = draw()
  expect([at(0, 0), at(2, 0)]).toEqual([GREEN, RED])
})

test('such a material asks for the plugin', () => {
  const { add, draw } = createStage()
  add({ material: peering('depth') })
  expectError(draw, 'MISSING_PLUGIN', 'passesPlugin')
})

test('a target with mips averages, and one with a scale is smaller', () => {
  const { passes, add, draw } = setUp()
  add({ scale: [4, 4, 1] })
  const targets = { small: { scale: 0.25, mips: true } }
  passes.add(
    screenEffect({
      name: 'shrink',
      reads: ['color'],
      writes: ['small'],
      targets,
      effect: returning('texture(colorTarget, uv)'),
    }),
  )
  const effect = returning('vec4(textureLod(smallTarget, uv, 9.0).r, vec2(textureSize(smallTarget, 0)) / 32.0, 1)')
  passes.add(screenEffect({ name: 'mean', reads: ['small'], effect }))
  expectColor(draw().at(3, 3), toBytes(0.25, 0.5, 0.5))
})

function vandalise(gl: WebGL2RenderingContext) {
  for (const switched of [gl.BLEND, gl.SCISSOR_TEST, gl.RASTERIZER_DISCARD, gl.CULL_FACE]) gl.enable(switched)
  gl.disable(gl.DEPTH_TEST)
  gl.scissor(0, 0, 1, 1)
  gl.viewport(0, 0, 2, 2)
  gl.colorMask(false, true, false, false)
  gl.blendFunc(gl.ZERO, gl.ZERO)
  gl.depthRange(0.5, 0.5)
  gl.frontFace(gl.CW)
  gl.useProgram(null)
  gl.bindFramebuffer(gl.FRAMEBUFFER, null)
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true)
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer())
  gl.enableVertexAttribArray(5)
  for (let unit = 0; unit < 16; unit++) {
    gl.activeTexture(gl.TEXTURE0 + unit)
    gl.bindTexture(gl.TEXTURE_2D, null)
    gl.bindSampler(unit, gl.createSampler())
    gl.bindBufferBase(gl.UNIFORM_BUFFER, unit, null)
  }
}

test('the engine recovers from raw GL, in a pass and between frames', () => {
  const { app, world, passes, add, draw } = setUp({ quality: 'medium' })
  world.spawn(Light({ shadows: true }))
  add({ geometry: sheet({ cells: 8 }), scale: FULL, material: standardMaterial({ colorMap: quartered() }) })
  add({ geometry: sheet(), position: [0, 0, 1], material: standardMaterial({ color: '#08f8', blend: 'alpha' }) })
  const clean = draw().bytes.join()
  withRawGl(app.renderer, vandalise)
  expect(draw().bytes.join()).toBe(clean)
  passes.add({ name: 'raw', after: ['opaque'], run: ({ gl }) => vandalise(gl) })
  expect([draw().bytes.join(), draw().bytes.join()]).toEqual([clean, clean])

  passes.add({
    name: 'wipe',
    writes: ['color'],
    run(frame) {
      frame.gl.clearBufferfv(frame.gl.COLOR, 0, [1, 0, 0, 1])
      vandalise(frame.gl)
      frame.fill(screenShader({ effect: returning('vec4(0, 1, 1, 1)'), blend: { source: 'one', destination: 'one' } }))
    },
  })
  expect(draw().count(WHITE)).toBe(64 * 64)
})

test.each([
  [
    { run: (frame) => frame.fill(screenShader({ effect: returning('texture(depthTarget, uv)'), reads: ['depth'] })) },
    '"reads"',
  ],
  [{ run: (frame) => frame.fill('vec4(1)') }, 'screenShader'],
  [{ runIf: () => null.oops, run() {} }, 'oops'],
  [
    {
      writes: ['color', ...'abcdefghijklmnop'],
      targets: Object.fromEntries([...'abcdefghijklmnop'].map((name) => [name, {}])),
      run() {},
    },
    'at most',
  ],
])('a pass that fails is reported once and disabled, and the frame goes on: %#', (fields, words) => {
  const { passes, add, draw } = setUp()
  add()
  passes.add({ name: 'broken', writes: ['color'], ...fields })
  expectError(draw, 'PASS_FAILED', '"broken"', words)
  expect(draw().at(0, 0)).toEqual(WHITE)
})

test('passes survive a resize and a lost context, of which they are told', async () => {
  const { app, canvas, passes, add, draw, loseAndRestore } = setUp({ quality: 'high' })
  add({ color: '#f00', scale: [4, 4, 1] })
  const generations = new Set()
  passes.add(swap())
  passes.add({ name: 'watch', run: ({ generation }) => void generations.add(generation) })
  const state = () => [draw().count(GREEN), app.renderer.countResources()]
  const first = state()
  expect(first[0]).toBe(32 * 32)
  for (const side of [32, 0, 64]) {
    Object.assign(canvas.style, { width: `${side}px`, height: `${side}px` })
    await settle()
    const green = draw().count(GREEN)
    if (side > 0) expect(green).toBe((side / 2) ** 2)
  }
  expect(state()).toEqual(first)
  await loseAndRestore()
  expect([state(), generations.size]).toEqual([first, 2])
})

test('without float targets effects still run, and a pass that needs one is skipped with one warning', () => {
  const canvas = withoutExtensions(createCanvas(), /color_buffer/)
  const { passes, logged, add, draw } = setUp({ canvas, quality: 'high' })
  add({ color: '#f00' })
  passes.add(swap())
  passes.add(swap('deep', { targets: { deep: {} } }))
  draw()
  expect(draw().at(0, 0)).toEqual(GREEN)
  expect(logged.map(({ level }) => level)).toEqual(['warn'])
})
