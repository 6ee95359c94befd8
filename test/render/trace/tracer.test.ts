import { mat4, vec3 } from 'gl-matrix'
import { expect, test } from 'vitest'
import { Heap } from '../../../ecs/heap.ts'
import { sharedWorkspace } from '../../../geometry/triangle-tree/workspace.ts'
import { Blocks } from '../../../render/trace/blocks.ts'
import { linkKernel } from '../../../render/trace/link-kernel.ts'
import { Tracer } from '../../../render/trace/tracer.ts'
import {
  ball,
  beam,
  CUBE,
  expectNear,
  GLASS,
  imageOf,
  instancesOf,
  type Lamp,
  lightsOf,
  matrixOf,
  QUAD,
  sceneOf,
  see,
  type Thing,
  type Triple,
  tileOf,
  tracerOf,
} from './scenes.ts'

const ROOM: Thing[] = [
  { shape: CUBE, doubleSided: true, color: [0.7, 0.6, 0.5, 1], ior: 1.5 },
  { at: [0, 0.99, 0], turn: [180, 0, 0], size: [0.3, 1, 0.3], emissive: [9, 9, 9] },
  { shape: ball(6), at: [0.2, -0.6, -0.3], size: [0.4, 0.4, 0.4], metallic: 1, roughness: 0.5 },
]
const INTO_ROOM = {
  viewMatrix: beam([0, 0, 0.9]).viewMatrix,
  projection: mat4.perspective(mat4.create(), 1, 1, 0.1, 9),
}

function seeded(seed: number): () => number {
  return () => {
    seed = (seed * 48271) % 2147483647
    return seed / 2147483647
  }
}

function probe(tracer: Tracer, ...ray: number[]): number[] {
  const out = new Float32Array(12)
  tracer.traceProbeRays(Float32Array.from(ray), 1, out, 1)
  return [...out]
}

/** Möller and Trumbore's test. The distance is negative for a clockwise triangle. */
function signedDistance([a, b, c]: vec3[], origin: vec3, direction: vec3): number {
  const [toB, toC, toOrigin] = [b, c, origin].map((point) => vec3.sub([0, 0, 0], point, a))
  const p = vec3.cross([0, 0, 0], direction, toC)
  const q = vec3.cross([0, 0, 0], toOrigin, toB)
  const determinant = vec3.dot(toB, p)
  const [u, v, distance] = [vec3.dot(toOrigin, p), vec3.dot(direction, q), vec3.dot(toC, q)].map((x) => x / determinant)
  return u >= 0 && v >= 0 && u + v <= 1 && distance > 0 ? distance * Math.sign(determinant) : Infinity
}

test('rays find among turned, stretched and mirrored instances what brute force does', () => {
  const random = seeded(12345)
  const triple = (span: number) => [0, 0, 0].map(() => (random() - 0.5) * span) as Triple
  const things = Array.from(
    { length: 60 },
    (_, index): Thing => ({ shape: index % 3 ? CUBE : QUAD, at: triple(10), turn: triple(360), size: triple(3) }),
  )
  const triangles = things.flatMap((thing) => {
    const { positions, indices } = thing.shape ?? QUAD
    const matrix = matrixOf(thing)
    const corners = [...indices].map((at) =>
      vec3.transformMat4([0, 0, 0], positions.subarray(at * 3, at * 3 + 3), matrix),
    )
    const each = Array.from({ length: indices.length / 3 }, (_, at) => corners.slice(at * 3, at * 3 + 3))
    return mat4.determinant(matrix) < 0 ? each.map((triangle) => triangle.reverse()) : each
  })
  const tracer = tracerOf(things)
  let hitCount = 0
  for (let turn = 0; turn < 200; turn++) {
    const origin = triple(8)
    const direction = vec3.normalize([0, 0, 0], triple(1))
    const distances = triangles.map((triangle) => signedDistance(triangle, origin, direction))
    const nearest = distances.reduce((a, b) => (Math.abs(a) < Math.abs(b) ? a : b))
    const found = probe(tracer, ...origin, ...direction)
    expect(found[3]).toBeCloseTo(nearest, 3)
    if (nearest === Infinity) continue
    hitCount++
    const [a, b] = triangles[distances.indexOf(nearest)]
    expect(vec3.dot(found.slice(8), vec3.sub([0, 0, 0], a, b))).toBeCloseTo(0, 3)
  }
  expect(hitCount).toBeGreaterThan(50)
})

