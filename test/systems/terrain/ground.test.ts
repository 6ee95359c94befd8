import { vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { box, createApp, createHit, createRandom, spatialPlugin } from '../../../index.ts'
import {
  compileNoise,
  constant,
  defineNoiseModule,
  groundOf,
  perlin,
  power,
  Terrain,
} from '../../../systems/terrain/index.ts'
import { expectError } from '../../support/errors.ts'
import { createRig, HILLS } from './rig.ts'

test('heights are those of the graph, with no camera and no step', () => {
  const { world } = createApp({ capacity: 1 })
  const ground = groundOf(world, world.spawn(Terrain({ ...HILLS, cellSize: 2 })))
  const noise = compileNoise(HILLS.graph)
  const { x, z, width, height, data } = ground.heightsIn({ x: [-5, 4], z: [101, 104.5] })
  expect([x, z, width, height]).toEqual([-6, 100, 6, 4])
  data.forEach((value, index) => {
    const [atX, atZ] = [x + (index % width) * 2, z + Math.floor(index / width) * 2]
    expect(value).toBeCloseTo(noise.at(atX / 90, 0, atZ / 90) * 30, 4)
    expect(ground.heightAt(atX, atZ)).toBe(value)
  })
})

test('a corner is worked out once while it is remembered, and is not mistaken for one that takes its place', () => {
  let samples = 0
  const slope = defineNoiseModule('slope', () => (x, _y, z) => {
    samples++
    return x + 2 * z
  })
  const { ground } = createRig({ graph: slope({}), modules: [slope], horizontalScale: 1, heightScale: 1 })
  expect([ground.heightAt(5.5, 0.25), ground.heightAt(5.75, 0.5), samples]).toEqual([6, 6.75, 3])
  for (const far of [128, -256, 0])
    expect([ground.heightAt(5.5 + far, 0), ground.heightAt(5, far)]).toEqual([5.5 + far, 5 + 2 * far])
})

test('chunks have 8, 16, 32 or 64 cells', () => {
  expectError(() => createRig({ chunkCells: 20 }), 'INVALID_ARGUMENT')
})

test.each([0, 50_000])('heights, normals and rays agree with the drawn triangles, %i m out', (far) => {
  const { app, ground, moveTo } = createRig({ cellSize: 1.5, viewDistance: 120 })
  const spatial = app.use(spatialPlugin).service(spatialPlugin)
  moveTo(far, -far)
  ground.load()
  const random = createRandom(2)
  const [drawn, computed] = [createHit(), createHit()]
  const outcomes = new Set()
  for (let round = 0; round < 300; round++) {
    const [x, z] = [far + random.range(-30, 30), -far + random.range(-30, 30)]
    expect(spatial.castRay({ origin: [x, 99, z], direction: [0, -1, 0] }, drawn)).toBe(true)
    expect(ground.heightAt(x, z)).toBeCloseTo(drawn.point[1], 3)
    expect(vec3.distance(ground.normalAt(x, z), drawn.normal)).toBeLessThan(1e-4)

    const direction = [random.range(-1, 1), random.range(-0.5, 0.5), random.range(-1, 1)]
    const ray = { origin: [x, drawn.point[1] + random.range(-3, 9), z], direction }
    const isHit = ground.castRay(ray, computed, { far: 50 })
    expect(isHit).toBe(spatial.castRay(ray, drawn, { far: 50 }))
    outcomes.add(isHit && (computed.backFace ? 'back' : 'front'))
    if (!isHit) continue
    expect(vec3.distance(computed.point, drawn.point)).toBeLessThan(0.005)
    expect(computed.backFace).toBe(drawn.backFace)
  }
  expect(outcomes.size).toBe(3)
})

test('a map is centred on the origin, and its rim goes on; rays may run along edges', () => {
  const map = { width: 3, height: 2, data: Float32Array.of(0, 1, 2, 4, 5, 6) }
  const { ground, terrain } = createRig({ graph: null, map, horizontalScale: 20, heightScale: 10 })
  expect([ground.heightAt(-10, -5), ground.heightAt(10, 5), ground.heightAt(900, -900)]).toEqual([0, 60, 20])
  expect(ground.heightAt(2.5, 0.25)).toBeCloseTo(33.5, 4)

  const hit = createHit()
  const distanceTo = (ray) => (ground.castRay(ray, hit) ? +hit.distance.toFixed(3) : null)
  expect(distanceTo({ origin: [0, 100, 0], direction: [0, -3, 0] })).toBe(70)
  expect(distanceTo({ origin: [-200, 30, 0], direction: [1, 0, 0] })).toBe(200)
  expect(distanceTo({ origin: [-3, 30, -3], direction: [1, 0, 1] })).toBe(4.243)
  expect(distanceTo({ from: [-900, 30, 0], to: [1, 30, 0] })).toBe(900)
  expect(hit.entity).toBe(terrain)
  expect(distanceTo({ from: [-9, 30, 0], to: [-1, 30, 0] })).toBe(null)
  expect(distanceTo({ from: [-9, 30, 0], to: [-9, 30, 0] })).toBe(null)
})

test('modules of your own shape the ground, and what is not a number is level', () => {
  const ramp = defineNoiseModule('ramp', () => (x) => x)
  const { world, terrain, ground } = createRig({ graph: ramp({}), modules: [ramp], viewDistance: 9 })
  ground.load()
  expect(ground.heightAt(45, 7)).toBeCloseTo(15)
  world.set(terrain, Terrain, { graph: power(constant(-1), constant(0.5)) })
  expect(ground.heightAt(45, 7)).toBe(0)
})

test('bad settings are refused, and leave the terrain as it was', () => {
  const { world, terrain, ground } = createRig()
  const before = ground.heightAt(3, 4)
  const refuses = (values, code, ...words) => expectError(() => world.set(terrain, Terrain, values), code, ...words)
  const rule = (fields) => ({ scatters: [{ geometry: box(), density: 0.1, ...fields }] })
  refuses({ graph: null }, 'INVALID_VALUE', 'neither')
  refuses({ map: { width: 1, height: 1, data: new Float32Array(1) } }, 'INVALID_VALUE', 'both')
  refuses({ graph: null, map: { width: 2, height: 1, data: new Float32Array(1) } }, 'INVALID_ARGUMENT', '2 values')
  refuses({ graph: perlin({ octaves: 99 }) }, 'INVALID_NOISE', 'octaves')
  refuses({ cellSize: 0.3 }, 'INVALID_ARGUMENT', '1/16')
  refuses({ detail: 0.5 }, 'INVALID_ARGUMENT', 'detail')
  refuses(rule({ densty: 1 }), 'INVALID_ARGUMENT', 'scatters[0]', 'density')
  refuses(rule({ slope: [1, 0] }), 'INVALID_ARGUMENT', 'scatters[0].slope')
  refuses(rule({ mask: { type: 'perln' } }), 'INVALID_NOISE', 'perlin')
  refuses(rule({ distance: 5000 }), 'LIMIT_EXCEEDED', 'density or distance')
  expect(ground.heightAt(3, 4)).toBe(before)
})

test('bad questions are refused', () => {
  const { world, camera, terrain, ground } = createRig()
  const ray = { origin: [0, 0, 0], direction: [1, 0, 0] }
  expectError(() => ground.heightAt(Number.NaN, 0), 'NOT_FINITE')
  expectError(() => ground.castRay({ ...ray, direction: [0, 0, 0] }, createHit()), 'INVALID_ARGUMENT', 'length')
  expectError(() => ground.castRay(ray, createHit(), { far: 1e9 }), 'LIMIT_EXCEEDED')
  expectError(() => ground.castRay(ray, createHit(), 50), 'INVALID_ARGUMENT', 'object of options')
  expectError(() => ground.heightsIn({ x: [0, 1e6], z: [0, 1] }), 'LIMIT_EXCEEDED')
  expectError(() => groundOf(world, camera), 'MISSING_COMPONENT')
  world.despawn(camera)
  expectError(() => ground.load(), 'MISSING_COMPONENT', 'Camera')
  world.despawn(terrain)
  expectError(() => ground.heightAt(0, 0), 'DEAD_ENTITY')
})
