import type { NoiseGraph, NoiseModules, NoiseNode, SelectOptions, TurbulenceOptions } from './graph.ts'

// Each only writes down its node. `compileNoise` checks them.

type Triple = readonly [x: number, y: number, z: number]

/** Smooth, rolling noise, mostly within 1 of 0. */
export function perlin(options?: NoiseModules['perlin']): NoiseNode<'perlin'> {
  return { type: 'perlin', ...options }
}

/** Lumpy noise, like clouds or boulders. */
export function billow(options?: NoiseModules['billow']): NoiseNode<'billow'> {
  return { type: 'billow', ...options }
}

/** Noise with sharp ridges, like mountains. */
export function ridgedMulti(options?: NoiseModules['ridgedMulti']): NoiseNode<'ridgedMulti'> {
  return { type: 'ridgedMulti', ...options }
}

/** Like `perlin`, with less of a grain along the axes. */
export function simplex(options?: NoiseModules['simplex']): NoiseNode<'simplex'> {
  return { type: 'simplex', ...options }
}

/** Cells of one value each, like cracked mud or crystals. */
export function voronoi(options?: NoiseModules['voronoi']): NoiseNode<'voronoi'> {
  return { type: 'voronoi', ...options }
}

/** Nested about the Y axis: 1 on each, and -1 halfway between. */
export function cylinders(options?: NoiseModules['cylinders']): NoiseNode<'cylinders'> {
  return { type: 'cylinders', ...options }
}

/** Nested about the origin: 1 on each, and -1 halfway between. */
export function spheres(options?: NoiseModules['spheres']): NoiseNode<'spheres'> {
  return { type: 'spheres', ...options }
}

/** Unit cubes of 1 and -1. */
export function checkerboard(): NoiseNode<'checkerboard'> {
  return { type: 'checkerboard' }
}

/** The same value everywhere. */
export function constant(value: number): NoiseNode<'const'> {
  return { type: 'const', value }
}

/** The source without its sign. */
export function abs(source: NoiseGraph): NoiseNode<'abs'> {
  return { type: 'abs', source }
}

/** The source, kept within bounds. */
export function clamp(source: NoiseGraph, lower = -1, upper = 1): NoiseNode<'clamp'> {
  return { type: 'clamp', source, lower, upper }
}

/** The source, mapped by a cubic curve through at least four `[input, output]` points in any order. */
export function curve(source: NoiseGraph, points: NoiseModules['curve']['points']): NoiseNode<'curve'> {
  return { type: 'curve', source, points }
}

/** The source, taken from -1…1 to 0…1, raised to a power, and taken back. */
export function exponent(source: NoiseGraph, exponent: number): NoiseNode<'exponent'> {
  return { type: 'exponent', source, exponent }
}

/** The source, negated. */
export function invert(source: NoiseGraph): NoiseNode<'invert'> {
  return { type: 'invert', source }
}

/** The source times `scale`, plus `bias`. */
export function scaleBias(source: NoiseGraph, scale: number, bias = 0): NoiseNode<'scaleBias'> {
  return { type: 'scaleBias', source, scale, bias }
}

/** The source in steps, each flat at one of `points` and steepening to the next; inverted, the other way round. */
export function terrace(
  source: NoiseGraph,
  points: readonly number[],
  options?: { invert?: boolean },
): NoiseNode<'terrace'> {
  return { type: 'terrace', source, points, ...options }
}

/** The sum of two or more sources. */
export function add(...sources: [NoiseGraph, NoiseGraph, ...NoiseGraph[]]): NoiseNode<'add'> {
  return { type: 'add', sources }
}

/** The product of two or more sources. */
export function multiply(...sources: [NoiseGraph, NoiseGraph, ...NoiseGraph[]]): NoiseNode<'multiply'> {
  return { type: 'multiply', sources }
}

/** The least of two or more sources. */
export function min(...sources: [NoiseGraph, NoiseGraph, ...NoiseGraph[]]): NoiseNode<'min'> {
  return { type: 'min', sources }
}

/** The greatest of two or more sources. */
export function max(...sources: [NoiseGraph, NoiseGraph, ...NoiseGraph[]]): NoiseNode<'max'> {
  return { type: 'max', sources }
}

/** One source raised to the power of another. */
export function power(base: NoiseGraph, exponent: NoiseGraph): NoiseNode<'power'> {
  return { type: 'power', sources: [base, exponent] }
}

/** `a` where `control` is -1 and `b` where it is 1, mixed in proportion. */
export function blend(a: NoiseGraph, b: NoiseGraph, control: NoiseGraph): NoiseNode<'blend'> {
  return { type: 'blend', sources: [a, b], control }
}

/** `inside` where `control` is within the bounds, and `outside` elsewhere. */
export function select(
  outside: NoiseGraph,
  inside: NoiseGraph,
  control: NoiseGraph,
  options?: SelectOptions,
): NoiseNode<'select'> {
  return { type: 'select', sources: [outside, inside], control, ...options }
}

/** The source, read at a point that three others move along x, y and z. */
export function displace(source: NoiseGraph, by: NoiseModules['displace']['by']): NoiseNode<'displace'> {
  return { type: 'displace', source, by }
}

/** The source, read at a point that is turned about the origin. */
export function rotatePoint(source: NoiseGraph, degrees: Triple): NoiseNode<'rotatePoint'> {
  return { type: 'rotatePoint', source, degrees }
}

/** The source, read at a point whose coordinates are multiplied. */
export function scalePoint(source: NoiseGraph, scale: Triple): NoiseNode<'scalePoint'> {
  return { type: 'scalePoint', source, scale }
}

/** The source, read at a point that is moved. */
export function translatePoint(source: NoiseGraph, offset: Triple): NoiseNode<'translatePoint'> {
  return { type: 'translatePoint', source, offset }
}

/** The source, read at a point that noise moves about. */
export function turbulence(source: NoiseGraph, options?: TurbulenceOptions): NoiseNode<'turbulence'> {
  return { type: 'turbulence', source, ...options }
}

/** The source as it is. Whatever is used twice is computed once with or without it. */
export function cache(source: NoiseGraph): NoiseNode<'cache'> {
  return { type: 'cache', source }
}
