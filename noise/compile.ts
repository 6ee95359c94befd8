import { ColonnadeError, checkList, checkOptions, show, suggest } from '../ecs/errors.ts'
import { type AnyNoiseModule, compileCustom } from './custom-module.ts'
import type { NoiseGraph } from './graph.ts'
import { MODULES } from './modules.ts'
import { NodeReader, type Visit } from './node-reader.ts'
import { Noise } from './noise.ts'
import { INPUT, type Point, Program, type Register } from './program.ts'

/** The options of `compileNoise`. */
export interface NoiseOptions {
  /** Those of your own that the graph uses, from `defineNoiseModule`. */
  modules?: readonly AnyNoiseModule[]
}

const VERSION = 1
const MOST_DEPTH = 128
const MOST_STEPS = 4096
const MOST_VISITS = 100_000

/** Checks a graph, and makes it ready to sample. Later changes to the graph have no effect. */
export function compileNoise(graph: NoiseGraph, options: NoiseOptions = {}): Noise {
  checkOptions('compileNoise', options, ['modules'])
  checkList('compileNoise: "modules"', options.modules)
  const compiler = new Compiler(options.modules ?? [])
  return new Noise(compiler.program, compiler.visit(graph, INPUT, 'graph'))
}

class Compiler {
  readonly program = new Program()
  private readonly custom: ReadonlyMap<unknown, AnyNoiseModule>
  /** The paths of the nodes that are under way. */
  private readonly open = new Map<unknown, string>()
  /** By node, and then by point. Equal copies of a node are not found here, but their steps merge in the program. */
  private readonly done = new Map<unknown, Map<string, Register>>()
  private visits = 0

  constructor(modules: readonly AnyNoiseModule[]) {
    if (!modules.every((module) => typeof module?.create === 'function')) {
      throw new ColonnadeError('INVALID_ARGUMENT', 'compileNoise: "modules" must come from defineNoiseModule.')
    }
    this.custom = new Map(modules.map((module) => [module.type, module]))
  }

  readonly visit: Visit = (node, point, path) => {
    if (typeof node !== 'object' || node === null || Array.isArray(node)) {
      throw invalid(`${path} must be a module, such as perlin(); got ${show(node)}.`)
    }
    if (this.open.has(node)) throw invalid(`${path} is ${this.open.get(node)} again, which makes a cycle.`)
    const results = this.done.get(node) ?? new Map<string, Register>()
    this.done.set(node, results)
    this.open.set(node, path)
    this.checkSize(path)
    const result = results.get(String(point)) ?? this.compile(node, point, path)
    results.set(String(point), result)
    this.checkSize(path)
    this.open.delete(node)
    return result
  }

  private compile(node: object, point: Point, path: string): Register {
    const reader = new NodeReader(this.program, node, point, path, this.visit)
    const { type, version = VERSION } = reader.node
    if (version !== VERSION) throw invalid(`${path} has the version ${show(version)}, but only ${VERSION} is known.`)
    const custom = this.custom.get(type)
    if (custom) return compileCustom(custom, reader)
    if (typeof type !== 'string' || !Object.hasOwn(MODULES, type)) {
      const hint = suggest(type, [...Object.keys(MODULES), ...[...this.custom.keys()].map(String)])
      throw invalid(`${path} has the unknown type ${show(type)}. ${hint}`)
    }
    const result = MODULES[type as keyof typeof MODULES](reader)
    reader.finish()
    return result
  }

  private checkSize(path: string): void {
    const excess =
      (this.open.size > MOST_DEPTH && `is nested more than ${MOST_DEPTH} deep`) ||
      (this.program.steps.length > MOST_STEPS && `takes more than ${MOST_STEPS} steps`) ||
      (++this.visits > 2 * MOST_VISITS && `has more than ${MOST_VISITS} modules`)
    if (excess) throw new ColonnadeError('LIMIT_EXCEEDED', `The noise graph ${excess}, at ${show(path)}.`)
  }
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_NOISE', problem)
}