test('a probe ray brings back emission and the diffuse light of all but direct lights', () => {
  const lamps = (['both', 'direct', 'indirect'] as const).map(
    (role, index): Lamp => ({ kind: 'directional', power: Math.PI * 2 ** index, role }),
  )
  const tracer = tracerOf([{ color: [0.5, 0, 0, 1], emissive: [0, 3, 0], roughness: 0.1, ior: 1.5 }], {
    lamps,
    ambient: [1, 2, 3],
  })
  const expected = [0.48 * 5, 3, 0, 2, 0.48, 0, 0, 0, 0, 1, 0, 0].map((value) => expect.closeTo(value, 2))
  expect(probe(tracer, 0, 2, 0, 0, -1, 0)).toEqual(expected)
  expect(probe(tracer, 0, -2, 0, 0, 1, 0).slice(0, 4)).toEqual([0, 0, 0, -2])
  expect(probe(tracer, 0, 2, 0, 0, 1, 0).slice(0, 4)).toEqual([1, 2, 3, Infinity])
})

test('a sealed room stays dark, even far from the origin', () => {
  for (const x of [0, 3000]) {
    const lamps: Lamp[] = [{ kind: 'directional', power: 100, forward: [0.6, -0.8, 0] }]
    const tracer = tracerOf([{ shape: CUBE, at: [x, 0, 0], doubleSided: true }], { lamps })
    expect(see(tracer, beam([x, 0, 0], [x + 1, 0.2, 0], 0.5))).toEqual([0, 0, 0])
  }
})

test('a perspective camera puts a point where its matrices do', () => {
  const camera = {
    viewMatrix: beam([1, 4, 2]).viewMatrix,
    projection: mat4.frustum(mat4.create(), -0.1, 0.2, -0.1, 0.05, 0.3, 50),
  }
  const at: Triple = [0.9, 0, 0.4]
  const [x, y] = vec3.transformMat4([0, 0, 0], at, mat4.mul(mat4.create(), camera.projection, camera.viewMatrix))
  const tile = tileOf(camera, { mode: 'ray', pictureWidth: 16, pictureHeight: 8, sampleCount: 64 })
  const { light } = tracerOf([{ lit: false, at, size: [0.04, 1, 0.04] }]).traceTile(tile)
  expect(light.indexOf(Math.max(...light)) / 3).toBe(Math.floor((1 - y) * 4) * 16 + Math.floor((1 + x) * 8))
})

test('error falls at least as one over the root of the samples', () => {
  const tracer = tracerOf(ROOM)
  // Two seeds differ by the root of 2 times the error of each.
  const errorAt = (sampleCount: number) => {
    const [a, b] = [1, 2].map(
      (seed) => tracer.traceTile(tileOf(INTO_ROOM, { pictureWidth: 12, sampleCount, seed, bounces: 3 })).light,
    )
    return a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0) / sampleCount
  }
  const [few, many] = [errorAt(4), errorAt(256)]
  expect(many).toBeGreaterThan(0)
  expect(many).toBeLessThan(few / 8)
})

test('a sample depends only on the seed, the pixel and its number', () => {
  const tile = tileOf(INTO_ROOM, { pictureWidth: 4, sampleCount: 2 })
  const whole = tracerOf(ROOM).traceTile(tile).light
  const other = tracerOf(ROOM)
  const [second, first] = [1, 0].map(
    (firstSample) => other.traceTile({ ...tile, x: 1, y: 2, width: 3, height: 1, firstSample, sampleCount: 1 }).light,
  )
  expect(first.map((value, at) => value + second[at])).toEqual(whole.slice(27, 36))
})

