import { mat4 } from 'gl-matrix'
import type { NoiseModules } from './graph.ts'
import type { Operation } from './machine.ts'
import type { NodeReader } from './node-reader.ts'
import type { Point, Register } from './program.ts'

// The modules of libnoise (Bevins, 2003), with its defaults, each as steps of a program.

type Module = (node: NodeReader) => Register

// As in generators.as.ts and gradient.as.ts.
const KINDS = { perlin: 0, billow: 1, ridged: 2, simplex: 3 }
const QUALITIES = ['fast', 'standard', 'best']
const STANDARD = 1

const MOST_OCTAVES = 30
export const MOST_SOURCES = 256

/** Gradient noise is 0 at whole coordinates. Shifted apart, turbulence's three are not all 0 at the same places. */
const TURBULENCE_SHIFTS = [
  [0.31, 0.77, 0.13],
  [0.59, 0.23, 0.89],
  [0.83, 0.41, 0.53],
]

export const MODULES: Readonly<Record<keyof NoiseModules, Module>> = {
  perlin: (node) => fractal(node, KINDS.perlin),
  billow: (node) => scaled(node, fractal(node, KINDS.billow), 1, 0.5),
  ridgedMulti: (node) => scaled(node, fractal(node, KINDS.ridged), 1.25, -1),
  simplex: (node) => fractal(node, KINDS.simplex),
  voronoi(node) {
    const frequency = node.number('frequency', 1)
    const point = node.point.map((axis) => scaled(node, axis, frequency))
    return node.program.emit('voronoi', point, node.number('displacement', 1), +node.flag('distance'), node.seed())
  },
  checkerboard: (node) => node.program.emit('checkerboard', node.point),
  cylinders: (node) => shells(node, [node.point[0], constant(node, 0), node.point[2]]),
  spheres: (node) => shells(node, node.point),
  const: (node) => constant(node, node.number('value', 0)),

  abs: (node) => node.program.emit('absolute', [node.source()]),
  clamp(node) {
    const [lower, upper] = node.bounds()
    const raised = node.program.emit('greater', [node.source(), constant(node, lower)])
    return node.program.emit('lesser', [raised, constant(node, upper)])
  },
  curve(node) {
    const points = node.points(4, 2)
    const outputAt = (index: number) => points[Math.min(Math.max(index, 0), points.length - 1)][1]
    return piecewise(node, points, (index) => {
      const [before, from, to, after] = [-1, 0, 1, 2].map((step) => outputAt(index + step))
      const cubic = after - to - before + from
      return [cubic, before - from - cubic, to - before, from]
    })
  },
  exponent(node) {
    const share = node.program.emit('absolute', [scaled(node, node.source(), 0.5, 0.5)])
    return scaled(node, node.program.emit('power', [share, constant(node, node.number('exponent', 1))]), 2, -1)
  },
  invert: (node) => scaled(node, node.source(), -1),
  scaleBias: (node) => scaled(node, node.source(), node.number('scale', 1), node.number('bias', 0)),
  terrace(node) {
    const points = node.points(2, 1)
    const isInverted = node.flag('invert')
    return piecewise(node, points, (index) => {
      const [from] = points[index]
      const rise = points[index + 1][0] - from
      return isInverted ? [0, -rise, 2 * rise, from] : [0, rise, 0, from]
    })
  },

  add: (node) => fold(node, 'sum', node.sources(2, MOST_SOURCES)),
  multiply: (node) => fold(node, 'product', node.sources(2, MOST_SOURCES)),
  min: (node) => fold(node, 'lesser', node.sources(2, MOST_SOURCES)),
  max: (node) => fold(node, 'greater', node.sources(2, MOST_SOURCES)),
  power: (node) => node.program.emit('power', node.sources(2)),

  blend: (node) => node.program.emit('mix', [...node.sources(2), scaled(node, node.source('control'), 0.5, 0.5)]),
  select(node) {
    const [lower, upper] = node.bounds()
    const falloff = Math.min(node.number('edgeFalloff', 0, 0), (upper - lower) / 2)
    const share = node.program.emit('within', [node.source('control')], lower, upper, falloff)
    return node.program.emit('mix', [...node.sources(2), share])
  },

  displace: (node) => displaced(node, node.sources(3, 3, 'by')),
  rotatePoint(node) {
    const [x, y, z] = node.triple('degrees', 0).map((degrees) => (degrees * Math.PI) / 180)
    const turn = mat4.fromZRotation(new Float64Array(16), -z)
    mat4.rotateY(turn, mat4.rotateX(turn, turn, x), y)
    const termsOf = (row: number) => node.point.map((axis, column) => scaled(node, axis, turn[column * 4 + row]))
    return sourceAt(node, (row) => fold(node, 'sum', termsOf(row)))
  },
  scalePoint: (node) => sourceAt(node, (axis) => scaled(node, node.point[axis], node.triple('scale', 1)[axis])),
  translatePoint: (node) => sourceAt(node, (axis) => scaled(node, node.point[axis], 1, node.triple('offset', 0)[axis])),
  turbulence(node) {
    const frequency = node.number('frequency', 1)
    const octaves = node.integer('roughness', 3, 1, MOST_OCTAVES)
    const moves = TURBULENCE_SHIFTS.map((shift, index) => {
      const point = node.point.map((axis, part) => scaled(node, axis, frequency, shift[part]))
      const move = node.program.emit('fractal', point, KINDS.perlin, 1, 2, 0.5, octaves, node.seed() + index, STANDARD)
      return scaled(node, move, node.number('power', 1))
    })
    return displaced(node, moves)
  },

  cache: (node) => node.source(),
}

function fractal(node: NodeReader, kind: number): Register {
  const frequency = node.number('frequency', 1)
  const lacunarity = node.number('lacunarity', 2, 0.001)
  const persistence = kind === KINDS.ridged ? 1 / lacunarity : node.number('persistence', 0.5)
  const octaves = node.integer('octaves', 6, 1, MOST_OCTAVES)
  const quality = kind === KINDS.simplex ? STANDARD : node.choice('quality', 'standard', QUALITIES)
  return node.program.emit(
    'fractal',
    node.point,
    kind,
    frequency,
    lacunarity,
    persistence,
    octaves,
    node.seed(),
    quality,
  )
}

function shells(node: NodeReader, point: Point): Register {
  return node.program.emit('shells', point, node.number('frequency', 1))
}

function constant({ program }: NodeReader, value: number): Register {
  return program.emit('constant', [], value)
}

function scaled({ program }: NodeReader, source: Register, scale: number, bias = 0): Register {
  return scale === 1 && bias === 0 ? source : program.emit('scaleBias', [source], scale, bias)
}

function fold({ program }: NodeReader, operation: Operation, sources: readonly Register[]): Register {
  return sources.reduce((sofar, source) => program.emit(operation, [sofar, source]))
}

/** Maps the source by a cubic from each point to the next. `factorsOf` gives those of t³, t², t and 1. */
function piecewise(node: NodeReader, points: number[][], factorsOf: (index: number) => number[]): Register {
  const pieces = points.slice(1).flatMap(([end], index) => {
    const [start] = points[index]
    return [start, 1 / (end - start), ...factorsOf(index)]
  })
  return node.program.emitPiecewise(node.source(), pieces)
}

function sourceAt(node: NodeReader, coordinateOf: (axis: number) => Register): Register {
  return node.source('source', [coordinateOf(0), coordinateOf(1), coordinateOf(2)])
}

function displaced(node: NodeReader, moves: readonly Register[]): Register {
  return sourceAt(node, (axis) => node.program.emit('sum', [node.point[axis], moves[axis]]))
}
