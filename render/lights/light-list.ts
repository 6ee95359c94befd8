/**
 * Where each part of a light's record starts, in floats. A record is 7 texels, 112 bytes:
 *
 *   texel 0   position x, y, z; range
 *   texel 1   r, g, b in lux, candela or nits; kind
 *   texel 2   constant, linear and quadratic attenuation; its shadow views, which the shadow pass fills in
 *   texel 3   forward x, y, z; -
 *   texel 4   right x, y, z; -
 *   texel 5   spot: cosines of the outer and inner angle up and down, then left and right; area: half width, half height
 *   texel 6   for the CPU: whether it casts shadows; their softness, bias and distance
 */
// biome-ignore format: one texel to a line
export const LIGHT = {
  position: 0, range: 3,
  power: 4, kind: 7,
  attenuation: 8, shadow: 11,
  forward: 12,
  right: 16,
  shape: 20,
  castsShadow: 24, softness: 25, bias: 26, shadowDistance: 27,
  size: 28,
} as const

export const LIGHT_KINDS = { directional: 0, point: 1, roundSpot: 2, rectangularSpot: 3, area: 4 } as const

export const MOST_SUNS = 4

/** Light records in one array, which grows to fit. */
export class LightList {
  data = new Float32Array(LIGHT.size * 8)
  count = 0

  /** Makes room for one more record, and returns where it starts. Raise `count` to keep it. */
  reserve(): number {
    const start = this.count * LIGHT.size
    if (start === this.data.length) {
      const larger = new Float32Array(start * 2)
      larger.set(this.data)
      this.data = larger
    }
    return start
  }
}
