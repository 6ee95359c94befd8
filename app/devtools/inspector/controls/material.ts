import { toColor } from '../../../../ecs/color.ts'
import type { Material } from '../../../../render/materials/material.ts'
import type { ParamValue } from '../../../../render/materials/options.ts'
import { NUMBERS, PLAIN_EMISSIVE } from '../../../../render/materials/row.ts'
import { colorControls } from './colors.ts'
import type { Control, Editor } from './control.ts'

const ORDER = [
  'emissiveStrength',
  'metallic',
  'roughness',
  'normalScale',
  'occlusionStrength',
  'alphaCutoff',
  'pointSize',
] as const

/** All that `material.set` takes. Values are read from the row, which has the defaults too. */
export function materialControls(material: Material): Control[] {
  const color = (name: string, place: number, lanes: number) =>
    colorControls(name, {
      read: () => [...material.row.subarray(place, place + lanes)],
      write: (value) => material.set({ [name]: value }),
    })
  const numbers = ORDER.map((name): Editor => {
    const [place, , rule] = NUMBERS[name]
    return {
      kind: 'number',
      label: name,
      ...('max' in rule && rule),
      read: () => material.row[place],
      write: (value) => material.set({ [name]: value }),
    }
  })
  return [
    ...color('color', 0, 4),
    ...paramControls(material),
    ...color('emissive', PLAIN_EMISSIVE, 3),
    ...numbers,
    { kind: 'group', label: 'uvTransform', startsFolded: true, controls: uvControls(material) },
  ]
}

function paramControls(material: Material): Editor[] {
  const { params = {} } = material as { params?: Record<string, ParamValue> }
  return Object.entries(params).flatMap(([label, initial]): Editor[] => {
    const write = (value: ParamValue) => material.set({ params: { [label]: value } })
    if (typeof initial === 'number') return [{ kind: 'number', label, read: () => params[label] as number, write }]
    // A parameter may be given as hex at one time and as numbers at another.
    const lanes = typeof initial === 'string' ? 4 : initial.length
    const read = () => {
      const value = params[label] as string | ArrayLike<number>
      return Array.from(typeof value === 'string' ? toColor(value) : value).slice(0, lanes)
    }
    if (typeof initial !== 'string') return [{ kind: 'vector', label, read, write }]
    // Hex fits a vec3 as well as a vec4.
    return colorControls(label, { read, write }).map((hue) => ({ ...hue, write }) as Editor)
  })
}

function uvControls(material: Material): Editor[] {
  const current = () => ({ offset: [0, 0], scale: [1, 1], rotation: 0, ...material.options.uvTransform })
  const set = (change: object) => material.set({ uvTransform: { ...material.options.uvTransform, ...change } })
  return [
    { kind: 'vector', label: 'offset', read: () => [...current().offset], write: (offset) => set({ offset }) },
    { kind: 'vector', label: 'scale', read: () => [...current().scale], write: (scale) => set({ scale }) },
    { kind: 'number', label: 'rotation', read: () => current().rotation, write: (rotation) => set({ rotation }) },
  ]
}
