import { ColonnadeError, checkName, messageOf, show } from '../ecs/errors.ts'
import type { NoiseGraph } from './graph.ts'
import { MODULES, MOST_SOURCES } from './modules.ts'
import type { NodeReader } from './node-reader.ts'
import type { NoiseSampler, Register } from './program.ts'

/** A module of your own, of any fields. */
export interface AnyNoiseModule {
  readonly type: string
  /** @internal */
  readonly create: (fields: never) => NoiseSampler
}

/** A module of your own. Call it to make a node. */
export interface NoiseModule<Fields> extends AnyNoiseModule {
  (fields: Fields): NoiseGraph
}

/**
 * Adds a kind of module, for `compileNoise` to be given. `create` is called with a node's fields, which must be plain
 * data, and may throw to refuse them. The fields `source` and `sources`, if there, are graphs that give the inputs.
 */
export function defineNoiseModule<Fields extends object>(
  type: string,
  create: (fields: Fields) => NoiseSampler,
): NoiseModule<Fields> {
  checkName('A noise module', type)
  if (Object.hasOwn(MODULES, type) || typeof create !== 'function') {
    const problem =
      typeof create === 'function' ? 'has the name of a built-in one' : 'needs a function that makes its sampler'
    throw new ColonnadeError('INVALID_ARGUMENT', `The noise module ${show(type)} ${problem}.`)
  }
  return Object.assign((fields: Fields) => ({ ...fields, type }) as NoiseGraph, { type, create })
}

export function compileCustom(module: AnyNoiseModule, reader: NodeReader): Register {
  const { source, sources, ...fields } = reader.node
  const inputs = [
    ...(source === undefined ? [] : [reader.source()]),
    ...(sources === undefined ? [] : reader.sources(0, MOST_SOURCES)),
  ]
  try {
    const sampler = module.create(reader.node as never)
    if (typeof sampler !== 'function') throw new Error(`its module must give a function; got ${show(sampler)}.`)
    return reader.program.emitSampler(JSON.stringify(fields), sampler, reader.point, inputs)
  } catch (error) {
    reader.fail(messageOf(error))
  }
}
