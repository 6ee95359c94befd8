import { expect, onTestFinished } from 'vitest'
import { Camera, createApp, createGeometry, Environment, Mesh, Transform, unlitMaterial } from '../../index.ts'

export const BLACK = [0, 0, 0]
export const WHITE = [255, 255, 255]
export const RED = [255, 0, 0]
export const GREEN = [0, 255, 0]
export const BLUE = [0, 0, 255]

/** A canvas in the page until the test ends. */
export function createCanvas(css = 'width: 64px; height: 64px') {
  const canvas = document.createElement('canvas')
  canvas.style.cssText = css
  document.body.append(canvas)
  onTestFinished(() => canvas.remove())
  return canvas
}

/** Makes a canvas' real context offer none of the extensions whose names match. */
export function withoutExtensions(canvas, pattern) {
  const gl = canvas.getContext('webgl2', { alpha: false, antialias: false })
  const getExtension = gl.getExtension.bind(gl)
  gl.getExtension = (name) => (pattern.test(name) ? null : getExtension(name))
  return canvas
}

/** A unit square that faces +Z, in `cells` by `cells` parts. Up to 4 it is drawn by pulling, and above by instancing. */
export function square(cells = 1, colorAt?) {
  const corners = Array.from({ length: cells * cells }, (_, cell) =>
    [0, 1, 2, 2, 1, 3].map((corner) => [
      ((cell % cells) + (corner & 1)) / cells - 0.5,
      (Math.floor(cell / cells) + (corner >> 1)) / cells - 0.5,
      0,
    ]),
  ).flat()
  return createGeometry({ positions: corners.flat(), colors: colorAt && corners.flatMap(colorAt) })
}

/**
 * An app with checked GL calls, disposed when the test ends. The background is black, and an orthographic camera at
 * z = 10 sees 8 metres from bottom to top. The quality is 'low' on any machine. A logged error fails the test.
 */
export function createStage({ canvas = createCanvas(), ...options } = {}) {
  const logged = []
  const app = createApp({
    canvas,
    capacity: 64,
    debug: true,
    quality: 'low',
    log: { sinks: [(entry) => logged.push(entry)] },
    ...options,
  })
  onTestFinished(() => {
    app.dispose()
    expect(logged.filter(({ level }) => level === 'error')).toEqual([])
  })
  const { world } = app
  const camera = world.spawn(Transform({ position: [0, 0, 10] }), Camera({ projection: 'orthographic', height: 8 }))
  world.add(camera, Environment({ background: '#000', ambient: '#000' }))
  const defaults = { geometry: square(), material: unlitMaterial() }

  /** Spawns a mesh, by default a white unlit square, from the fields of Transform and Mesh. */
  function add({ position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1], ...mesh } = {}) {
    return world.spawn(Transform({ position, rotation, scale }), Mesh({ ...defaults, ...mesh }))
  }

  /** Runs a frame and reads it back. */
  function draw() {
    app.step()
    const { gl } = app.renderer
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl
    const bytes = new Uint8Array(width * height * 4)
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes)
    const pixel = (column, row) => [...bytes.subarray((row * width + column) * 4).subarray(0, 3)]
    return {
      width,
      height,
      bytes,
      /** Counted from the bottom left corner. */
      pixel,
      /** The colour at a point of the world, as the stage's own camera shows it. */
      at: (x, y) => pixel(Math.floor(width / 2 + (x * height) / 8), Math.floor(height / 2 + (y * height) / 8)),
      /** How many pixels have this colour. */
      count: (color) =>
        bytes.filter((_, at) => at % 4 === 0 && color.every((part, c) => bytes[at + c] === part)).length,
    }
  }

  /** Draws these meshes for one frame, so that many cases can share an app and its compiled shaders. */
  function show(...meshes) {
    const entities = meshes.map((mesh) => add(mesh))
    try {
      return draw()
    } finally {
      for (const entity of entities) world.despawn(entity)
    }
  }

  /** Takes the context away and gives it back. */
  async function loseAndRestore() {
    const extension = app.renderer.gl.getExtension('WEBGL_lose_context')
    await causeEvent(canvas, 'webglcontextlost', () => extension.loseContext())
    await causeEvent(canvas, 'webglcontextrestored', () => extension.restoreContext())
  }

  return { app, world, canvas, camera, logged, add, draw, show, loseAndRestore }
}

export async function causeEvent(canvas, type, action) {
  const event = new Promise((resolve) => canvas.addEventListener(type, resolve, { once: true }))
  action()
  await event
  // The browser allows a restore only once the event is over.
  await new Promise((resolve) => setTimeout(resolve))
}

export function expectColor(actual, expected, tolerance = 1, label?) {
  const snapped = actual.map((part, c) => (Math.abs(part - expected[c]) <= tolerance ? expected[c] : part))
  expect(snapped, label).toEqual(expected)
}

/** Linear light as the canvas holds it. */
export function toBytes(...light) {
  return light.map((part) => Math.round(255 * (part <= 0.0031308 ? part * 12.92 : 1.055 * part ** (1 / 2.4) - 0.055)))
}

/** Waits until the browser has laid out the page and told its observers. */
export async function settle() {
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame)
}

/** Records the arguments of each call of these methods on the real context, which still does the work. */
export function recordCalls(gl, names) {
  const calls = []
  for (const name of names) {
    const real = gl[name]
    gl[name] = (...args) => {
      const result = real.apply(gl, args)
      calls.push({ name, args, result })
      return result
    }
  }
  return calls
}
