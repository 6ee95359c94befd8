import { type Color, createRandom, type Geometry, toColor, type Vec3 } from 'colonnade'
import { type Face, faceted, mix, radial, sheet } from '../../shared/shapes.ts'
import { HALF_VIEW, SIGHT_RAYS } from '../game/measures.ts'
import { join, type Piece, times } from './carving.ts'
import { hash, noise, ramp } from './paint.ts'

const white = (alpha: number): Color => [1, 1, 1, alpha]

/** Light in the air, for rays.glsl: its strength is in the vertices' alpha. */
export const RAYS: Record<string, () => Geometry> = {
  halo: () =>
    radial(10, [
      [0, white(0.75)],
      [0.22, white(0.3)],
      [0.55, white(0.08)],
      [1, white(0)],
    ]),
  /** A cone along -Z, a metre long and two wide at its end. */
  beam: () =>
    sheet(12, 3, (u, v) => {
      const radius = 0.06 + 0.94 * v
      return [[radius * Math.cos(u * 2 * Math.PI), radius * Math.sin(u * 2 * Math.PI), -v], white((1 - v) ** 1.3)]
    }),
  /** One slice of a guard's sight, a metre long, with a bright line where it ends. */
  slice: () =>
    sheet(1, 4, (u, v) => {
      const [reach, alpha] = [
        [0.04, 0.55],
        [0.5, 0.3],
        [0.96, 0.26],
        [0.975, 1],
        [1, 0.6],
      ][v * 4]
      const angle = ((u - 0.5) * 2 * HALF_VIEW) / SIGHT_RAYS
      return [[reach * Math.sin(angle), 0, -reach * Math.cos(angle)], white(alpha)]
    }),
  /** A flame's reflection, broken by ripples. */
  glimmer: () =>
    sheet(2, 14, (u, v) => [
      [(u - 0.5) * (0.5 + 0.6 * hash(v * 14, 0)), v, 0],
      white(u === 0.5 ? Math.sin(v * Math.PI) * (1 - 0.6 * ((v * 14) % 2)) : 0),
    ]),
}

/** What lies outside, to the south: moon, stars and three ranges of hills. */
export function night(): Geometry {
  const random = createRandom(4)
  const towards = (turn: number, height: number, far: number): Vec3 => [
    far * Math.sin(turn),
    height,
    far * Math.cos(turn),
  ]
  const sky = sheet(24, 10, (u, v) => {
    const glow = ramp(0.9, 0, Math.hypot((u - 0.56) * 3, (v - 0.36) * 1.6))
    const tone = mix(
      mix(toColor('#44608f'), toColor('#0a1030'), ramp(0.05, 0.7, v)),
      toColor('#8aa6d6'),
      glow ** 4 * 0.7,
    )
    return [towards((0.5 - u) * Math.PI, 70 * v - 12, 52 - 30 * v ** 3), tone]
  })
  const stars = times(260, (): Face => {
    const [turn, height, size] = [random.range(-1.5, 1.5), random.range(3, 34), random.range(0.0016, 0.004)]
    return [
      towards(turn + size, height, 42),
      towards(turn - size, height, 42),
      towards(turn, height + size * 80, 42),
      white(1),
    ]
  })
  const hills = ['#33497a', '#1e2d55', '#0d1530'].map(
    (color, range): Piece => [
      sheet(160, 1, (u, v) => {
        const pines = range === 2 ? (Math.round(u * 160) % 2) * 2.2 * noise(u, 0, 50) : 0
        const crest = 1 - range * 3 + 6 * noise(u, range / 3, 9 + range * 2) + 1.2 * noise(u, 0, 41) + pines
        return [
          towards((0.5 - u) * Math.PI, v > 0 ? crest : -30, 40 - range * 5),
          mix(toColor('#4c689a'), toColor(color), 0.6 + range * 0.2 + v),
        ]
      }),
    ],
  )
  const moon = radial(28, [
    [0, toColor('#fff')],
    [2.6, toColor('#f2f2e2')],
  ])
  return join([sky], [faceted(stars)], [moon, { at: towards(-0.19, 12, 40), turn: [0, Math.PI, 0] }], ...hills)
}
