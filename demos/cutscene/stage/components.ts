import { defineComponent, Transform } from 'colonnade'

// The script tweens these few numbers, and systems turn them into poses. No system keeps time of its own, so whatever
// pauses or warps the script does the same to the whole picture.

/** Is cleared away by a restart. */
export const Prop = defineComponent('Prop', {}, { requires: [Transform] })

/** Holds the camera `distance` from `focus`, turned by `azimuth` from +Z and raised by `elevation`. */
export const Crane = defineComponent('Crane', { focus: 'vec3', distance: 'f32', azimuth: 'f32', elevation: 'f32' })

/** From 0 at night, through 1 at first light, to 2 when the sun is up. */
export const Daylight = defineComponent('Daylight', { hour: 'f32' })

/** Shows in the water. */
export const Reflected = defineComponent('Reflected', {}, { requires: [Prop] })

/** Turns to face the camera. */
export const Billboard = defineComponent('Billboard', {}, { requires: [Prop] })

/** The `rank` of a bird in its flock, and how many seconds it has `flown`. */
export const Bird = defineComponent('Bird', { rank: 'u8', flown: 'f32' }, { requires: [Prop] })
