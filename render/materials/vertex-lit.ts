import shader from '../shaders/vertex-lit.glsl'
import type { Pipeline } from './pipeline.ts'
import { NO_CUSTOM_CODE } from './variant.ts'

/** The pipeline that lights the same material at its vertices; or itself, if it is not a plain, solid, standard one. */
export function litByVertex(pipeline: Pipeline): Pipeline {
  const { custom, defines, ordering, wireframe, doubleSided, textures } = pipeline
  const needsPixels = defines.ALPHA_TEST || defines.FLAT_SHADING || defines.EMISSIVE_MAP
  if (custom || !defines.LIT || needsPixels || wireframe || ordering !== 'none') return pipeline
  return {
    ...pipeline,
    textures: textures.filter(({ sampler }) => sampler === 'colorMap'),
    custom: {
      shader,
      library: NO_CUSTOM_CODE,
      defines: { DOUBLE_SIDED: doubleSided },
      textures: [],
      isStill: () => true,
    },
  }
}
