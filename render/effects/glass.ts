import { meshStyle } from '../graph/mesh-style.ts'
import type { Pass } from '../graph/pass.ts'
import { screenEffect } from '../graph/screen-shader.ts'
import effect from '../shaders/effects/backdrop.glsl'

/** Keeps a copy of all that is solid, with mips for roughness, and then draws transmissive materials over it. */
export function glassPasses(): Pass[] {
  const place = { after: ['background', 'reflections?'], before: ['blended'] }
  const style = meshStyle({ reads: ['backdrop'], defines: { BACKDROP: true } })
  return [
    screenEffect({
      name: 'backdrop',
      ...place,
      reads: ['color', 'depth'],
      writes: ['backdrop'],
      targets: { backdrop: { mips: true } },
      effect,
    }),
    {
      name: 'glass',
      ...place,
      reads: ['backdrop'],
      writes: ['color', 'depth'],
      takes: ({ defines, hasProgram }) => defines.TRANSMISSION === true && !hasProgram,
      run: (frame) => frame.drawMeshes(style),
    },
  ]
}
