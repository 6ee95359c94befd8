import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { FOG_KINDS } from '../../render/frame.ts'
import type { Sky } from '../../render/sky/sky.ts'
import { Transform } from '../transform/components.ts'

/** How `Light.role` stores `'indirect'`. */
export const INDIRECT = 2

/** A light at its entity's position, shining along its -Z. Scale is ignored. */
export const Light = /* @__PURE__ */ defineComponent(
  'Light',
  {
    type: ['directional', 'point', 'spot', 'area'],
    color: 'color',
    /** Directional: lux, of which π make white look white. Point and spot: candela. Area: nits. */
    intensity: 'f32',
    /** The metres at which it has faded to nothing. With 0, where it would have fallen to `cutoff`. */
    range: 'f32',
    /** In lux. */
    cutoff: 'f32',
    /** Point and spot: light is divided by x + y d + z d², at a distance d. */
    attenuation: 'vec3',
    /** Spot: the radians from the middle of the beam to its edge; for a rectangle, to its top. */
    angle: 'f32',
    /** Spot: the share of that angle which has the full light. */
    hardness: 'f32',
    beam: ['round', 'rectangle'],
    /** Area: width and height in metres. A rectangular beam has the same proportions. */
    size: 'vec2',
    shadows: 'bool',
    /** The texels between the taps of the shadow filter. */
    shadowSoftness: 'f32',
    /** The metres by which surfaces are lifted out of their own shadow, beyond what is done anyway. */
    shadowBias: 'f32',
    /** Directional: how far from the camera there are shadows. */
    shadowDistance: 'f32',
    /** With `'direct'` its light does not bounce, and with `'indirect'` only what has bounced is seen. */
    role: ['both', 'direct', 'indirect'],
  },
  {
    defaults: {
      intensity: 2.5,
      cutoff: 0.01,
      attenuation: [0, 0, 1],
      angle: Math.PI / 4,
      hardness: 0.6,
      size: [1, 1],
      shadowSoftness: 1,
      shadowDistance: 80,
    },
    requires: [Transform],
    validate(light) {
      const { attenuation, angle, hardness, size } = light
      const negative = (['intensity', 'range', 'shadowSoftness'] as const).find((field) => light[field] < 0)
      if (negative) return `"${negative}" cannot be negative; got ${light[negative]}.`
      if (Math.min(light.cutoff, light.shadowDistance, ...size) <= 0)
        return '"cutoff", "shadowDistance" and "size" must be above 0.'
      if (angle <= 0 || angle > 1.5708) return `"angle" is in radians, above 0 and up to π/2; got ${angle}.`
      if (hardness < 0 || hardness > 1) return `"hardness" is from 0 to 1; got ${hardness}.`
      if (Math.min(...attenuation) < 0 || Math.max(...attenuation) === 0)
        return '"attenuation" needs a part above 0, and none below.'
      if (attenuation[1] + attenuation[2] + light.range === 0)
        return 'a light that does not fade with distance needs a "range".'
    },
  },
)

/** The surroundings. The first entity that has it sets them; with none, the defaults hold. */
export const Environment = /* @__PURE__ */ defineComponent(
  'Environment',
  {
    /** What shows where there is nothing, unless a sky does. */
    background: 'color',
    /** Light that arrives evenly from all sides, unless a sky gives it. */
    ambient: 'color',
    sky: handle('a sky, such as proceduralSky()', (value): value is Sky => 'createPass' in Object(value)),
    /** With false, the sky lights the scene but is not seen. */
    showSky: 'bool',
    skyIntensity: 'f32',
    /** About +Y, in radians. */
    skyRotation: 'f32',
    /** From 0 to 1: shows the sky as a surface of that roughness mirrors it. */
    skyBlur: 'f32',
    fog: FOG_KINDS,
    fogColor: 'color',
    /** Linear fog: the metres at which it starts, and at which nothing shows through. */
    fogNear: 'f32',
    fogFar: 'f32',
    /** Exponential fog: for each metre. */
    fogDensity: 'f32',
  },
  {
    defaults: {
      background: '#1b2130',
      ambient: '#70788a',
      showSky: true,
      skyIntensity: 1,
      fogColor: '#b4c3d6',
      fogNear: 10,
      fogFar: 100,
      fogDensity: 0.02,
    },
    validate({ fogNear, fogFar, fogDensity, skyIntensity, skyBlur }) {
      if (fogFar <= fogNear) return `"fogFar" (${fogFar}) must be beyond "fogNear" (${fogNear}).`
      if (Math.min(fogDensity, skyIntensity) < 0) return '"fogDensity" and "skyIntensity" cannot be negative.'
      if (skyBlur < 0 || skyBlur > 1) return `"skyBlur" is from 0 to 1; got ${skyBlur}.`
    },
  },
)