test('degenerate things and lights give finite light, and hide nothing else', () => {
  const flat = { ...QUAD, normals: new Float32Array(12), indices: Uint32Array.of(0, 1, 2, 0, 0, 1) }
  const things: Thing[] = [
    ...ROOM,
    {
      shape: flat,
      at: [0, -0.5, 0],
      emissive: [1, 1, 1],
      ...GLASS,
      attenuationColor: [0, 0, 0],
      attenuationDistance: 1e-30,
    },
    { shape: { positions: new Float32Array(), indices: new Uint32Array() }, emissive: [1, 1, 1] },
    { size: [0, 0, 0], emissive: [1, 1, 1] },
    { at: [Number.NaN, 0, 0] },
    { at: [1e30, 0, 0] },
  ]
  const lamps: Lamp[] = [
    { kind: 'point', power: Number.NaN },
    { kind: 'point', power: 1, range: 0 },
    { kind: 'area', power: 1, shape: [0, 0] },
    { kind: 'roundSpot', power: 1, shape: [1, 1] },
  ]
  const tracer = tracerOf(things, { lamps })
  for (const mode of ['path', 'ray'] as const) {
    const { light } = tracer.traceTile(tileOf(INTO_ROOM, { mode, pictureWidth: 8, sampleCount: 16 }))
    expect(light.every((value) => value >= 0 && value < Infinity)).toBe(true)
    expect(light.some((value) => value > 0)).toBe(true)
  }
  expect(probe(tracer, Number.NaN, 0, 0, 0, 1, 0)[3]).toBe(Infinity)
  expect(probe(tracer, 0, 0, 0, 0, 0, 0)[3]).toBe(Infinity)
  expect(see(tracerOf([], { ambient: [1, 2, 3] }), INTO_ROOM)).toEqual([1, 2, 3])
})

test('parts can be replaced, and a refused one changes nothing', () => {
  const tracer = tracerOf([{}])
  tracer.setInstances(instancesOf([{ at: [0, -1, 0] }]))
  tracer.setLights(lightsOf([{ kind: 'point', power: Math.PI, at: [0, 1, 0] }]))
  tracer.setSurroundings(sceneOf([], { sky: imageOf(1, Float32Array.of(1, 1, 1, 1)) }).surroundings)
  expect(() => tracer.setInstances(instancesOf([{}, {}]))).toThrow(/Instance 1 has a material/)
  expect(() => see(tracer, INTO_ROOM, { width: -1 })).toThrow(/"width"/)
  expect(() => tracer.traceProbeRays(new Float32Array(6), 2, new Float32Array(24), 0)).toThrow(/count/)
  expectNear(see(tracer, beam([0, 5, 0]))[0], 1.25)
})

test('disposing gives the memory back', () => {
  const { heap } = sharedWorkspace()
  const cycle = () => {
    const tracer = new Tracer(sceneOf(ROOM))
    tracer.setInstances(instancesOf(ROOM))
    tracer.dispose()
    return tracer
  }
  const before = heap.used
  for (let turn = 0; turn < 8; turn++) cycle()
  expect(heap.used).toBeLessThanOrEqual(before)
  expect(() => see(cycle(), INTO_ROOM)).toThrow(/disposed/)
})

test('the kernel keeps nothing at fixed addresses of the heap that it shares', () => {
  const heap = new Heap()
  const reserved = 4096
  heap.allocate(reserved)
  linkKernel(Object.assign(new Blocks(), { heap, allocate: (words: number) => heap.allocate(words) }))
  expect(heap.words.subarray(0, reserved).some((word) => word !== 0)).toBe(false)
})
