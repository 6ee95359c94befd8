import { checkChoice } from '../../ecs/errors.ts'
import { inlineShader } from '../identities.ts'
import type { Shader } from '../preprocessor/shader.ts'
import gBufferFunctions from '../shaders/g-buffer/read.glsl'

/**
 * The targets, in words of 32 bits. Integers need no extension, and every device draws into four targets at once.
 *
 *   gCore           16 bytes   | 1 - depth | flags, metallic, roughness, occlusion | base colour | normal |
 *   gLighting        8 bytes   | mesh normal | emissive |
 *   gDetail         16 bytes   | face normal | tangent-space normal | u | v |
 *   gMotion         16 bytes   | x | y | z in camera space | on the screen, as two half floats |
 *   gTransmission    1 byte    drawn apart, since glass must not hide the surface behind it
 *
 * For each field: the target that holds it or that it is derived from, and how many numbers it has.
 */
export const FIELDS = {
  normal: ['gCore', 3],
  viewNormal: ['gCore', 3],
  meshNormal: ['gLighting', 3],
  faceNormal: ['gDetail', 3],
  viewFaceNormal: ['gDetail', 3],
  tangentNormal: ['gDetail', 3],
  position: ['gCore', 3],
  viewPosition: ['gCore', 3],
  depth: ['gCore', 1],
  linearDepth: ['gCore', 1],
  baseColor: ['gCore', 3],
  metalRoughness: ['gCore', 2],
  occlusion: ['gCore', 1],
  emissive: ['gLighting', 3],
  transmission: ['gTransmission', 1],
  viewMotion: ['gMotion', 3],
  screenMotion: ['gMotion', 2],
  uv: ['gDetail', 2],
  flags: ['gCore', 1],
} as const

/** Something that the G-buffer can tell about the surface in each pixel. docs/g-buffer.md describes each. */
export type GBufferField = keyof typeof FIELDS

export const FIELD_NAMES = /* @__PURE__ */ Object.keys(FIELDS) as GBufferField[]

/** What a pass and its shader need in order to read some fields. */
export interface GBufferRequest {
  /** For the `reads` of both. */
  readonly reads: readonly string[]
  /** For the shader, which can then `#include <gBuffer>`. */
  readonly library: Readonly<Record<string, Shader>>
}

/** Requests fields of the G-buffer, which are then stored in each view where the pass runs. It needs `gBufferPlugin`. */
export function gBufferFields(...fields: GBufferField[]): GBufferRequest {
  const targets = [...new Set(['gCore', ...fields.map((field) => FIELDS[checkField(field)][0])])]
  const lines = [...targets.map((target) => `#define READS_${target}`), '#include <gBufferFunctions>']
  return { reads: ['depth', ...targets], library: { gBuffer: inlineShader(lines.join('\n')), gBufferFunctions } }
}

/** Whether reading a field takes that target. */
export function takesTarget(field: GBufferField, target: string): boolean {
  return target === 'gCore' || target === 'depth' || target === FIELDS[field][0]
}

export function checkField(field: GBufferField): GBufferField {
  return checkChoice('A field of the G-buffer', field, FIELD_NAMES)
}
