import { mat4, quat } from 'gl-matrix'
import { expect, onTestFinished } from 'vitest'
import { LIGHT, LIGHT_KINDS } from '../../../render/lights/light-list.ts'
import {
  LIGHT_ROLES,
  type Tile,
  type TraceCamera,
  type TraceImage,
  type TraceInstances,
  type TraceLights,
  type TraceMap,
  type TraceMaterial,
  type TraceScene,
  type TraceShape,
  type TraceSurroundings,
} from '../../../render/trace/scene.ts'
import { Tracer } from '../../../render/trace/tracer.ts'

export type Triple = [number, number, number]

/** From -1 to 1 in x and z, facing up. */
export const QUAD: TraceShape = {
  positions: Float32Array.of(-1, 0, -1, -1, 0, 1, 1, 0, 1, 1, 0, -1),
  indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
  uvs: Float32Array.of(0, 0, 0, 1, 1, 1, 1, 0),
}

/** From -1 to 1. */
export const CUBE: TraceShape = {
  positions: Float32Array.from({ length: 24 }, (_, at) => (((at / 3) >> (at % 3)) & 1) * 2 - 1),
  // biome-ignore format: three faces to a line
  indices: Uint32Array.of(
    0, 4, 6, 0, 6, 2,  1, 3, 7, 1, 7, 5,  0, 1, 5, 0, 5, 4,
    2, 6, 7, 2, 7, 3,  0, 2, 3, 0, 3, 1,  4, 5, 7, 4, 7, 6,
  ),
}

/** Of radius 1, with smooth normals. */
export function ball(rings = 16): TraceShape {
  const positions: number[] = []
  const indices: number[] = []
  const row = 2 * rings + 1
  for (let ring = 0; ring <= rings; ring++) {
    for (let step = 0; step < row; step++) {
      const down = (ring / rings) * Math.PI
      const around = ((step % (row - 1)) / rings) * Math.PI
      positions.push(Math.sin(down) * Math.sin(around), Math.cos(down), Math.sin(down) * Math.cos(around))
      const at = ring * row + step
      if (ring < rings && step < row - 1) indices.push(at, at + row, at + row + 1, at, at + row + 1, at + 1)
    }
  }
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
  }
}

/** White, and with an index of refraction that leaves almost no gloss. */
const MATT: TraceMaterial = {
  lit: true,
  color: [1, 1, 1, 1],
  emissive: [0, 0, 0],
  alpha: 'opaque',
  alphaCutoff: 0.5,
  doubleSided: false,
  flatShading: false,
  metallic: 0,
  roughness: 1,
  normalScale: 1,
  transmission: 0,
  ior: 1,
  hasVolume: false,
  attenuationColor: [1, 1, 1],
  attenuationDistance: Infinity,
  clearcoat: 0,
  clearcoatRoughness: 0,
  maps: {},
}

export const GLASS = { transmission: 1, ior: 1.5, roughness: 0, hasVolume: true }

export interface Thing extends Partial<TraceMaterial> {
  shape?: TraceShape
  at?: Triple
  /** Degrees. */
  turn?: Triple
  size?: Triple
  tint?: number[]
  castsShadow?: boolean
}

export function matrixOf({ at = [0, 0, 0], turn = [0, 0, 0], size = [1, 1, 1] }: Thing): mat4 {
  return mat4.fromRotationTranslationScale(mat4.create(), quat.fromEuler(quat.create(), ...turn), at, size)
}

function shapesOf(things: Thing[]): TraceShape[] {
  return [...new Set(things.map(({ shape = QUAD }) => shape))]
}

export function instancesOf(things: Thing[]): TraceInstances {
  const shapes = shapesOf(things)
  return {
    count: things.length,
    matrices: Float32Array.from(
      things.flatMap((thing) => [...mat4.transpose(mat4.create(), matrixOf(thing))].slice(0, 12)),
    ),
    shapes: Uint32Array.from(things, ({ shape = QUAD }) => shapes.indexOf(shape)),
    materials: Uint32Array.from(things.keys()),
    colors: Float32Array.from(things.flatMap(({ tint = [1, 1, 1, 1] }) => tint)),
    castsShadow: Uint8Array.from(things, ({ castsShadow = true }) => Number(castsShadow)),
  }
}

