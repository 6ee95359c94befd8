import type { Geometry } from '../../geometry/geometry.ts'
import { deformerOf } from '../deform/deformer.ts'
import { meshDefines } from '../gpu-mesh.ts'
import { inlineShader } from '../identities.ts'
import type { VariantDescriptor } from '../programs.ts'
import meshShader from '../shaders/mesh.glsl'
import type { Pipeline } from './pipeline.ts'

export const NO_CUSTOM_CODE = {
  declarations: /* @__PURE__ */ inlineShader('void loadParams(int material) {}'),
  customVertex: /* @__PURE__ */ inlineShader(''),
  customSurface: /* @__PURE__ */ inlineShader(''),
}

/** The shader that draws a geometry with a pipeline: in colour, or into a shadow map. */
export function variantOf(pipeline: Pipeline, geometry: Geometry, isShadow = false): VariantDescriptor {
  const { custom, wireframe } = pipeline
  // Depth alone is the same for all plain materials, which therefore share one program.
  const isPlainDepth = isShadow && !custom && !pipeline.defines.ALPHA_TEST
  const hasFaces = geometry.topology === 'triangles' && !wireframe
  const defines = {
    ...(isPlainDepth ? {} : pipeline.defines),
    ...custom?.defines,
    ...meshDefines(geometry),
    ...(hasFaces ? {} : { FLAT_SHADING: false, NORMAL_MAP: false }),
    ...(geometry.normals ? {} : { LIT: false }),
    ...(isShadow ? { SHADOW_PASS: true, LIT: false, NORMAL_MAP: false } : {}),
  }
  return {
    shader: custom?.shader ?? meshShader,
    defines,
    library: {
      ...(custom?.library ?? NO_CUSTOM_CODE),
      deform: deformerOf(geometry)?.shader ?? NO_CUSTOM_CODE.customVertex,
    },
    samplers: isPlainDepth ? [] : pipeline.textures.map(({ sampler }) => sampler),
  }
}
