export {
  abs,
  add,
  billow,
  blend,
  cache,
  checkerboard,
  clamp,
  constant,
  curve,
  cylinders,
  displace,
  exponent,
  invert,
  max,
  min,
  multiply,
  perlin,
  power,
  ridgedMulti,
  rotatePoint,
  scaleBias,
  scalePoint,
  select,
  simplex,
  spheres,
  terrace,
  translatePoint,
  turbulence,
  voronoi,
} from '../../noise/builders.ts'
export { compileNoise, type NoiseOptions } from '../../noise/compile.ts'
export { type AnyNoiseModule, defineNoiseModule, type NoiseModule } from '../../noise/custom-module.ts'
export type {
  FractalOptions,
  NoiseGraph,
  NoiseModules,
  NoiseNode,
  RidgedOptions,
  SelectOptions,
  TurbulenceOptions,
  VoronoiOptions,
} from '../../noise/graph.ts'
export type { HeightMap } from '../../noise/height-map.ts'
export type { Noise } from '../../noise/noise.ts'
export type { NoiseSampler } from '../../noise/program.ts'
export type { CylinderRegion, PlaneRegion, Span, SphereRegion, VolumeRegion } from '../../noise/regions.ts'
