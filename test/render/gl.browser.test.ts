import { beforeEach, expect, test } from 'vitest'
import { GpuBuffer } from '../../render/gl/buffer.ts'
import { checkedContext } from '../../render/gl/checked.ts'
import { Device } from '../../render/gl/device.ts'
import { FORMATS } from '../../render/gl/formats.ts'
import { Framebuffer } from '../../render/gl/framebuffer.ts'
import { Program } from '../../render/gl/program.ts'
import { GpuTexture } from '../../render/gl/texture.ts'
import { VertexArray } from '../../render/gl/vertex-array.ts'
import { expectError } from '../support/errors.ts'
import { GREEN, RED, recordCalls } from '../support/stage.ts'

const vertexCode = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 tint;
out vec3 color;
void main() { color = tint; gl_Position = vec4(position, 1); }`

const fragmentCode = `#version 300 es
precision highp float;
in vec3 color;
out vec4 fragment;
void main() { fragment = vec4(color, 1); }`

let gl: WebGL2RenderingContext
let device: Device

beforeEach(() => {
  gl = document.createElement('canvas').getContext('webgl2')
  device = new Device(checkedContext(gl))
  return () => device.dispose()
})

/** A triangle over the whole target, as interleaved positions and colours. */
const cover = (z, color) => Float32Array.of(-1, -1, z, ...color, 3, -1, z, ...color, -1, 3, z, ...color)
const texture = (format, side = 2) => new GpuTexture(device, { format, width: side, height: side })
const opaque = () => ({ blend: null, depthTest: gl.LEQUAL, depthWrite: true, cullBackFaces: true })

function compile(code = fragmentCode) {
  return new Program(device, { name: 'tinted', vertex: { code: vertexCode }, fragment: { code } }).finish()
}

function readPixel(x = 0, y = 0) {
  const bytes = new Uint8Array(4)
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes)
  return [...bytes.subarray(0, 3)]
}

function prepareDrawing(vertices, indices?) {
  compile().use()
  const attributes = [0, 1].map((location) => ({ location, size: 3 }))
  new VertexArray(device, { vertices, attributes, indices }).bind()
  device.state.apply(opaque())
}

test.each(['static', 'dynamic', 'stream'])('a %s buffer is drawn as written and as replaced', (usage) => {
  const vertices = new GpuBuffer(device, { role: 'vertex', usage, data: 72 })
  expect(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_USAGE)).toBe(gl[`${usage.toUpperCase()}_DRAW`])
  prepareDrawing(vertices)
  const red = cover(0, [1, 0, 0])
  vertices.write(red.subarray(6), 24)
  vertices.write(red.subarray(0, 6))
  gl.drawArrays(gl.TRIANGLES, 0, 3)
  expect(readPixel()).toEqual(RED)
  vertices.replace(Float32Array.of(...red, ...cover(0, [0, 1, 0])))
  gl.drawArrays(gl.TRIANGLES, 3, 3)
  expect(readPixel()).toEqual(GREEN)
  expect(device.work).toMatchObject({ uploads: 3, uploadedBytes: 216 })
  expect(device.countResources()).toMatchObject({ buffers: 1, bytes: 144 })
})

test('a new index buffer leaves the bound vertex array its own', () => {
  const indices = new GpuBuffer(device, { role: 'index', data: Uint16Array.of(0, 1, 2) })
  prepareDrawing(new GpuBuffer(device, { role: 'vertex', data: cover(0, [1, 0, 0]) }), indices)
  const vertexArray = gl.getParameter(gl.VERTEX_ARRAY_BINDING)
  new GpuBuffer(device, { role: 'index', data: Uint16Array.of(0, 0, 0) })
  device.state.bindVertexArray(vertexArray)
  gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0)
  expect(readPixel()).toEqual(RED)
})

test('a framebuffer takes the drawing, with its own depth, and leaves the canvas alone', () => {
  const data = Float32Array.of(...cover(0, [1, 0, 0]), ...cover(0.5, [0, 1, 0]))
  prepareDrawing(new GpuBuffer(device, { role: 'vertex', data }))
  const target = new Framebuffer(device, { colors: [texture('rgba8')], depth: texture('depth24') })
  target.bind()
  gl.clear(gl.DEPTH_BUFFER_BIT)
  gl.drawArrays(gl.TRIANGLES, 0, 6)
  expect(readPixel(1, 1)).toEqual(RED)
  target.dispose()
  expect(readPixel(1, 1)).toEqual([0, 0, 0])
  expect(device.countResources()).toMatchObject({ framebuffers: 0, textures: 2 })
})

test('a framebuffer that cannot be drawn to is refused', () => {
  expectError(() => new Framebuffer(device, { colors: [texture('depth24')] }), 'GL_ERROR', 'depth24')
  expect(device.countResources().framebuffers).toBe(0)
})

test('a texture takes a rectangle from within an array', () => {
  const color = texture('rgba8')
  color.write(1, 0, 1, 2, Uint8Array.of(9, 9, 9, 9, ...RED, 255, ...GREEN, 255), 4)
  new Framebuffer(device, { colors: [color] }).bind()
  expect([readPixel(0, 0), readPixel(1, 0), readPixel(1, 1)]).toEqual([[0, 0, 0], RED, GREEN])
})

test('every colour format can be written, and an oversized texture is refused', () => {
  const arrays = { UNSIGNED_BYTE: Uint8Array, FLOAT: Float32Array, UNSIGNED_INT: Uint32Array }
  const formats = Object.entries(FORMATS).filter(([format]) => format !== 'depth24')
  for (const [format, [, , type]] of formats) texture(format, 3).write(0, 0, 3, 3, new arrays[type](36))
  expectError(() => texture('r8', device.maxTextureSize + 1), 'LIMIT_EXCEEDED', String(device.maxTextureSize))
  expect([device.countResources().textures, device.work.uploads]).toEqual([formats.length, formats.length])
})

test.each([
  ['compile', fragmentCode.replace('(color', '(colour'), 'colour'],
  ['link', fragmentCode.replaceAll('color', 'shade'), 'shade'],
])("a shader that does not %s throws with its name and the driver's words", (_, broken, word) => {
  expectError(() => compile(broken), 'SHADER_FAILED', 'tinted', word)
  expect(device.countResources().programs).toBe(0)
})

test('the state cache skips repeats until it is reset', () => {
  const { state } = device
  const program = compile()
  const image = texture('r8')
  const blended = { ...opaque(), blend: [gl.ONE, gl.ONE, gl.ONE, gl.ONE] }
  const setAll = () => {
    program.use()
    image.bind(3)
    state.bindVertexArray(null)
    state.bindFramebuffer(null)
    state.setViewport(0, 0, 2, 2)
    state.setMirrored(true)
    state.apply(blended)
  }
  const names = ['useProgram', 'activeTexture', 'bindTexture', 'bindVertexArray', 'bindFramebuffer', 'viewport']
  names.push('frontFace', 'enable', 'blendFuncSeparate', 'depthFunc', 'depthMask')
  const calls = recordCalls(gl, names)
  setAll()
  calls.length = 0
  setAll()
  expect(calls).toEqual([])
  state.reset()
  setAll()
  expect(new Set(calls.map(({ name }) => name))).toEqual(new Set(names))
})
