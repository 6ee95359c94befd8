import type { Song } from 'colonnade/audio'

const PACE = { tempo: 96, stepsPerBeat: 2 }

/** A plucked bass on tiptoe, under a drone and a far bell. */
export const PROWL: Song = {
  ...PACE,
  tracks: [
    {
      wave: 'triangle',
      pattern: 'D3 . . F3 . . A3 . | G#3 . A3 . . . . . | D3 . . F3 . . Bb3 . | A3 . E3 . . . C#3 .',
      volume: 0.52,
      decay: 0.3,
      sustain: 0,
      echo: { delay: 0.31, volume: 0.25 },
      pan: -0.2,
    },
    {
      wave: 'saw',
      pattern: `D2+A2${' -'.repeat(15)}`,
      volume: 0.08,
      attack: 1.2,
      release: 1.2,
      filter: { cutoff: 320 },
    },
    {
      pattern: ['A5', 'F5', 'E5', 'D5', 'Bb5', 'A5', 'E5', 'C#5'].map((note) => `. . . . ${note} - - -`).join(' '),
      volume: 0.1,
      decay: 1.2,
      sustain: 0,
      echo: { delay: 0.47, volume: 0.4 },
      pan: 0.4,
    },
  ],
}

/** Drums and a sawing bass, which join in while a guard gives chase. */
export const PURSUIT: Song = {
  ...PACE,
  stepsPerBeat: 4,
  tracks: [
    { pitch: 110, slide: -14, volume: 0.5, decay: 0.18, sustain: 0, pattern: 'x . . x . . x . x . . x . . x x' },
    { wave: 'noise', volume: 0.14, decay: 0.05, sustain: 0, filter: { cutoff: 3000 }, pattern: '. . x . x . . x' },
    {
      wave: 'saw',
      volume: 0.2,
      decay: 0.12,
      sustain: 0,
      filter: { cutoff: 1200 },
      pattern: 'D3 D3 D4 D3 D3 Eb4 D3 D4',
    },
  ],
}
