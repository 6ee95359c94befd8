import { type ModelData, toColor } from 'colonnade'
import type { Tube } from '../../shared/animal/loft.ts'
import { type Paint, plain, ring } from '../../shared/animal/rings.ts'
import { isFront, LEGS, type Leg, restOf } from '../../shared/animal/skeleton.ts'
import { animalData } from '../../shared/animal/species.ts'
import { mix } from '../../shared/shapes.ts'
import { LOOKS } from './looks.ts'

const [WOOL, BELLY] = ['#fffaf0', '#c9bba4'].map((color) => toColor(color))
const fleece: Paint = (height) => mix(BELLY, WOOL, height + 0.9)
const black = plain(toColor('#2b2527'))

/** A blackface ewe. Her fleece hangs over the tops of her legs, and hides how few faces they have. */
export function sheepData(): ModelData {
  const ears = [-1, 1].map(ear)
  return animalData({
    name: 'Sheep',
    material: LOOKS.animal,
    tubes: [body(8), head(5), topknot(), tail(), ...ears, ...LEGS.map(leg)],
    levels: [
      { tubes: [bale(6), muzzle(), ...LEGS.map(peg)], below: 58 },
      { tubes: [bale(4), muzzle()], below: 20 },
    ],
    joints: {
      Head: [0, 1.24, -0.78],
      LeftEar: [-0.1, 1.32, -0.84],
      RightEar: [0.1, 1.32, -0.84],
      Tail: [0, 1.1, 0.72],
    },
    manner: (clip, _, { Neck = [0], Head = [0] }) =>
      clip === 'Graze' ? { Neck: [Neck[0] + 0.7, Neck[1]], Head: [Head[0] - 0.6] } : {},
  })
}

function body(sides: number): Tube {
  const rings = [
    ring([0, 0.95, 0.82], [0, 0], fleece, 'Hips'),
    ring([0, 0.95, 0.68], [0.35, 0.34], fleece, 'Hips'),
    ring([0, 0.93, 0.36], [0.5, 0.47], fleece, 'Hips'),
    ring([0, 0.89, 0.04], [0.48, 0.45], fleece, 'Spine'),
    ring([0, 0.93, -0.3], [0.49, 0.48], fleece, 'Chest'),
    ring([0, 1.02, -0.62], [0.32, 0.36], fleece, 'Chest', 'Neck', 0.4),
    ring([0, 1.2, -0.84], [0, 0], fleece, 'Neck'),
  ]
  return { sides, rings }
}

function bale(sides: number): Tube {
  const rings = [
    ring([0, 0.95, 0.84], [0, 0], fleece, 'Hips'),
    ring([0, 0.9, 0.5], [0.54, 0.48], fleece, 'Hips'),
    ring([0, 0.92, -0.42], [0.54, 0.5], fleece, 'Chest'),
    ring([0, 1.15, -0.84], [0, 0], fleece, 'Neck'),
  ]
  return { sides, rings }
}

function head(sides: number): Tube {
  const rings = [
    ring([0, 1.26, -0.68], [0, 0], black, 'Head'),
    ring([0, 1.25, -0.88], [0.18, 0.19], black, 'Head'),
    ring([0, 1.11, -1.2], [0.1, 0.1], black, 'Head'),
    ring([0, 1.08, -1.25], [0, 0], black, 'Head'),
  ]
  return { sides, rings }
}

function muzzle(): Tube {
  const [back, widest, , nose] = head(4).rings
  return { sides: 4, rings: [back, { ...widest, size: [0.23, 0.22] }, nose] }
}

function topknot(): Tube {
  const rings = [
    ring([0, 1.3, -0.6], [0, 0], fleece, 'Head'),
    ring([0, 1.39, -0.8], [0.17, 0.12], fleece, 'Head'),
    ring([0, 1.41, -0.98], [0, 0], fleece, 'Head'),
  ]
  return { sides: 4, rings }
}

function ear(side: number): Tube {
  const joint = side < 0 ? 'LeftEar' : 'RightEar'
  const rings = [
    ring([side * 0.1, 1.32, -0.84], [0, 0], black, joint),
    ring([side * 0.27, 1.32, -0.84], [0.05, 0.07], black, joint),
    ring([side * 0.42, 1.26, -0.83], [0, 0], black, joint),
  ]
  return { sides: 3, rings, across: [0, 0, 1] }
}

function tail(): Tube {
  const rings = [
    ring([0, 1.16, 0.68], [0, 0], fleece, 'Tail'),
    ring([0, 1.02, 0.84], [0.11, 0.09], fleece, 'Tail'),
    ring([0, 0.8, 0.86], [0, 0], fleece, 'Tail'),
  ]
  return { sides: 3, rings }
}

function leg(name: Leg): Tube {
  const [, knee, hoof] = (['Lower', 'Cannon', 'Hoof'] as const).map((bone) => restOf(`${name}${bone}`))
  const x = hoof[0] * 1.9
  const rings = [
    ring([x, 0.7, isFront(name) ? -0.32 : 0.42], [0.11, 0.13], black, `${name}Lower`),
    ring([x, knee[1] - 0.04, knee[2]], [0.07, 0.075], black, `${name}Cannon`),
    ring([x, 0, hoof[2] - 0.02], [0.06, 0.07], black, `${name}Hoof`),
  ]
  return { sides: 3, rings }
}

function peg(name: Leg): Tube {
  const [top, , foot] = leg(name).rings
  return {
    sides: 3,
    rings: [
      { ...top, size: [0.15, 0.17] },
      { ...foot, size: [0, 0] },
    ],
  }
}
