import { defineComponent } from '../../ecs/component.ts'
import { TONE_MAPPINGS } from '../../render/frame.ts'
import { Transform } from '../transform/components.ts'

/** A point of view, looking along its entity's -Z. The first active one is drawn, and any with a `Viewport`. */
export const Camera = /* @__PURE__ */ defineComponent(
  'Camera',
  {
    projection: ['perspective', 'orthographic'],
    /** Perspective: the vertical field of view, in radians. */
    fov: 'f32',
    /** Orthographic: the metres from the bottom of the picture to the top. */
    height: 'f32',
    near: 'f32',
    far: 'f32',
    /** A bit mask: it sees the meshes that share a bit with it. */
    layers: 'u32',
    active: 'bool',
    /** Multiplies all light before it is tone mapped. */
    exposure: 'f32',
    toneMapping: TONE_MAPPINGS,
  },
  {
    defaults: {
      fov: Math.PI / 3,
      height: 10,
      near: 0.1,
      far: 1000,
      layers: 0xffffffff,
      active: true,
      exposure: 1,
    },
    requires: [Transform],
    validate({ projection, fov, height, near, far, exposure }) {
      if (exposure < 0) return '"exposure" cannot be negative.'
      if (far <= near) return `"far" (${far}) must be beyond "near" (${near}).`
      if (projection === 'orthographic') return height > 0 ? undefined : `"height" must be above 0; got ${height}.`
      if (near <= 0) return `"near" must be above 0 for a perspective camera; got ${near}.`
      return fov > 0 && fov < Math.PI ? undefined : `"fov" is in radians, between 0 and π; got ${fov}.`
    },
  },
)
