import type { Color } from '../../ecs/color.ts'
import type { Pipeline } from '../materials/pipeline.ts'
import { NO_CUSTOM_CODE } from '../materials/variant.ts'
import tintShader from '../shaders/debug/tint.glsl'

/** A pipeline that draws the same shapes, with their holes and their shading, in one colour. */
export function tinted(pipeline: Pipeline, [r, g, b]: Color): Pipeline {
  const { custom } = pipeline
  // A whole shader of the user's has no surface to change.
  if (custom?.shader) return pipeline
  const library = custom?.library ?? NO_CUSTOM_CODE
  return {
    ...pipeline,
    custom: {
      textures: [],
      isStill: () => true,
      ...custom,
      library: { ...library, customSurface: tintShader, untinted: library.customSurface },
      defines: {
        ...custom?.defines,
        CUSTOM_SURFACE: true,
        HAS_UNTINTED: Boolean(custom?.defines.CUSTOM_SURFACE),
        TINT: `vec3(${[r, g, b].map((part) => part.toFixed(5))})`,
      },
    },
  }
}
