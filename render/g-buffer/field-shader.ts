import { type ScreenShader, screenShader } from '../graph/screen-shader.ts'
import type { Shader, ShaderDefines } from '../preprocessor/shader.ts'
import { type GBufferField, gBufferFields } from './fields.ts'

/** A screen shader in which the macro `FIELD` is the function that reads one field. */
export function fieldShader(field: GBufferField, effect: Shader, defines: ShaderDefines): ScreenShader {
  const reader = `g${field[0].toUpperCase()}${field.slice(1)}`
  return screenShader({ effect, ...gBufferFields(field), defines: { ...defines, FIELD: reader } })
}
