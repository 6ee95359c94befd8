import { defineResource } from '../../ecs/resource.ts'
import type { Geometry } from '../../geometry/geometry.ts'

/** In one occluder. */
export const MOST_TRIANGLES = 4096

/** The switch for occlusion culling, and what that did in the latest frame. */
export interface OcclusionState {
  /** Default true. */
  enabled: boolean
  /** The meshes and placements in view that were skipped. */
  readonly hidden: number
  /** The occluders that were drawn into the depth buffer. */
  readonly occluders: number
  /** Their triangles. */
  readonly triangles: number
}

/** Turns occlusion culling on and off, and tells how much it hid. */
export const Occlusion = /* @__PURE__ */ defineResource<OcclusionState>(
  'Occlusion',
  () => ({ enabled: true, hidden: 0, occluders: 0, triangles: 0 }),
  { saved: false },
)

/** Why a geometry cannot be an occluder's, if so. */
export function flawOf({ topology, indices }: Geometry): string | undefined {
  if (topology !== 'triangles') return `an occluder is made of triangles; got ${topology}.`
  if (indices.length <= MOST_TRIANGLES * 3) return
  return `an occluder has at most ${MOST_TRIANGLES} triangles; got ${indices.length / 3}. Give it a simpler "geometry".`
}
