import type { ColorInput } from '../../ecs/color.ts'
import type { MaterialMap, MaterialOptions, MaterialValues } from './options.ts'

/** What can change after a physical material is made. The meanings are glTF's. */
export interface PhysicalValues extends MaterialValues {
  /** The share of what is not reflected that passes through. To change it later, give it at first, if only as 0. */
  transmission?: number
  /** The index of refraction, from 1 up. It also sets how much a non-metal reflects. Default 1.5. */
  ior?: number
  /** How far light goes inside, in the mesh's own units. Default 0: a thin wall, which bends and absorbs nothing. */
  thickness?: number
  /** What white light turns into after `attenuationDistance` inside. Default white. */
  attenuationColor?: ColorInput
  /** In metres. Default `Infinity`. */
  attenuationDistance?: number
  /** How much of a clear varnish lies on top, from 0 to 1. Default 0. */
  clearcoat?: number
  /** From 0 to 1. Default 0. */
  clearcoatRoughness?: number
  /** Default 1. */
  clearcoatNormalScale?: number
}

/** The options of `physicalMaterial`. Only the `PhysicalValues` among them can change later. */
export interface PhysicalMaterialOptions extends MaterialOptions, Omit<PhysicalValues, 'params'> {
  /** In red. */
  transmissionMap?: MaterialMap
  /** In green. */
  thicknessMap?: MaterialMap
  /** In red. */
  clearcoatMap?: MaterialMap
  /** In green. */
  clearcoatRoughnessMap?: MaterialMap
  /** Without it the coat is smooth, whatever `normalMap` does to the surface below. */
  clearcoatNormalMap?: MaterialMap
}

/** Those that matter most come first. */
export const PHYSICAL_MAPS = [
  'transmissionMap',
  'clearcoatMap',
  'thicknessMap',
  'clearcoatRoughnessMap',
  'clearcoatNormalMap',
] as const

export const PHYSICAL_DEFAULTS = {
  transmission: 0,
  ior: 1.5,
  thickness: 0,
  /** Linear. */
  attenuationColor: [1, 1, 1] as readonly number[],
  attenuationDistance: Infinity,
  clearcoat: 0,
  clearcoatRoughness: 0,
  clearcoatNormalScale: 1,
}

export const PHYSICAL_NAMES = /* @__PURE__ */ (() => [...Object.keys(PHYSICAL_DEFAULTS), ...PHYSICAL_MAPS])()
