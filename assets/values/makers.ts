import { ColonnadeError, show } from '../../ecs/errors.ts'
import { createGeometry, type Geometry } from '../../geometry/geometry.ts'
import { standardMaterial, unlitMaterial } from '../../render/materials/material.ts'
import type { MaterialValues } from '../../render/materials/options.ts'
import type { Texture } from '../../render/texture.ts'
import type { Fields } from './value.ts'

/** It checks its options, as the engine's function does for any caller. */
export type Maker = (options: never) => unknown

const primitives = () => import('../../geometry/primitives.ts')
const roundShapes = () => import('../../geometry/round-shapes.ts')
const skies = () => import('../../render/sky/sky.ts')

export const GEOMETRY_MAKERS: Readonly<Record<string, () => Promise<(options: never) => Geometry>>> = {
  mesh: async () => createGeometry,
  box: async () => (await primitives()).box,
  sphere: async () => (await primitives()).sphere,
  plane: async () => (await primitives()).plane,
  cylinder: async () => (await roundShapes()).cylinder,
  cone: async () => (await roundShapes()).cone,
  capsule: async () => (await roundShapes()).capsule,
  disc: async () => (await roundShapes()).disc,
  torus: async () => (await roundShapes()).torus,
  arrow: async () => (await roundShapes()).arrow,
  lens: async () => (await roundShapes()).lens,
  revolve: async () => (await import('../../geometry/revolve.ts')).revolve,
}

export const MATERIAL_MAKERS: Readonly<Record<string, () => Promise<Maker>>> = {
  standard: async () => standardMaterial,
  unlit: async () => unlitMaterial,
  physical: async () => (await import('../../systems/effects/physical-material.ts')).physicalMaterial,
  lightmapped: async () => look((await import('../crystal-space/lightmapped.ts')).lightmappedMaterial),
  particleMaterial: async () => (await import('../../render/particles/material.ts')).particleMaterial,
  softParticleMaterial: async () => (await import('../../systems/particles/soft-material.ts')).softParticleMaterial,
  terrainMaterial: async () => look((await import('../../systems/terrain/looks/terrain-material.ts')).terrainMaterial),
  volumeMaterial: async () => look((await import('../../systems/volume/volume-material.ts')).volumeMaterial),
  waterMaterial: async () => look((await import('../../systems/terrain/looks/water-material.ts')).waterMaterial),
}

const OTHER_MAKERS: Readonly<Record<string, () => Promise<Maker>>> = {
  proceduralSky: async () => (await skies()).proceduralSky,
  async skyBox() {
    const { skyBox } = await skies()
    return ({ texture }: { texture: Texture }) => skyBox(texture)
  },
  placements: async () => (await import('../../systems/static/placements.ts')).createPlacements,
  particleEffect: async () => (await import('../../systems/particles/effect.ts')).particleEffect,
  number: async () => (options: Fields) => Number(options.text),
}

export const ARRAY_TYPES = {
  Float32Array,
  Float64Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Uint8Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
}

/** The `type` of each recipe. */
export function recipeTypes(): string[] {
  return [GEOMETRY_MAKERS, MATERIAL_MAKERS, OTHER_MAKERS, ARRAY_TYPES].flatMap(Object.keys)
}

/** Loads the code that a recipe needs, and no more. */
export async function loadMaker(type: string): Promise<Maker> {
  if (Object.hasOwn(GEOMETRY_MAKERS, type)) return GEOMETRY_MAKERS[type]()
  if (!Object.hasOwn(ARRAY_TYPES, type)) return (MATERIAL_MAKERS[type] ?? OTHER_MAKERS[type])()
  return ({ values }: Fields) => {
    if (Array.isArray(values) && values.every((value) => typeof value === 'number'))
      return ARRAY_TYPES[type as 'Float32Array'].from(values)
    throw new ColonnadeError('INVALID_VALUE', `A ${type} needs "values", a list of numbers; got ${show(values)}.`)
  }
}

/** A look takes options of its own, and under `values`, what was given to its `set`. */
function look(make: (options: never) => { set(values: MaterialValues): void }): Maker {
  return ({ values, ...options }: Fields) => {
    const material = make(options as never)
    if (values !== undefined) material.set(values as MaterialValues)
    return material
  }
}
