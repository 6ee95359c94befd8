import type { Device } from '../gl/device.ts'
import { TEXTURE_UNITS } from '../gl/state.ts'
import type { Renderer } from '../renderer.ts'

/** As many as WebGL2 guarantees. */
const ATTRIBUTES = 16

/** Undoes all that raw calls may have set and the engine never does, and makes the state cache forget the rest. */
export function recoverState({ gl, state }: Device): void {
  state.reset()
  for (const unused of [gl.RASTERIZER_DISCARD, gl.SAMPLE_ALPHA_TO_COVERAGE, gl.SAMPLE_COVERAGE]) gl.disable(unused)
  gl.depthRange(0, 1)
  gl.clearDepth(1)
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, null)
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, null)
  // biome-ignore format: a table
  for (const setting of [
    gl.UNPACK_FLIP_Y_WEBGL, gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, gl.UNPACK_ROW_LENGTH, gl.UNPACK_IMAGE_HEIGHT,
    gl.UNPACK_SKIP_PIXELS, gl.UNPACK_SKIP_ROWS, gl.UNPACK_SKIP_IMAGES,
    gl.PACK_ROW_LENGTH, gl.PACK_SKIP_PIXELS, gl.PACK_SKIP_ROWS,
  ]) gl.pixelStorei(setting, 0)
  for (let unit = 0; unit < TEXTURE_UNITS; unit++) gl.bindSampler(unit, null)
  state.bindVertexArray(null)
  for (let attribute = 0; attribute < ATTRIBUTES; attribute++) gl.disableVertexAttribArray(attribute)
}

/** Runs GL calls of your own outside any pass, on the canvas, and then puts back what the engine relies on. */
export function withRawGl<Result>(
  renderer: Renderer,
  calls: (gl: WebGL2RenderingContext) => Result,
): Result | undefined {
  if (renderer.gl.isContextLost()) return
  const { context } = renderer.currentPasses()
  context.bindCanvas()
  // Otherwise the caller's attributes would go into the vertex array of the last mesh.
  context.device.state.bindVertexArray(null)
  try {
    return calls(renderer.gl)
  } finally {
    recoverState(context.device)
  }
}
