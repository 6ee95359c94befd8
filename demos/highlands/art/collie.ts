import { type ModelData, toColor } from 'colonnade'
import { wave } from '../../shared/animal/gaits.ts'
import type { Tube } from '../../shared/animal/loft.ts'
import { type Paint, plain, ring } from '../../shared/animal/rings.ts'
import { BONES, isFront, type JointName, LEGS, type Leg, restOf } from '../../shared/animal/skeleton.ts'
import { animalData } from '../../shared/animal/species.ts'
import { LOOKS } from './looks.ts'

const [black, white, red] = ['#2c2a33', '#ffffff', '#e23a2a'].map((color) => plain(toColor(color)))
const bibbed: Paint = (height) => (height < -0.6 ? white : black)(height)
const blazed: Paint = (height) => (Math.abs(height) > 0.9 ? white : black)(height)

/** A border collie, with a red neckerchief to be found by in a flock. */
export function collieData(): ModelData {
  return animalData({
    name: 'Collie',
    material: LOOKS.animal,
    tubes: [body(), ruff(), head(), tail(), ear(-1), ear(1), ...LEGS.map(leg)],
    joints: { Head: [0, 1.32, -0.76], LeftEar: [-0.11, 1.46, -0.78], RightEar: [0.11, 1.46, -0.78] },
    // The tail wags at rest, and streams out at a run.
    manner: (clip, phase) => ({
      Tail: clip === 'Run' ? [0.15 * wave(phase, 0.3)] : [-0.4, 0.55 * wave(phase, 0, clip === 'Walk' ? 2 : 12)],
    }),
  })
}

function body(): Tube {
  const rings = [
    ring([0, 0.98, 0.7], [0, 0], black, 'Hips'),
    ring([0, 0.96, 0.56], [0.22, 0.24], black, 'Hips'),
    ring([0, 0.98, 0.2], [0.21, 0.22], bibbed, 'Hips', 'Spine'),
    ring([0, 0.9, -0.15], [0.26, 0.32], bibbed, 'Spine', 'Chest'),
    ring([0, 0.88, -0.42], [0.26, 0.35], bibbed, 'Chest'),
    ring([0, 0.88, -0.68], [0, 0], white, 'Chest'),
  ]
  return { sides: 8, rings }
}

function ruff(): Tube {
  const rings = [
    ring([0, 0.94, -0.36], [0.24, 0.3], white, 'Chest'),
    ring([0, 1.05, -0.53], [0.3, 0.34], white, 'Chest', 'Neck'),
    ring([0, 1.14, -0.62], [0.24, 0.26], white, 'Neck'),
    ring([0, 1.145, -0.625], [0.28, 0.3], red, 'Neck'),
    ring([0, 1.26, -0.72], [0.2, 0.21], red, 'Neck'),
    ring([0, 1.3, -0.75], [0, 0], red, 'Head'),
  ]
  return { sides: 8, rings }
}

function head(): Tube {
  const rings = [
    ring([0, 1.38, -0.62], [0, 0], black, 'Head'),
    ring([0, 1.38, -0.72], [0.18, 0.17], black, 'Head'),
    ring([0, 1.37, -0.92], [0.19, 0.17], blazed, 'Head'),
    ring([0, 1.31, -1.02], [0.1, 0.1], white, 'Head'),
    ring([0, 1.29, -1.19], [0.07, 0.065], white, 'Head'),
    ring([0, 1.3, -1.2], [0.05, 0.045], black, 'Head'),
    ring([0, 1.31, -1.26], [0, 0], black, 'Head'),
  ]
  return { sides: 8, rings }
}

function ear(side: number): Tube {
  const joint = side < 0 ? 'LeftEar' : 'RightEar'
  const rings = [
    ring([side * 0.11, 1.44, -0.78], [0.1, 0.06], black, joint),
    ring([side * 0.18, 1.62, -0.79], [0.07, 0.035], black, joint),
    ring([side * 0.22, 1.7, -0.87], [0, 0], black, joint),
  ]
  return { sides: 4, rings }
}

function tail(): Tube {
  const rings = [
    ring([0, 1.08, 0.56], [0.06, 0.06], black, 'Hips', 'Tail'),
    ring([0, 1.06, 0.86], [0.11, 0.14], black, 'Tail'),
    ring([0, 1.12, 1.08], [0.11, 0.14], black, 'Tail'),
    ring([0, 1.15, 1.13], [0.1, 0.13], white, 'Tail'),
    ring([0, 1.34, 1.36], [0, 0], white, 'Tail'),
  ]
  return { sides: 5, rings }
}

function leg(name: Leg): Tube {
  const [upper, lower, cannon, paw] = BONES.map((bone): JointName => `${name}${bone}`)
  const [x, , z] = restOf(paw)
  const at = (joint: JointName): [number, number, number] => [x * 1.4, restOf(joint)[1], restOf(joint)[2]]
  const rings = [
    ring(at(upper), [0.08, 0.14], black, upper),
    ring(at(lower), [0.11, isFront(name) ? 0.13 : 0.2], black, upper, lower),
    ring(at(cannon), [0.065, 0.075], isFront(name) ? white : black, lower, cannon),
    ring(at(paw), [0.055, 0.06], white, cannon, paw),
    ring([x * 1.4, 0, z - 0.04], [0.08, 0.11], white, paw),
  ]
  return { sides: 5, rings }
}
