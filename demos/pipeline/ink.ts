import { gBufferFields, type Pass, screenEffect } from 'colonnade'

/** A pass of the demo's own: dark lines where the surface turns or steps back. */
export function inkPass(): Pass {
  const { reads, library } = gBufferFields('normal', 'linearDepth')
  const effect = `
    #include <gBuffer>
    vec4 effect(vec2 uv) {
      vec2 next = uv + 1.0 / resolution;
      float edge = distance(gNormal(uv), gNormal(next)) + abs(gLinearDepth(next) / gLinearDepth(uv) - 1.0) * 3.0;
      return texture(colorTarget, uv) * (1.0 - 0.9 * smoothstep(0.4, 0.7, edge));
    }`
  return screenEffect({
    name: 'ink',
    before: ['backdrop?'],
    after: ['background', 'reflections?'],
    effect,
    reads: ['color', ...reads],
    library,
  })
}
