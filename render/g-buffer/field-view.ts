import type { Pass } from '../graph/pass.ts'
import type { ScreenShader } from '../graph/screen-shader.ts'
import effect from '../shaders/g-buffer/view.glsl'
import { fieldShader } from './field-shader.ts'
import { FIELD_NAMES, type GBufferField, gBufferFields, takesTarget } from './fields.ts'

/** The function of view.glsl that makes each field a colour. */
const LOOKS: Record<GBufferField, string> = {
  normal: 'asDirection',
  viewNormal: 'asDirection',
  meshNormal: 'asDirection',
  faceNormal: 'asDirection',
  viewFaceNormal: 'asDirection',
  tangentNormal: 'asDirection',
  position: 'asPlace',
  viewPosition: 'asPlace',
  depth: 'asDepth',
  linearDepth: 'asDistance',
  baseColor: 'asColor',
  metalRoughness: 'asPair',
  occlusion: 'asShare',
  emissive: 'asColor',
  transmission: 'asShare',
  viewMotion: 'asViewMotion',
  screenMotion: 'asScreenMotion',
  uv: 'asUv',
  flags: 'asFlags',
}

/** Shows a field in place of the picture. `fieldToShow` is asked for each view. */
export function fieldViewPass(fieldToShow: () => GBufferField | undefined): Pass {
  const shaders: Partial<Record<GBufferField, ScreenShader>> = {}
  let field: GBufferField = 'normal'

  return {
    name: 'g-buffer-view',
    reads: gBufferFields(...FIELD_NAMES).reads,
    writes: ['display'],
    runIf() {
      const wanted = fieldToShow()
      field = wanted ?? field
      return wanted !== undefined
    },
    needs: (target) => takesTarget(field, target),
    run(frame) {
      const shader = shaders[field] ?? fieldShader(field, effect, { LOOK: LOOKS[field] })
      shaders[field] = shader
      frame.fill(shader)
    },
  }
}
