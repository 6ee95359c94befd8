import type { Easing, Sequence, Step, Vec3 } from 'colonnade'
import { lay } from './moves.ts'

declare module 'colonnade' {
  interface EventPayloads {
    'dawn.caption': { readonly text: string }
    /** Whether the script is waiting for the viewer to light the fire. */
    'dawn.prompt': { readonly shown: boolean }
    'dawn.kindle': true
    'dawn.title': undefined
  }
}

/** With the whole of the wait. */
export const SECONDS = 38

const BAYS = [42.5, 37.5, 32.5, 27.5, 22.5, 17.5, 12.5]
/** The rotunda's columns ring up a pentatonic scale, from the A below D. */
const RING = [-5, -3, 0, 2, 4, 7, 9, 12, 14, 12, 14, 19].map((semitones, i) => {
  const angle = ((i + 0.5) / 12) * 2 * Math.PI
  return { position: [7 * Math.sin(angle), 1.5, 7 * Math.cos(angle)], pitch: 2 ** (semitones / 12) }
})

/** The whole cutscene. The helpers below only save typing: what they return is plain data, which JSON could hold. */
export const DAWN: Sequence = [
  // Night
  { at: 0, do: 'spawn', components: { Daylight: { hour: 0 }, Name: { value: 'day' }, Prop: {} } },
  {
    do: 'spawn',
    components: {
      Camera: { near: 1, far: 4000 },
      Bloom: { strength: 0.5 },
      Name: { value: 'camera' },
      Crane: { focus: [0, 4, 36], distance: 34, azimuth: 0.68, elevation: -0.02 },
      Prop: {},
    },
  },
  {
    do: 'loop',
    every: 0.7,
    times: 3,
    sequence: [{ do: 'run', sequence: 'ripple', params: { position: [0, 0, 42.5] } }],
  },
  { do: 'emit', event: 'dawn.music', payload: { piece: 'night' } },
  crane(0, 'azimuth', 0, 8),
  crane(0, 'distance', 22, 6),
  caption(0.5, 'Before dawn, there is only the sea.'),
  daylight(1, 1, 21, 'quad-in'),

  // The avenue
  ...BAYS.map((z, bay): Step => ({ at: 2 + bay, do: 'run', sequence: 'bay', params: { z } })),
  crane(4, 'focus', [0, 5, 0], 10),
  caption(5.5, 'Stone by stone, a road remembers its way.'),

  // The rotunda
  step(9, 11, 0.55),
  step(9.4, 9.8, 1),
  step(9.8, 8.6, 1.5),
  caption(10.5, ''),
  crane(8, 'elevation', 0.42, 6),
  crane(10, 'distance', 36, 6),
  crane(12, 'azimuth', 1.15, 7),
  ...RING.map((params, i): Step => ({ at: 10.5 + i / 4, do: 'run', sequence: 'column', params })),
  { at: 13, do: 'spawn', components: { Transform: { position: [0, 1.5, 0] }, Prop: {} }, as: 'site' },
  lay(13, 'altar', [0, 0, 0]),
  caption(14, 'Twelve columns, one for each hour of the night.'),
  lay(15, 'cornice', [0, 5.8, 0]),
  crane(15, 'elevation', -0.07, 7),
  crane(15, 'focus', [0, 9, 0], 4),
  { at: 16.3, do: 'sound', sound: 'thud', volume: 0.7 },
  lay(16.5, 'dome', [0, 7.7, 0]),
  { at: 17.8, do: 'sound', sound: 'thud' },
  lay(18, 'finial', [0, 13.8, 0]),

  // The fire. All that comes after the wait is put off for as long as that lasts, up to four seconds.
  caption(19, 'All it lacks is a flame.'),
  crane(19, 'focus', [0, 7.5, 0], 4),
  crane(19, 'distance', 28, 6),
  crane(19, 'azimuth', 1.05, 6),
  { at: 21, do: 'emit', event: 'dawn.prompt', payload: { shown: true } },
  { do: 'wait', event: 'dawn.kindle', timeout: 4, as: 'kindled' },
  { do: 'emit', event: 'dawn.prompt', payload: { shown: false } },
  { do: 'run', sequence: 'flame' },
  { do: 'sound', sound: 'fire' },
  {
    do: 'if',
    condition: { param: 'kindled' },
    then: [
      caption(0, 'You light it, and the sun answers.'),
      { do: 'run', sequence: 'halo', params: { color: '#ffb04c', size: [8, 8, 1] } },
    ],
    else: [
      caption(0, 'No one comes. It lights itself.'),
      { do: 'run', sequence: 'halo', params: { color: '#ff7a30', size: [5, 5, 1] } },
    ],
  },

  // Sunrise
  { at: 21.5, do: 'emit', event: 'dawn.music', payload: { piece: 'sunrise' } },
  daylight(22, 2, 9, 'sine-in-out'),
  crane(22.5, 'azimuth', 0.97, 11.5),
  crane(22.5, 'distance', 54, 11.5),
  crane(22.5, 'focus', [0, 4, 0], 11.5),
  crane(22.5, 'elevation', 0.02, 11.5),
  { at: 23, do: 'loop', every: 0.125, times: 17, as: 'rank', sequence: 'bird' },
  { at: 24, do: 'loop', every: 0.7, times: 4, sequence: [{ do: 'sound', sound: 'chirp' }] },
  caption(26, ''),
  { at: 29.5, do: 'emit', event: 'dawn.title' },
]

function caption(at: number, text: string): Step {
  return { at, do: 'emit', event: 'dawn.caption', payload: { text } }
}

function crane(at: number, field: string, to: number | Vec3, duration: number): Step {
  return { at, do: 'tween', target: 'camera', component: 'Crane', field, to, duration, easing: 'sine-in-out' }
}

function daylight(at: number, to: number, duration: number, easing: Easing): Step {
  return { at, do: 'tween', target: 'day', component: 'Daylight', field: 'hour', to, duration, easing }
}

/** One of the round steps below the rotunda. */
function step(at: number, radius: number, height: number): Step {
  const params = { stone: { param: 'step' }, position: [0, 0, 0], size: [radius, height, radius] }
  return { at, do: 'run', sequence: 'surface', params }
}
