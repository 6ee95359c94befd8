import type { Color, Geometry, Vec3 } from 'colonnade'
import { type Face, faceted, mirrored, mix, withAlpha } from '../../shared/shapes.ts'
import { PALETTE } from './palette.ts'

const { ember, gold, hull, nebula, plasma, rose, trim, wine } = PALETTE

/** A face of this colour shines by itself. */
export const lamp = (color: Color) => withAlpha(color, 0)

export function ship(): Geometry {
  const nose: Vec3 = [0, 2.2, 0]
  const canopy: Vec3 = [0, 0.9, 0.45]
  const spine: Vec3 = [0, -0.4, 0.7]
  const tail: Vec3 = [0, -1.1, 0.1]
  const cheek: Vec3 = [0.42, 0.4, 0.1]
  const hip: Vec3 = [0.6, -1.2, 0.1]
  const elbow: Vec3 = [1.5, -0.5, 0]
  const tip: Vec3 = [1.9, -1.6, -0.2]
  return faceted(
    mirrored([
      [nose, canopy, cheek, hull],
      [canopy, spine, cheek, lamp(plasma)],
      [spine, hip, cheek, hull],
      [spine, tail, hip, trim],
      [cheek, hip, elbow, hull],
      [hip, tip, elbow, trim],
      [elbow, tip, [1.6, 0.8, 0.1], lamp(plasma)],
    ]),
  )
}

export function gunner(): Geometry {
  const eye: Vec3 = [0, 0.1, 1]
  const jaw: Vec3 = [0, 1.2, 0]
  const back: Vec3 = [0, -1.5, 0]
  const side: Vec3 = [0.8, 0, 0.2]
  const shoulder: Vec3 = [1.5, -1.3, 0.6]
  const elbow: Vec3 = [2.6, -0.2, 0]
  const wrist: Vec3 = [1.7, 0.2, 0.6]
  return faceted(
    mirrored([
      [eye, side, jaw, lamp(gold)],
      [eye, back, side, rose],
      [back, shoulder, side, mix(rose, hull, 0.3)],
      [side, shoulder, wrist, mix(nebula, rose, 0.15)],
      [shoulder, elbow, wrist, rose],
      [wrist, elbow, [1.2, 2.4, 0], mix(rose, hull, 0.7)],
    ]),
  )
}

/** Two staggered belts of facets between two points. */
export function gem(sides: number, dark: Color, bright: Color): Geometry {
  const corner = (step: number, z: number): Vec3 => {
    const angle = (step / sides) * 2 * Math.PI
    const radius = 0.9 + 0.14 * Math.sin(angle * 2 + z * 5)
    return [radius * Math.cos(angle), radius * Math.sin(angle), z]
  }
  const slice = (_: unknown, i: number): Face[] => [
    [[0, 0, 0.85], corner(i, 0.45), corner(i + 1, 0.45), i % 3 ? dark : bright],
    [corner(i, 0.45), corner(i + 0.5, -0.45), corner(i + 1, 0.45), dark],
    [corner(i + 1, 0.45), corner(i + 0.5, -0.45), corner(i + 1.5, -0.45), i % 2 ? dark : bright],
    [[0, 0, -0.85], corner(i + 1.5, -0.45), corner(i + 0.5, -0.45), dark],
  ]
  return faceted(Array.from({ length: sides }, slice).flat())
}

/** One layer of the Queen: dark thorns about a hollow, each with a burning vein. Its radius is 1. */
export function crown(thorns: number): Geometry {
  const thorn = (_: unknown, i: number): Face[] => {
    const at = (turn: number, radius: number, z: number): Vec3 => {
      const angle = ((i + turn) / thorns) * 2 * Math.PI
      return [radius * Math.cos(angle), radius * Math.sin(angle), z]
    }
    const [root, ridge, tip] = [at(0, 0.18, 0), at(0, 0.48, 0.16), at(0.12, i % 2 ? 0.78 : 1, 0)]
    const [left, right, vein] = [at(0.5, 0.45, 0), at(-0.5, 0.45, 0), at(0.1, 0.47, 0.14)]
    return [
      [root, right, ridge, mix(nebula, wine, 0.5)],
      [right, tip, ridge, mix(nebula, wine, 0.25)],
      [ridge, tip, vein, lamp(i % 2 ? rose : ember)],
      [vein, tip, left, nebula],
      [root, vein, left, mix(nebula, wine, 0.15)],
      [root, ridge, vein, lamp(gold)],
    ]
  }
  return faceted(Array.from({ length: thorns }, thorn).flat())
}

export type Prong = [x: number, y: number, lean: number, length: number]

/** Ridged spikes that lean outwards from straight up, and their mirror images: the upgrades' emblems and fittings. */
export function prongs(color: Color, half: Prong[]): Geometry {
  const faces = half.flatMap(([x, y, lean, length]): Face[] => {
    const [sine, cosine] = [Math.sin(lean), Math.cos(lean)]
    const at = (out: number, side: number, z: number): Vec3 => [
      x + sine * out + cosine * side,
      y + cosine * out - sine * side,
      z,
    ]
    const [tip, heel] = [at(length, 0, 0.2), at(-0.3, 0, 0.4)]
    return [
      [tip, heel, at(0, 0.28, 0.1), lamp(color)],
      [tip, at(0, -0.28, 0.1), heel, hull],
    ]
  })
  return faceted(mirrored(faces))
}
