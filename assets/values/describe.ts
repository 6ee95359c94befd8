import { boundsOf } from '../../geometry/bounds.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { levelsOf } from '../../geometry/levels.ts'
import { Material } from '../../render/materials/material.ts'
import type { PhysicalMaterial } from '../../render/materials/physical.ts'
import { PHYSICAL_DEFAULTS, PHYSICAL_MAPS } from '../../render/materials/physical-options.ts'
import { PIPELINE_NAMES } from '../../render/materials/pipeline.ts'
import { NUMBERS, PLAIN_EMISSIVE } from '../../render/materials/row.ts'
import { Placements } from '../../systems/static/placements.ts'
import { shortest, tidyColor } from './tidy.ts'
import { type Description, type Fields, mapFields } from './value.ts'

/** For each shape, its options from the words of `Geometry.recipe`. */
const SHAPES: Readonly<Record<string, (words: number[]) => Description>> = {
  box: (size) => ({ type: 'box', size: size.every((edge) => edge === size[0]) ? size[0] : size }),
  sphere: ([radius, segments]) => ({ type: 'sphere', radius, segments }),
  plane: ([width, depth, segments]) => ({ type: 'plane', size: [width, depth], segments }),
  capsule: ([radius, height, segments]) => ({ type: 'capsule', radius, height, segments }),
  disc: ([radius, holeRadius, sweep, segments]) => ({ type: 'disc', radius, holeRadius, sweep, segments }),
  torus: ([radius, tubeRadius, tubeSegments, sweep, segments]) => {
    return { type: 'torus', radius, tubeRadius, tubeSegments, sweep, segments }
  },
  arrow: ([length, radius, headRadius, headLength, segments]) => {
    return { type: 'arrow', length, radius, headRadius, headLength, segments }
  },
  taper: ([radius, topRadius, top, caps, segments]) => {
    const common = { radius, height: top * 2, caps: caps === 1 && undefined, segments }
    return topRadius === 0 ? { type: 'cone', ...common } : { type: 'cylinder', ...common, topRadius }
  },
}

/** The recipe that makes an equal object, if there is one. */
export function describe(object: object): Description | undefined {
  if (Object.getPrototypeOf(object) === Geometry.prototype) return describeGeometry(object as Geometry)
  if (object instanceof Material) return describeMaterial(object)
  if (!(object instanceof Placements)) return (object as { madeBy?: Description }).madeBy
  const { positions, rotations, scales, colors } = object
  return { type: 'placements', ...asLists({ positions, rotations, scales, colors }) }
}

function describeGeometry(geometry: Geometry): Description {
  const [shape, ...words] = geometry.recipe?.split(/[ ,]/) ?? []
  if (Object.hasOwn(SHAPES, shape) && !words.includes('|'))
    return SHAPES[shape](words.map((word) => (word === 'true' ? 1 : Number(word))))
  const { positions, normals, tangents, uvs, uvs2, colors, indices, topology } = geometry
  const levels = levelsOf(geometry)
  return {
    type: 'mesh',
    topology: topology === 'triangles' ? undefined : topology,
    ...asLists({ positions, normals, tangents, uvs, uvs2, colors }),
    indices: Array.from(indices),
    margin: marginOf(geometry),
    levels: levels.length > 0 ? levels : undefined,
  }
}

/** How far its bounds reach past its vertices on every side, as after `withMargin`. */
function marginOf({ positions, bounds }: Geometry): number | undefined {
  const { min, max } = boundsOf(positions)
  const gaps = [0, 1, 2].flatMap((axis) => [min[axis] - bounds.min[axis], bounds.max[axis] - max[axis]])
  const margin = shortest(Math.fround(Math.min(...gaps)))
  return margin > 0 ? margin : undefined
}

function describeMaterial(material: Material): Description | undefined {
  const { pipeline, options, madeBy, params } = material as Material & { madeBy?: Description; params?: Fields }
  const values = valuesOf(material)
  if (madeBy) return { ...madeBy, ...params, values: Object.keys(values).length > 0 ? values : undefined }
  const fixed = mapFields(options as Fields, (value, key) => (PIPELINE_NAMES.includes(key) ? value : undefined))
  if ('physical' in material)
    return { type: 'physical', ...values, ...fixed, ...layersOf(material as PhysicalMaterial) }
  if (pipeline.custom) return
  return { type: pipeline.defines.LIT ? 'standard' : 'unlit', ...values, ...fixed }
}

function layersOf({ physical, options, transmits }: PhysicalMaterial): Fields {
  const color = tidyColor([...physical.attenuationColor.map(Math.fround), 1])
  const defaults: Fields = PHYSICAL_DEFAULTS
  return {
    ...mapFields(physical as Fields, (value, key) => (value === defaults[key] ? undefined : value)),
    // Even a 0 says how it is drawn.
    transmission: transmits ? physical.transmission : undefined,
    attenuationColor: color === '#ffffff' ? undefined : color,
    ...Object.fromEntries(PHYSICAL_MAPS.map((name) => [name, options[name]])),
  }
}

/** Those that are not at their defaults. They are read from the row, since the caller may have reused its arrays. */
function valuesOf({ row, options }: Material): Fields {
  const color = tidyColor([...row.subarray(0, 4)])
  const emissive = tidyColor([...row.subarray(PLAIN_EMISSIVE, PLAIN_EMISSIVE + 3), 1])
  const values: Fields = mapFields(NUMBERS as Record<string, readonly [number, number, object]>, ([place, initial]) =>
    row[place] === initial ? undefined : shortest(row[place]),
  )
  return {
    ...(color !== '#ffffff' && { color }),
    ...(emissive !== '#000000' && { emissive }),
    ...values,
    ...(options.uvTransform && { uvTransform: options.uvTransform }),
  }
}

function asLists(arrays: Record<string, Float32Array | null>): Fields {
  return mapFields(arrays, (array) => (array ? Array.from(array, shortest) : undefined))
}
