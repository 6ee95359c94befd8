import { Tree } from '../../../geometry/triangle-tree/layout.as'

// The scene, as the store-*.ts files write it: in each record the floats, and then the words. Address 0 is "none".

export const CLAMP: u32 = 0
export const REPEAT: u32 = 1

// @unmanaged
export class Image {
  width: i32
  height: i32
  texels: usize
  /** The address of the linear value of each byte; 0 if the texels are floats. */
  decoding: usize
  isNearest: u32
  wrapU: u32
  wrapV: u32
}

// @unmanaged
export class TextureMap {
  /** A 2x2 matrix by columns. */
  matrix: v128
  offset: v128
  image: Image
  uvSet: u32
}

export const OPAQUE: u32 = 0
export const TEST: u32 = 1
export const BLEND: u32 = 2

// @unmanaged
export class Material {
  color: v128
  emissive: v128
  /** For each metre. */
  absorption: v128
  alphaCutoff: f32
  metallic: f32
  roughness: f32
  normalScale: f32
  transmission: f32
  ior: f32
  coat: f32
  coatRoughness: f32
  alpha: u32
  isLit: u32
  isDoubleSided: u32
  isFlat: u32
  /** Whether it lets light into an inside. */
  isSolidGlass: u32
  colorMap: usize
  emissiveMap: usize
  metalRoughMap: usize
  normalMap: usize
  transmissionMap: usize
  coatMap: usize
  coatRoughnessMap: usize
}

// @unmanaged
export class Shape {
  tree: Tree
  positions: usize
  triangleCount: u32
  normals: usize
  tangents: usize
  uvs: usize
  uvs2: usize
  colors: usize
}

// @unmanaged
export class Instance {
  /** The columns of the world matrix. */
  axisX: v128
  axisY: v128
  axisZ: v128
  origin: v128
  color: v128
  shape: Shape
  material: Material
  castsShadow: u32
  /** If it glows: the distribution of its triangles by area, and its trail in the tree of glowing things. */
  areas: usize
  trail: u32

  // The rest is set by `placeInstances`.
  /** 0 if it cannot be hit. */
  determinant: f32
  /** The columns of the inverse, and of the inverse's transpose. */
  inverseX: v128
  inverseY: v128
  inverseZ: v128
  normalX: v128
  normalY: v128
  normalZ: v128
}

export const INSTANCE: usize = 208

export const POINT: f32 = 1
export const ROUND_SPOT: f32 = 2
export const AREA: f32 = 4

export const DIRECT: u32 = 1
export const INDIRECT: u32 = 2

/** A record of lights/light-list.ts, with the role in its last texel. */
// @unmanaged
export class Lamp {
  /** And the range. */
  position: v128
  /** And the kind. */
  power: v128
  attenuation: v128
  forward: v128
  right: v128
  shape: v128
  role: u32
}

export const LAMP: usize = 112

// @unmanaged
export class Instances {
  records: usize
  /** Over one flat triangle for each instance, whose first two corners are those of its box. */
  tree: Tree
  /** The light tree of those that glow. */
  glowing: usize
}

// @unmanaged
export class Lights {
  suns: usize
  sunCount: u32
  lamps: usize
  lampCount: u32
  tree: usize
}

// @unmanaged
export class Surroundings {
  ambient: v128
  background: v128
  fogColor: v128
  /** Near, far and density. */
  fogShape: v128
  fog: u32
  hasBackground: u32
}

// @unmanaged
export class Sky {
  image: usize
  /** A distribution of the rows of a grid of cells, and then one of the cells in each row. */
  cells: usize
  columns: u32
  rows: u32
  /** The addresses of five images: the sky as a roughness of 0, ¼, ½, ¾ and 1 mirrors it. */
  blurs: usize
}

/** A tile, and its camera. A pixel's ray is that of the top left corner, plus so many steps right and down. */
// @unmanaged
export class Job {
  eye: v128
  origin: v128
  originRight: v128
  originDown: v128
  direction: v128
  directionRight: v128
  directionDown: v128
  clamp: f32
  followsPaths: u32
  x: u32
  y: u32
  width: u32
  height: u32
  firstSample: u32
  sampleCount: u32
  bounces: u32
  seed: u32
}

declare const instancesAt: usize
export const instances = changetype<Instances>(instancesAt)
declare const lightsAt: usize
export const lights = changetype<Lights>(lightsAt)
declare const surroundingsAt: usize
export const surroundings = changetype<Surroundings>(surroundingsAt)
declare const skyAt: usize
export const sky = changetype<Sky>(skyAt)
declare const jobAt: usize
export const job = changetype<Job>(jobAt)
