import { describe, expect, test } from 'vitest'
import { createApp, Mesh, unlitMaterial } from '../../index.ts'
import { expectError } from '../support/errors.ts'
import {
  BLACK,
  BLUE,
  causeEvent,
  createCanvas,
  createStage,
  GREEN,
  RED,
  recordCalls,
  square,
} from '../support/stage.ts'

const NOTHING = { buffers: 0, textures: 0, programs: 0, framebuffers: 0, vertexArrays: 0, bytes: 0 }

/** Pulled and instanced, opaque and blended, plain and mirrored. */
function fill({ add }) {
  return [
    add({ position: [-2, 0, 0], color: '#f00' }),
    add({ geometry: square(8), material: unlitMaterial({ color: '#0f0' }) }),
    add({ position: [2, 0, 0], scale: [-1, 1, 1], color: '#00f', material: unlitMaterial({ blend: 'add' }) }),
  ]
}

function expectFilled({ draw }) {
  expect([RED, GREEN, BLUE, BLACK].map(draw().count)).toEqual([64, 64, 64, 61 * 64])
}

describe('GPU resources', () => {
  test('of a geometry go with its last user, and come back with the next', () => {
    const { app, world, add, draw } = createStage()
    const geometries = [square(1), square(8)]
    const addAll = () => geometries.map((geometry) => add({ geometry, color: '#f00' }))
    draw()
    const empty = app.renderer.countResources()
    for (let round = 0; round < 2; round++) {
      const [early, late] = [addAll(), addAll()]
      expect(draw().at(0, 0)).toEqual(RED)
      const full = app.renderer.countResources()
      expect(full).toMatchObject({ textures: empty.textures + 1, buffers: empty.buffers + 2, vertexArrays: 1 })
      for (const entity of early) world.despawn(entity)
      draw()
      expect(app.renderer.countResources()).toEqual(full)
      world.despawn(late[0])
      world.remove(late[1], Mesh)
      draw()
      expect(app.renderer.countResources()).toEqual({ ...empty, programs: full.programs })
    }
  })

  test.each(['low', 'high'])('are all deleted by dispose at %s quality, as GL itself tells', (quality) => {
    const canvas = createCanvas()
    const gl = canvas.getContext('webgl2')
    const kinds = ['Buffer', 'Texture', 'Program', 'Shader', 'Framebuffer', 'Renderbuffer', 'VertexArray']
    const made = recordCalls(
      gl,
      kinds.map((kind) => `create${kind}`),
    )
    const living = () =>
      made.filter(({ name, result }) => gl[name.replace('create', 'is')](result)).map(({ name }) => name)
    const stage = createStage({ canvas, quality })
    fill(stage)
    stage.draw()
    expect(living()).toContain('createProgram')
    stage.app.dispose()
    expect(living()).toEqual([])
    expect(stage.app.renderer.countResources()).toEqual(NOTHING)
  })
})

describe.each([true, false])('a lost context, with debug %s,', (debug) => {
  function createFragileStage() {
    const stage = createStage({ debug })
    const extension = stage.app.renderer.gl.getExtension('WEBGL_lose_context')
    const lose = () => causeEvent(stage.canvas, 'webglcontextlost', () => extension.loseContext())
    const restore = () => causeEvent(stage.canvas, 'webglcontextrestored', () => extension.restoreContext())
    return { ...stage, entities: fill(stage), lose, restore }
  }

  test('gives the same picture and resources once restored, each time', async () => {
    const stage = createFragileStage()
    const { app, logged, lose, restore } = stage
    expectFilled(stage)
    const resources = app.renderer.countResources()
    for (let round = 0; round < 2; round++) {
      const lost = lose()
      app.step() // before the event has come
      await lost
      app.step()
      expect([app.stats.draws, app.renderer.countResources()]).toEqual([0, NOTHING])
      await restore()
      expectFilled(stage)
      expect(app.renderer.countResources()).toEqual(resources)
    }
    expect(logged.map(({ level }) => level)).toEqual(['warn', 'warn'])
  })

  test('shows what changed in the meantime', async () => {
    const { app, world, entities, add, draw, lose, restore } = createFragileStage()
    draw()
    await lose()
    world.despawn(entities[1])
    add({ geometry: square(6), material: unlitMaterial({ color: '#f00' }) })
    app.step()
    await restore()
    expect([RED, GREEN].map(draw().count)).toEqual([128, 0])
  })

  test('may strike in the middle of a frame', async () => {
    const stage = createFragileStage()
    const gl = stage.canvas.getContext('webgl2')
    let lost: Promise<void>
    gl.createProgram = () => {
      delete gl.createProgram
      lost = stage.lose()
      return gl.createProgram()
    }
    stage.app.step()
    await lost
    await stage.restore()
    expectFilled(stage)
  })

  test('lets the app be disposed, and another be made that draws once it is restored', async () => {
    const { app, canvas, draw, lose, restore } = createFragileStage()
    draw()
    await lose()
    app.dispose()
    expect(app.renderer.countResources()).toEqual(NOTHING)
    const next = createStage({ canvas, debug })
    fill(next)
    next.app.step()
    await restore()
    expectFilled(next)
  })
})

test('two apps share a geometry, and one outlives the other', () => {
  const geometry = square(8)
  const [left, right] = [createStage(), createStage()]
  left.add({ geometry, color: '#f00' })
  right.add({ geometry, color: '#0f0' })
  expect([left.draw().at(0, 0), right.draw().at(0, 0)]).toEqual([RED, GREEN])
  left.app.dispose()
  expect(right.draw().at(0, 0)).toEqual(GREEN)
})

test('a new app draws on a canvas that another left blending and mirrored', () => {
  const canvas = createCanvas()
  for (let round = 0; round < 2; round++) {
    const stage = createStage({ canvas })
    fill(stage)
    expectFilled(stage)
    stage.app.dispose()
  }
})

test('a canvas that gives no WebGL2 context is refused', () => {
  const canvas = createCanvas()
  canvas.getContext('2d')
  expectError(() => createApp({ canvas }), 'NO_WEBGL2', 'other kind of context')
})

test('a bad GL call throws by name under debug, and only then', () => {
  const checked = createStage().app.renderer.gl
  expectError(() => checked.enable(1234), 'GL_ERROR', 'gl.enable(1234)', 'INVALID_ENUM')
  const plain = createStage({ debug: false }).app.renderer.gl
  plain.enable(1234)
  expect(plain.getError()).toBe(plain.INVALID_ENUM)
})

test('a steady frame of like batches sets no state and makes nothing', () => {
  const { canvas, add, draw } = createStage()
  for (const cells of [5, 6, 7]) add({ geometry: square(cells) })
  draw()
  const state = ['useProgram', 'enable', 'disable', 'depthFunc', 'depthMask', 'frontFace', 'viewport']
  const making = ['createBuffer', 'createTexture', 'createProgram', 'getUniformLocation']
  const calls = recordCalls(canvas.getContext('webgl2'), [...state, ...making, 'drawElementsInstanced'])
  draw()
  expect(calls.map(({ name }) => name)).toEqual(Array(3).fill('drawElementsInstanced'))
})
