import { defineComponent, Interpolated, Transform } from 'colonnade'

/** Goes about on the ground. The x and y of its vectors are the world's x and z. */
export const Walker = defineComponent(
  'Walker',
  {
    velocity: 'vec2',
    /** The velocity that it wants. */
    wish: 'vec2',
    /** How quickly it gets its wish, for each second. */
    agility: 'f32',
    /** Radians to the left of north. */
    heading: 'f32',
  },
  { requires: [Transform, Interpolated] },
)

export const [LOOSE, HOMING, PENNED] = [0, 1, 2]

export const Sheep = defineComponent('Sheep', {
  state: ['loose', 'homing', 'penned'],
  /** From 0, grazing, to 1, bolting. */
  alarm: 'f32',
  /** A black sheep: it starts alone, startles from further off, and runs faster. */
  stray: 'bool',
  /** About 1. It scales speeds, so that a flock strings out. */
  vigour: 'f32',
  /** Where it ambles while calm, and the seconds until it changes its mind. */
  amble: 'vec2',
  patience: 'f32',
})

export const Dog = defineComponent(
  'Dog',
  {
    /** From 0 to 1. Sprinting spends it. */
    breath: 'f32',
    /** Out of breath, until some has come back. */
    winded: 'bool',
    sprinting: 'bool',
    /** The seconds until it can bark again. */
    hush: 'f32',
    /** The heading that the camera looks along, and that "forward" means. */
    outlook: 'f32',
  },
  { defaults: { breath: 1 } },
)
