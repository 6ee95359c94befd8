import { cobbled, coursed, grain, noise, ramp, type Stone, type Texel } from './paint.ts'

/** Grey stone, which materials tint. Its edges are worn over `bevel`, and its blocks differ in tone by `variety`. */
function stonework(u: number, v: number, [inset, lot]: Stone, bevel: number, variety: number): Texel {
  const mottle = grain(u, v)
  const face = ramp(0, bevel, inset - 0.007 * (noise(u, v, 37) - 0.4))
  const tone = (0.62 + variety * (lot - 0.5) + 0.3 * mottle) * (0.55 + 0.45 * face)
  const warmth = (((lot * 13) % 1) - 0.5) * 0.07
  return [tone * (1 + warmth), tone, tone * (1 - warmth), face * 0.65 + mottle * 0.7]
}

function veins(u: number, v: number): number {
  return 1 - Math.abs(Math.sin((u * 2 + v * 3 + 1.6 * grain(u, v)) * Math.PI)) ** 0.3
}

/** Each covers 2.5 metres of a room. */
export const PATTERNS: Record<string, (u: number, v: number) => Texel> = {
  ashlar: (u, v) => stonework(u, v, coursed(u, v, 3, 6), 0.01, 0.2),
  flagstones: (u, v) => stonework(u, v, coursed(u, v, 3, 3, 1 / 3), 0.012, 0.24),
  brick: (u, v) => stonework(u, v, coursed(u, v, 6, 12), 0.008, 0.22),
  rubble(u, v) {
    const [r, g, b, height] = stonework(u, v, cobbled(u, v, 5, 8), 0.022, 0.3)
    const moss = ramp(0.5, 0.75, noise(u, v, 7, 3) * 0.6 + noise(u, v, 40) * 0.4)
    return [r * (1 - 0.3 * moss), g * (1 - 0.08 * moss), b * (1 - 0.42 * moss), height]
  },
  limestone(u, v) {
    const tone = 0.62 + 0.36 * grain(u, v)
    return [tone, tone, tone, tone * 1.6]
  },
  marble(u, v) {
    const [inset, lot] = coursed(u, v, 2, 2)
    const tone = (0.55 + 0.12 * lot + 0.4 * veins(u, v)) * (0.5 + 0.5 * ramp(0, 0.006, inset))
    return [tone, tone, tone, ramp(0, 0.006, inset) * 0.3]
  },
  chequer(u, v) {
    const [along, across] = [(u + v) * 2, (u - v + 1) * 2]
    const isPale = (Math.floor(along) + Math.floor(across)) % 2 === 0
    const vein = veins(u, v)
    if (coursed(along, across, 1, 1, 0)[0] < 0.02) return [0.8, 0.6, 0.22, 0]
    return isPale
      ? [0.8 - 0.3 * vein, 0.75 - 0.3 * vein, 0.66 - 0.3 * vein, 0.1]
      : [0.17 + 0.2 * vein, 0.17 + 0.2 * vein, 0.24 + 0.2 * vein, 0.1]
  },
  stars(u, v) {
    const x = Math.abs(((u * 4 + Math.floor(v * 4) / 2) % 1) - 0.5)
    const y = Math.abs(((v * 4) % 1) - 0.5)
    const star = ramp(0.5, 0.44, Math.sqrt(x) + Math.sqrt(y))
    const lapis = 0.75 + 0.5 * grain(u, v)
    return [0.13 * lapis + 0.87 * star, 0.22 * lapis + 0.62 * star, 0.62 * lapis * (1 - star) + 0.35 * star, star * 0.3]
  },
  planks(u, v) {
    const [inset, lot] = coursed(v, u, 1, 12, 0.25)
    const fibre = noise(u, v, 128, 6)
    const tone = (0.55 + 0.2 * lot + 0.25 * fibre) * (0.45 + 0.55 * ramp(0, 0.006, inset))
    return [tone, tone, tone, tone * 0.6]
  },
  coins(u, v) {
    const [inset, lot] = cobbled(u, v, 26)
    const tone = (0.6 + 0.4 * lot) * (0.55 + 0.45 * ramp(0, 0.008, inset))
    return [tone, tone * tone ** 0.3, tone * tone, tone]
  },
  carpet(u, v) {
    const fromEdge = 0.5 - Math.abs(u - 0.5)
    const lozenge = (Math.abs(u - 0.5) * 2.4 + Math.abs(((v * 2) % 1) - 0.5) * 1.6) * 4
    const isBorder =
      fromEdge > 0.04 && fromEdge < 0.12 && Math.abs(fromEdge - 0.08) > 0.012 + 0.014 * Math.sin(v * 40 * Math.PI)
    const wear = 0.7 + 0.5 * grain(u, v)
    const isThread = isBorder || (lozenge < 2.4 && lozenge % 1 < 0.22)
    return isThread ? [0.78 * wear, 0.56 * wear, 0.24 * wear, 0] : [0.52 * wear, 0.11 * wear, 0.13 * wear, 0]
  },
  ripples(u, v) {
    const [inset] = cobbled((u + 0.09 * noise(u, v, 9)) % 1, (v + 0.09 * noise(v, u, 8)) % 1, 6)
    const tone = ramp(0.05, -0.015, inset)
    return [tone, tone, tone, 0]
  },
}
