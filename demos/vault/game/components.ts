import { defineComponent, handle, InSector, type Material, Sector, Transform, Trigger } from 'colonnade'
import { Body, Character } from 'colonnade/physics'
import { MOODS } from './measures.ts'

/** x and z in the room, and the seconds to stand there. */
export type Stop = readonly [x: number, z: number, seconds?: number]

/** A vaulted room about its origin, so many bays wide and deep. rooms.ts builds it. */
export const Room = defineComponent(
  'Room',
  {
    order: ['plain', 'lofty', 'sunken', 'gilded'],
    bays: 'vec2',
    floor: handle<Material>(),
    walls: handle<Material>(),
    vault: handle<Material>(),
    trim: handle<Material>(),
    isBuilt: 'bool',
  },
  {
    defaults: { bays: [1, 1] },
    requires: [Sector],
    validate: ({ bays }) =>
      bays.every((count) => Number.isInteger(count) && count >= 1 && count <= 16)
        ? undefined
        : '"bays" must be two whole numbers from 1 to 16.',
  },
)

/** On a child of a room: the nearest bay of wall gets a doorway. */
export const Opening = defineComponent('Opening', {}, { requires: [Transform] })

export const Thief = defineComponent(
  'Thief',
  {
    /** In radians, anticlockwise from north, which is -Z. */
    heading: 'f32',
    pitch: 'f32',
    hearts: 'u8',
    /** The seconds for which he cannot be struck again. */
    grace: 'f32',
    /** The heading in which the latest blow's guard stood. */
    struckFrom: 'f32',
    isSneaking: 'bool',
    /** Running with no button held, until he stops. */
    isDashing: 'bool',
    eyeHeight: 'f32',
    /** Goes up by one for each footstep. */
    stride: 'f32',
    carrying: 'entity',
    /** The prop that he would pick up. */
    inReach: 'entity',
  },
  { defaults: { hearts: 3, eyeHeight: 1.6 }, requires: [Character, InSector] },
)

/** A child of the room that he keeps, and never leaves. */
export const Guard = defineComponent(
  'Guard',
  {
    route: handle<readonly Stop[]>(),
    /** The stop that he is making for. */
    leg: 'u8',
    /** With only one stop, the heading that he keeps there. */
    post: 'f32',
    /** In metres. */
    sight: 'f32',
    /** In metres a second, as he chases. */
    pace: 'f32',
    heading: 'f32',
    mood: MOODS,
    /** The seconds that are left of this mood, or of a stop. */
    timer: 'f32',
    /** From 0 to 1, at which he gives chase. */
    suspicion: 'f32',
    /** Where he last saw or heard something, in the room. */
    clue: 'vec2',
  },
  { defaults: { sight: 8, pace: 4.2 }, requires: [Character] },
)

/** What the thief can pick up. He throws a pot, and hauls a crate. */
export const Prop = defineComponent('Prop', { kind: ['pot', 'crate'] }, { requires: [Body] })

export const Loot = defineComponent('Loot', { worth: 'u16' }, { requires: [Trigger] })

/** Said once, as the thief comes by. */
export const Hint = defineComponent('Hint', { text: 'string' }, { requires: [Trigger] })

// The rest are only for show.

/** Makes a light flicker about the intensity that it was given, which is kept here. */
export const Flicker = defineComponent('Flicker', { steady: 'f32' })

/** Turns on the spot, in radians a second. */
export const Twirl = defineComponent('Twirl', { rate: 'f32' }, { defaults: { rate: 1.5 } })

/** A child of a guard that swings as he walks, by up to so many radians. */
export const Limb = defineComponent('Limb', { swing: 'f32' })

/** One slice of the sight of the guard above it, numbered from his left. */
export const Slice = defineComponent('Slice', { place: 'u8' })

/** A child of a guard, whose mesh or light takes the colour of his mood. */
export const Moody = defineComponent('Moody', {})
