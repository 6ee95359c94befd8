import type { Accessor, GLTF, Root } from '@gltf-transform/core'
import type { AssetFile } from '../reader.ts'

/** What a normalised integer of each component type is divided by. */
const FULL_SCALE: Readonly<Record<number, number>> = {
  5120: 127,
  5121: 255,
  5122: 32_767,
  5123: 65_535,
  5125: 2 ** 32 - 1,
}

export type Accessors = ReturnType<typeof createAccessors>

/** Reads accessors as floats, each only once however many things share it. */
export function createAccessors(file: AssetFile, root: Root) {
  const indexes = new Map(root.listAccessors().map((accessor, index) => [accessor, index]))
  const converted = new Map<Accessor, Float32Array>()

  return {
    indexOf: (accessor: Accessor | null) => (accessor ? indexes.get(accessor) : undefined),

    /** `label` names the use, in case the accessor has none of the `types`, or not `count` items. */
    floats(accessor: Accessor, label: string, types: readonly GLTF.AccessorType[], count?: number): Float32Array {
      const refuse = (problem: string) =>
        file.error(`${label} is accessors[${indexes.get(accessor)}], which ${problem}`)
      if (!types.includes(accessor.getType())) throw refuse(`must be ${types.join(' or ')}; got ${accessor.getType()}`)
      if (count !== undefined && accessor.getCount() !== count) {
        throw refuse(`must have a count of ${count}; got ${accessor.getCount()}`)
      }
      let floats = converted.get(accessor)
      if (floats) return floats
      floats = toFloats(accessor)
      for (let index = 0; index < floats.length; index++) {
        if (!Number.isFinite(floats[index])) throw refuse(`holds ${floats[index]} as its number ${index}`)
      }
      converted.set(accessor, floats)
      return floats
    },
  }
}

function toFloats(accessor: Accessor): Float32Array {
  const stored = accessor.getArray() ?? []
  if (stored instanceof Float32Array) return stored
  const floats = new Float32Array(stored)
  if (!accessor.getNormalized()) return floats
  const fullScale = FULL_SCALE[accessor.getComponentType()]
  for (let index = 0; index < floats.length; index++) floats[index] = Math.max(floats[index] / fullScale, -1)
  return floats
}
