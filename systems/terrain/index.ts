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
export type { Ground, GroundHeights, GroundPlacement, GroundStats, Rectangle } from './ground.ts'
export { type ColorRampOptions, type ColorStop, colorRampPixels, colorRampTexture } from './looks/color-ramp.ts'
export { createFire, type Fire, type FireOptions } from './looks/fire.ts'
export { normalMapTexture } from './looks/normal-map.ts'
export type { SlopeOptions } from './looks/slopes.ts'
export { type TerrainLayer, type TerrainMaterialOptions, terrainMaterial } from './looks/terrain-material.ts'
export { type WaterMaterialOptions, waterMaterial } from './looks/water-material.ts'
export { groundOf, Terrain } from './plugin.ts'
export type { ScatterRule } from './scatter-rule.ts'