/** It faces down, with +X to its right. */
export interface Lamp {
  kind: keyof typeof LIGHT_KINDS
  power: number
  at?: Triple
  range?: number
  forward?: Triple
  attenuation?: Triple
  shape?: number[]
  role?: keyof typeof LIGHT_ROLES
}

export function lightsOf(lamps: Lamp[]): TraceLights {
  const records = new Float32Array(lamps.length * LIGHT.size)
  for (const [index, lamp] of lamps.entries()) {
    const record = records.subarray(index * LIGHT.size)
    record.set([...(lamp.at ?? [0, 0, 0]), lamp.range ?? 1e4], LIGHT.position)
    record.set([lamp.power, lamp.power, lamp.power, LIGHT_KINDS[lamp.kind]], LIGHT.power)
    record.set(lamp.attenuation ?? [0, 0, 1], LIGHT.attenuation)
    record.set(lamp.forward ?? [0, -1, 0], LIGHT.forward)
    record.set([1, 0, 0], LIGHT.right)
    record.set(lamp.shape ?? [], LIGHT.shape)
  }
  return { count: lamps.length, records, roles: Uint8Array.from(lamps, ({ role = 'both' }) => LIGHT_ROLES[role]) }
}

export interface Setting extends Partial<TraceSurroundings> {
  lamps?: Lamp[]
  images?: TraceImage[]
}

export function sceneOf(things: Thing[], { lamps = [], images = [], ...around }: Setting = {}): TraceScene {
  return {
    shapes: shapesOf(things),
    images,
    materials: things.map((thing) => ({ ...MATT, ...thing })),
    instances: instancesOf(things),
    lights: lightsOf(lamps),
    surroundings: {
      ambient: [0, 0, 0],
      background: null,
      sky: null,
      fog: 0,
      fogColor: [0, 0, 0],
      fogShape: [0, 1, 0],
      ...around,
    },
  }
}

export function tracerOf(things: Thing[], setting?: Setting): Tracer {
  const tracer = new Tracer(sceneOf(things, setting))
  onTestFinished(() => tracer.dispose())
  return tracer
}

export function imageOf(width: number, texels: TraceImage['texels'], rest: Partial<TraceImage> = {}): TraceImage {
  return {
    width,
    height: texels.length / 4 / width,
    texels,
    isSrgb: false,
    isNearest: true,
    wrap: ['repeat', 'repeat'],
    ...rest,
  }
}

/** Parallel rays, in a square beam that is all but a line unless told otherwise. */
export function beam(from: Triple, to: Triple = [0, 0, 0], half = 1e-4): TraceCamera {
  return {
    viewMatrix: mat4.lookAt(mat4.create(), from, to, from[0] === to[0] && from[2] === to[2] ? [0, 0, -1] : [0, 1, 0]),
    projection: mat4.ortho(mat4.create(), -half, half, -half, half, 0, 100),
  }
}

export function tileOf(camera: TraceCamera, rest: Partial<Tile> = {}): Tile {
  const { pictureWidth = 1, pictureHeight = pictureWidth } = rest
  return {
    mode: 'path',
    camera,
    pictureWidth,
    pictureHeight,
    x: 0,
    y: 0,
    width: pictureWidth,
    height: pictureHeight,
    firstSample: 0,
    sampleCount: 1024,
    bounces: 8,
    seed: 1,
    ...rest,
  }
}

/** The mean r, g, b of a picture of one pixel. */
export function see(tracer: Tracer, camera: TraceCamera, rest: Partial<Tile> = {}): number[] {
  const tile = tileOf(camera, rest)
  return [...tracer.traceTile(tile).light].map((sum) => sum / tile.sampleCount)
}

export function expectNear(actual: number, expected: number, tolerance = 0.01): void {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance)
}

export function mapOf(image: number, transform = [1, 0, 0, 1, 0, 0]): TraceMap {
  return { image, uvSet: 0, transform }
}
