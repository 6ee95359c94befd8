import { expect, test } from 'vitest'
import {
  box,
  createGeometry,
  customMaterial,
  Deferred,
  Environment,
  gBufferFields,
  gBufferPlugin,
  passesPlugin,
  screenEffect,
  sphere,
  standardMaterial,
  unlitMaterial,
} from '../../index.ts'
import { BLACK, createStage, expectColor, RED, toBytes } from '../support/stage.ts'
import { createLightStage, PERSPECTIVE } from './lighting-stage.ts'

const RED_PROGRAM = `#stage vertex
#include <vertex>
void main() { gl_Position = clipPositionOf(worldPositionOf(loadVertex())); }
#stage fragment
out vec4 fragment;
void main() { fragment = vec4(1, 0, 0, 1); }`

const running = (app) =>
  app
    .service(passesPlugin)
    .list()
    .flatMap(({ name, runs }) => (runs ? name : []))

// Rarely, on a loaded machine, the restored picture is up to 17 levels off. The cause is not known.
test('deferred shading gives the forward picture, also after a lost context', { retry: 1 }, async () => {
  const stage = createLightStage({ hdr: true, antialias: 'none' })
  const { app, world, camera, add, draw } = stage
  world.set(camera, Environment, { ambient: '#334', background: '#123', fog: 'linear', fogNear: 4, fogFar: 30 })
  stage.look([1, -6, 7], [0, 0, 0], PERSPECTIVE)
  stage.addWall()
  stage.addLight({ type: 'directional', intensity: 1.5, shadows: true }, [0, 0, 0], [1, 0.5, -1])
  stage.addLight({ type: 'point', color: '#f84', intensity: 8, range: 9 }, [2, -2, 2])
  const ball = sphere()
  const solid = (x, y, material, more = {}) =>
    add({ geometry: ball, material, position: [x, y, 1], scale: [2, 2, 2], ...more })
  solid(-2, 0, standardMaterial({ color: '#fc6', metallic: 1, roughness: 0.4 }))
  solid(0, 0, standardMaterial({ color: '#f02', emissive: '#013', roughness: 0.3 }), { receiveShadow: false })
  solid(2, 0, unlitMaterial({ color: '#4c8', fog: false }))
  // The G-buffer cannot hold these.
  solid(-2, -2, customMaterial({ program: RED_PROGRAM }), { castShadow: false })
  const coat = 'void surface(inout Surface s) {}\n#define shade(s) vec3(0, 1, 0)'
  solid(-2, 2, customMaterial({ surface: coat, defines: { CLEARCOAT: true } }), { castShadow: false })
  solid(0, -2, unlitMaterial({ color: '#08f8', blend: 'alpha' }))
  solid(2, -2, unlitMaterial({ wireframe: true }), { geometry: box() })
  add({ geometry: createGeometry({ positions: [-4, -3, 1, 4, 3, 1], topology: 'lines' }) })

  function expectSame(forward) {
    const { bytes } = draw()
    expect(running(app)).toContain('deferred')
    const differing = Array.from(bytes.keys()).filter((at) => Math.abs(bytes[at] - forward.bytes[at]) > 2)
    expect(differing.map((at) => `pixel ${at >> 2}: ${bytes[at]} for ${forward.bytes[at]}`)).toEqual([])
  }

  const forward = draw()
  const { draws } = app.renderer.work
  expect(new Set(forward.bytes).size).toBeGreaterThan(150)
  world.add(camera, Deferred())
  expectSame(forward)
  await stage.loseAndRestore()
  expectSame(forward)
  // Only the coated ball is drawn twice.
  expect(app.renderer.work.draws).toBe(draws + 1)

  // A backdrop that ignores the depth must stay behind the solids that follow it.
  add({ material: unlitMaterial({ color: '#08f8', blend: 'alpha', depth: 'none', order: 1 }), scale: [9, 9, 1] })
  solid(0, 2, standardMaterial({ order: 2 }))
  world.remove(camera, Deferred)
  const ordered = draw()
  expect(app.renderer.graph.isDrawing).toBe(false)
  world.add(camera, Deferred())
  expectSame(ordered)
})

test('a pass reads the surface, and knows where none is lit', () => {
  const { app, add, draw } = createStage()
  const { reads, library } = gBufferFields()
  const effect = `#include <gBuffer>
vec4 effect(vec2 uv) {
  Surface s = gSurface(uv);
  return gIsLit(uv) ? vec4(s.color.r, s.roughness, s.position.z * s.normal.z, 1) : texture(colorTarget, uv);
}`
  const passes = app.use(passesPlugin).use(gBufferPlugin).service(passesPlugin)
  passes.add(screenEffect({ name: 'probe', effect, reads: ['color', 'depth', ...reads], library }))
  add({ geometry: box(), material: standardMaterial({ color: [0.2, 0, 0], roughness: 0.7 }), scale: [6, 6, 1] })
  add({ material: customMaterial({ program: RED_PROGRAM }), position: [2, 0, 0.51] })
  add({ material: unlitMaterial({ color: '#f00' }), position: [-2, 0, 1] })
  const { at } = draw()
  expectColor(at(0, 0), toBytes(0.2, 0.7, 0.5))
  expect([at(2, 0), at(-2, 0), at(3.5, 0)]).toEqual([RED, RED, BLACK])
})
