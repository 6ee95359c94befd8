import { handle, type Values } from '../../ecs/schema.ts'
import { RenderTexture } from '../../render/views/render-texture.ts'

export const VIEWPORT_FIELDS = {
  /** Its rectangle, as shares of the canvas or the target, from the top left corner. */
  x: 'f32',
  y: 'f32',
  width: 'f32',
  height: 'f32',
  /** A higher one is drawn later, and so lies on top. */
  order: 'i32',
  /** With none, it is drawn on the canvas. */
  target: /* @__PURE__ */ handle('a texture from renderTexture()', (value) => value instanceof RenderTexture),
  /** It is drawn in one of so many frames, and keeps its picture in between. The main view is drawn in all. */
  every: 'u8',
} as const

/** Thirds do not quite add up in floats. */
const SLACK = 1e-5

export function flawOfViewport({ x, y, width, height, every }: Values<typeof VIEWPORT_FIELDS>): string | undefined {
  if (every < 1) return '"every" must be at least 1.'
  if (Math.min(x, y) >= 0 && Math.min(width, height) > 0 && Math.max(x + width, y + height) <= 1 + SLACK) return
  return `its rectangle is in shares of the whole, so it must lie within 0 to 1 and not be empty; got ${width} by ${height} at ${x}, ${y}.`
}
