import { toColor } from 'colonnade'
import { mix } from '../shapes.ts'
import type { Tube } from './loft.ts'
import { type Paint, plain, ring } from './rings.ts'
import { BONES, isFront, type JointName, LEGS, type Leg, sideOf } from './skeleton.ts'

const COAT = toColor('#b9733a')
const BACK = toColor('#834722')
const CREAM = toColor('#f4e8d2')
const SHIN = toColor('#8c5a33')
const PINK = toColor('#e9bba4')
const BLACK = toColor('#1d1512')

/** Dark along the back, and pale below the height `pale`. */
const shaded =
  (pale: number): Paint =>
  (height) =>
    height < pale ? CREAM : mix(COAT, BACK, (height - 0.4) / 0.6)

function torso(): Tube {
  const rings = [
    ring([0, 0.99, 0.66], [0, 0], plain(CREAM), 'Hips'),
    ring([0, 1, 0.61], [0.12, 0.14], shaded(0.5), 'Hips'),
    ring([0, 1, 0.46], [0.185, 0.2], shaded(-0.7), 'Hips'),
    ring([0, 1, 0.22], [0.175, 0.185], shaded(-0.7), 'Hips', 'Spine', 0.35),
    ring([0, 0.955, -0.02], [0.205, 0.215], shaded(-0.7), 'Spine', 'Chest', 0.15),
    ring([0, 0.95, -0.26], [0.195, 0.245], shaded(-0.7), 'Spine', 'Chest', 0.8),
    ring([0, 0.97, -0.44], [0.165, 0.23], shaded(-0.9), 'Chest'),
    ring([0, 0.97, -0.57], [0.1, 0.14], shaded(-0.9), 'Chest', 'Neck', 0.2),
    ring([0, 0.99, -0.6], [0, 0], plain(CREAM), 'Chest', 'Neck', 0.3),
  ]
  return { sides: 10, rings }
}

function neck(): Tube {
  const rings = [
    ring([0, 0.98, -0.41], [0.13, 0.2], shaded(-0.9), 'Chest', 'Neck', 0.1),
    ring([0, 1.14, -0.55], [0.12, 0.16], shaded(-0.9), 'Chest', 'Neck', 0.75),
    ring([0, 1.31, -0.66], [0.088, 0.112], shaded(-0.9), 'Neck'),
    ring([0, 1.45, -0.72], [0.076, 0.094], shaded(-0.5), 'Neck', 'Head', 0.35),
    ring([0, 1.56, -0.76], [0.06, 0.07], shaded(-0.5), 'Head'),
  ]
  return { sides: 8, rings }
}

function head(): Tube {
  const rings = [
    ring([0, 1.56, -0.66], [0, 0], plain(COAT), 'Head'),
    ring([0, 1.555, -0.71], [0.082, 0.085], shaded(-0.9), 'Head'),
    ring([0, 1.545, -0.81], [0.1, 0.105], shaded(-0.5), 'Head'),
    ring([0, 1.505, -0.92], [0.056, 0.064], shaded(-0.5), 'Head'),
    ring([0, 1.48, -1.01], [0.04, 0.044], shaded(0.5), 'Head'),
    ring([0, 1.483, -1.03], [0.032, 0.03], plain(BLACK), 'Head'),
    ring([0, 1.485, -1.055], [0, 0], plain(BLACK), 'Head'),
  ]
  return { sides: 8, rings }
}

function eye(side: number): Tube {
  const rings = [
    ring([side * 0.06, 1.565, -0.84], [0, 0], plain(BLACK), 'Head'),
    ring([side * 0.078, 1.57, -0.848], [0.026, 0.021], plain(BLACK), 'Head'),
    ring([side * 0.094, 1.574, -0.856], [0, 0], plain(BLACK), 'Head'),
  ]
  return { sides: 6, rings, across: [0, 0, 1] }
}

function ear(side: number): Tube {
  const joint = side < 0 ? 'LeftEar' : 'RightEar'
  const lined: Paint = (height) => (height < -0.5 ? PINK : COAT)
  const rings = [
    ring([side * 0.05, 1.59, -0.73], [0.02, 0.018], plain(COAT), 'Head', joint),
    ring([side * 0.125, 1.675, -0.71], [0.055, 0.018], lined, joint),
    ring([side * 0.18, 1.735, -0.7], [0.042, 0.012], lined, joint),
    ring([side * 0.225, 1.79, -0.7], [0, 0], plain(BACK), joint),
  ]
  return { sides: 4, rings, across: [1, -side, side * 0.6] }
}

function tail(): Tube {
  const rings = [
    ring([0, 1.12, 0.57], [0.035, 0.03], plain(BACK), 'Hips', 'Tail'),
    ring([0, 1.07, 0.68], [0.07, 0.05], (height) => (height < -0.5 ? BACK : CREAM), 'Tail'),
    ring([0, 0.92, 0.73], [0, 0], plain(CREAM), 'Tail'),
  ]
  return { sides: 4, rings }
}

function limb(leg: Leg): Tube {
  const [upper, lower, cannon, hoof] = BONES.map((bone): JointName => `${leg}${bone}`)
  const [coat, shin, black] = [COAT, SHIN, BLACK].map(plain)
  const side = sideOf(leg)
  const [x, z] = isFront(leg) ? [side * 0.1, -0.34] : [side * 0.11, 0.5]
  const top = isFront(leg)
    ? [
        ring([side * 0.1, 1.14, -0.39], [0, 0], coat, 'Chest'),
        ring([side * 0.125, 0.94, -0.39], [0.08, 0.13], coat, 'Chest', upper, 0.45),
        ring([side * 0.13, 0.72, -0.325], [0.052, 0.075], coat, upper, lower),
        ring([side * 0.112, 0.47, -0.345], [0.028, 0.032], coat, lower),
        ring([side * 0.11, 0.41, -0.352], [0.033, 0.038], shin, lower, cannon),
        ring([side * 0.108, 0.34, -0.347], [0.024, 0.027], shin, cannon),
      ]
    : [
        ring([side * 0.08, 1.17, 0.45], [0, 0], plain(BACK), 'Hips'),
        ring([side * 0.105, 1.08, 0.45], [0.085, 0.15], coat, 'Hips', upper, 0.15),
        ring([side * 0.12, 0.92, 0.445], [0.095, 0.195], coat, 'Hips', upper, 0.55),
        ring([side * 0.135, 0.73, 0.415], [0.064, 0.125], coat, upper, lower),
        ring([side * 0.125, 0.55, 0.485], [0.032, 0.047], coat, lower),
        ring([side * 0.12, 0.47, 0.535], [0.032, 0.045], shin, lower, cannon),
        ring([side * 0.118, 0.38, 0.525], [0.024, 0.03], shin, cannon),
      ]
  const foot = [
    ring([x, 0.11, z], [0.026, 0.029], shin, cannon, hoof),
    ring([x, 0.06, z - 0.018], [0.029, 0.033], black, hoof),
    ring([x, 0.004, z - 0.025], [0.036, 0.047], black, hoof),
    ring([x, 0, z - 0.02], [0, 0], black, hoof),
  ]
  return { sides: 5, rings: [...top, ...foot] }
}

/** The deer's shape, colours and weights. */
export function deerTubes(): Tube[] {
  return [torso(), neck(), head(), tail(), ...[-1, 1].flatMap((side) => [eye(side), ear(side)]), ...LEGS.map(limb)]
}
