import type { Pass } from '../graph/pass.ts'
import { triangleShader } from '../graph/triangle-shader.ts'
import type { LightList } from '../lights/light-list.ts'
import program from '../shaders/effects/halos.glsl'

/** A halo is the record of its light, as in lights/light-list.ts, with these in place of its range and shadows. */
export const HALO = { radius: 3, core: 24, strength: 25 } as const

export interface HaloSource {
  /** Whether there are any, in view or not. */
  exist(): boolean
  /** Those that may show in the view at hand. */
  gather(): LightList
}

/** Adds a glow around lights, which the depth hides, in one draw. */
export function haloPass(halos: HaloSource): Pass {
  const shader = triangleShader({ program, reads: ['depth'], blend: { source: 'one', destination: 'one' } })
  return {
    name: 'halos',
    after: ['blended'],
    before: ['bloom?', 'tone-map'],
    reads: ['depth'],
    writes: ['color'],
    runIf: () => halos.exist(),
    run(frame) {
      const { count, data } = halos.gather()
      frame.drawTriangles(shader, count * 2, data)
    },
  }
}
