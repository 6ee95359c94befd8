import { compileNoise } from '../../../noise/compile.ts'
import type { AnyNoiseModule } from '../../../noise/custom-module.ts'
import { type ChunkData, generateChunk } from './chunk.ts'
import { HeightField, type Relief } from './height-field.ts'
import { type PatchData, Sower, type Sowing } from './sow.ts'

/** All that generating a terrain takes, as plain data. */
export interface Recipe extends Relief {
  readonly chunkCells: number
  readonly waterLevel: number | null
  readonly sowings: readonly Sowing[]
}

/** A chunk of the level `layer`, or a patch of the scatter rule of that number. */
export interface Task {
  readonly kind: 'chunk' | 'patch'
  readonly layer: number
  readonly x: number
  readonly z: number
}

export type Generated = ChunkData | PatchData

/** The same code serves workers and the main thread. */
export function createGenerator(recipe: Recipe, modules: readonly AnyNoiseModule[] = []): (task: Task) => Generated {
  const field = new HeightField(recipe, modules)
  const sowers = recipe.sowings.map(
    (rule) => new Sower(rule, field, rule.mask && compileNoise(rule.mask, { modules }), recipe.horizontalScale),
  )
  return ({ kind, layer, x, z }) =>
    kind === 'chunk' ? generateChunk(field, recipe, layer, x, z) : sowers[layer].sow(x, z)
}
