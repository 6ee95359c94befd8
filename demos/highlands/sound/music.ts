import type { Song } from 'colonnade/audio'

const WHISTLE = [
  'A4 - B4 D5 - E5 | F#5 - - E5 - D5 | B4 - D5 B4 - A4 | A4 - - - - .',
  'A4 - B4 D5 - E5 | F#5 - A5 B5 - A5 | F#5 - E5 D5 - B4 | E5 - - - - .',
  'F#5 - A5 B5 - - | A5 - F#5 E5 - D5 | B4 - D5 E5 - F#5 | E5 - - B4 - .',
  'A4 - B4 D5 - F#5 | E5 - D5 B4 - A4 | B4 - D5 E5 - F#5 | D5 - - - - .',
].join(' | ')

const CHORDS = { D: 'D3 A3 D4 F#4 D4 A3', G: 'G2 D3 B3 D4 B3 G3', A: 'A2 E3 A3 E4 A3 E3', Bm: 'B2 F#3 B3 D4 B3 F#3' }
const PROGRESSION = 'D D G D D Bm G A Bm D G A D G A D'.split(' ') as (keyof typeof CHORDS)[]

const JIG = { tempo: 84, stepsPerBeat: 3 }

/** A slow air in six-eight: a whistle over a harp and a drone. */
export const AIR: Song = {
  ...JIG,
  tracks: [
    {
      wave: 'triangle',
      pattern: WHISTLE,
      volume: 0.2,
      attack: 0.04,
      release: 0.15,
      vibrato: { depth: 0.14, rate: 5 },
      echo: { delay: 0.36, volume: 0.3 },
      pan: 0.2,
    },
    {
      wave: 'triangle',
      pattern: PROGRESSION.map((chord) => CHORDS[chord]).join(' '),
      volume: 0.2,
      decay: 0.7,
      sustain: 0,
      release: 0.5,
      pan: -0.3,
    },
    {
      wave: 'saw',
      pattern: `D2+A2${' -'.repeat(23)}`,
      volume: 0.05,
      attack: 0.8,
      release: 0.8,
      filter: { cutoff: 420 },
    },
  ],
}

/** One bar of a hand drum, which joins in as the light fails. */
export const DRUM: Song = {
  ...JIG,
  tracks: [
    { pitch: 95, slide: -9, volume: 0.7, decay: 0.22, sustain: 0, pattern: 'x . . x . x' },
    { wave: 'noise', volume: 0.16, decay: 0.05, sustain: 0, filter: { cutoff: 1600 }, pattern: '. x x . x .' },
  ],
}
