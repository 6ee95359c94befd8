import { ColonnadeError, checkNumber } from '../../ecs/errors.ts'
import type { AnyNoiseModule } from '../../noise/custom-module.ts'
import { checkHeightMap } from '../../noise/height-map.ts'
import type { Material } from '../../render/materials/material.ts'
import { type Planting, type ScatterRule, toPlanting } from './scatter-rule.ts'
import { createGenerator, type Generated, type Recipe, type Task } from './surface/generate.ts'
import { HeightField, type Relief } from './surface/height-field.ts'

/** The fields of `Terrain`. */
export interface Settings extends Relief {
  readonly modules: readonly AnyNoiseModule[] | null
  readonly chunkCells: number
  readonly viewDistance: number
  readonly detail: number
  readonly water: boolean
  readonly waterLevel: number
  readonly material: Material | null
  readonly waterMaterial: Material | null
  readonly scatters: readonly ScatterRule[] | null
  readonly castShadow: boolean
  readonly layers: number
  readonly budget: number
  readonly workers: number
}

/** A terrain as it was at one time, checked and compiled. */
export interface Description {
  readonly settings: Settings
  readonly recipe: Recipe
  readonly plantings: readonly Planting[]
  readonly field: HeightField
  readonly generate: (task: Task) => Generated
}

/** Sixteenths of a metre are exact in 32 bits for 1,000 km, so two chunks put the vertex that they share at one place. */
const CELL_GRAIN = 1 / 16
const CHUNK_CELLS = [8, 16, 32, 64]
const MOST_SCATTERS = 32

/** Throws if the settings make no terrain. */
export function describe(settings: Settings): Description {
  checkSettings(settings)
  const { graph, map, horizontalScale, heightScale, cellSize, chunkCells, water, waterLevel } = settings
  const modules = settings.modules ?? []
  const plantings = Array.from(settings.scatters ?? [], toPlanting)
  const sowings = plantings.map(({ sowing }) => sowing)
  const relief = { graph, map, horizontalScale, heightScale, cellSize }
  const given = { ...relief, chunkCells, waterLevel: water ? waterLevel : null, sowings }
  const generate = createGenerator(given, modules)
  // Workers may get it frames later, when an editor has changed the graph in place.
  const recipe = { ...given, ...(modules.length === 0 && structuredClone({ graph, sowings })) }
  return { settings, recipe, plantings, field: new HeightField(given, modules), generate }
}

function checkSettings(settings: Settings): void {
  const { graph, map, cellSize, scatters } = settings
  if ((graph === null) === (map === null)) {
    const got = graph ? 'both. Set the other to null' : 'neither'
    throw new ColonnadeError('INVALID_VALUE', `Terrain needs either a "graph" or a "map"; got ${got}.`)
  }
  if (map) checkHeightMap('Terrain', map)
  checkNumber('Terrain.horizontalScale', settings.horizontalScale, { above: 0 })
  checkNumber('Terrain.cellSize', cellSize, { above: 0, max: 1024 })
  checkNumber('Terrain.viewDistance', settings.viewDistance, { min: 1, max: 1e6 })
  checkNumber('Terrain.detail', settings.detail, { min: 1, max: 4 })
  checkNumber('Terrain.budget', settings.budget, { min: 1 })
  checkNumber('Terrain.workers', settings.workers, { max: 16 })
  if (cellSize % CELL_GRAIN !== 0) {
    const problem = `Terrain.cellSize must be a multiple of 1/16, such as 0.25, 1 or 2.5; got ${cellSize}.`
    throw new ColonnadeError('INVALID_ARGUMENT', problem)
  }
  if (!CHUNK_CELLS.includes(settings.chunkCells)) {
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `Terrain.chunkCells must be 8, 16, 32 or 64; got ${settings.chunkCells}.`,
    )
  }
  if (scatters && scatters.length > MOST_SCATTERS) {
    throw new ColonnadeError('LIMIT_EXCEEDED', `A terrain has up to ${MOST_SCATTERS} scatters; got ${scatters.length}.`)
  }
}
