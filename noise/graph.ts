type Triple = readonly [x: number, y: number, z: number]

/** The options of `ridgedMulti`. */
export interface RidgedOptions {
  /** Cycles for each unit, of the first octave. Default 1. */
  frequency?: number
  /** How many times the frequency of the one before each octave has. Default 2. */
  lacunarity?: number
  /** From 1 to 30. Default 6. */
  octaves?: number
  /** A 32-bit integer. Default 0. */
  seed?: number
  /** How smoothly cells join: `'fast'` leaves creases, and `'best'` none even in normals. Default `'standard'`. */
  quality?: 'fast' | 'standard' | 'best'
}

/** The options of `perlin` and `billow`, and but for `quality`, of `simplex`. */
export interface FractalOptions extends RidgedOptions {
  /** How many times the amplitude of the one before each octave has. Default 0.5. */
  persistence?: number
}

/** The options of `voronoi`. */
export interface VoronoiOptions {
  /** Cells for each unit. Default 1. */
  frequency?: number
  /** Each cell has a random value within this of 0. Default 1. */
  displacement?: number
  /** Adds -1 at each cell's point, rising by √3 for each cell's width away from it. Default false. */
  distance?: boolean
  seed?: number
}

/** The options of `turbulence`. */
export interface TurbulenceOptions {
  /** Default 1. */
  frequency?: number
  /** How far points are moved. Default 1. */
  power?: number
  /** Octaves. Default 3. */
  roughness?: number
  seed?: number
}

/** The bounds within which `select` takes its `inside`. */
export interface SelectOptions {
  /** Default -1. */
  lower?: number
  /** Default 1. */
  upper?: number
  /** How far to either side of a bound the sources are blended; at most half the range counts. Default 0. */
  edgeFalloff?: number
}

interface OfOne {
  source: NoiseGraph
}

interface OfTwo {
  sources: readonly [NoiseGraph, NoiseGraph]
}

interface OfSeveral {
  sources: readonly NoiseGraph[]
}

/** The fields of each module, by its type. docs/noise.md says what they do. */
export interface NoiseModules {
  perlin: FractalOptions
  billow: FractalOptions
  ridgedMulti: RidgedOptions
  simplex: Omit<FractalOptions, 'quality'>
  voronoi: VoronoiOptions
  checkerboard: Record<never, never>
  cylinders: { frequency?: number }
  spheres: { frequency?: number }
  const: { value?: number }

  abs: OfOne
  clamp: OfOne & { lower?: number; upper?: number }
  curve: OfOne & { points: readonly (readonly [input: number, output: number])[] }
  exponent: OfOne & { exponent?: number }
  invert: OfOne
  scaleBias: OfOne & { scale?: number; bias?: number }
  terrace: OfOne & { points: readonly number[]; invert?: boolean }

  add: OfSeveral
  multiply: OfSeveral
  min: OfSeveral
  max: OfSeveral
  power: OfTwo

  blend: OfTwo & { control: NoiseGraph }
  select: OfTwo & { control: NoiseGraph } & SelectOptions

  displace: OfOne & { by: readonly [x: NoiseGraph, y: NoiseGraph, z: NoiseGraph] }
  rotatePoint: OfOne & { degrees?: Triple }
  scalePoint: OfOne & { scale?: Triple }
  translatePoint: OfOne & { offset?: Triple }
  turbulence: OfOne & TurbulenceOptions

  cache: OfOne
}

/** One module, with those that it draws on. */
export type NoiseNode<Type extends keyof NoiseModules> = { type: Type; version?: 1 } & NoiseModules[Type]

/** A function of space, as plain data: it goes through JSON or to a worker unchanged. */
export type NoiseGraph = { [Type in keyof NoiseModules]: NoiseNode<Type> }[keyof NoiseModules]
