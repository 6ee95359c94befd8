import type { Song } from 'colonnade/audio'

/** Each chord's bass root, its octave, and three notes that move little from one chord to the next. */
const CHORDS = {
  Am: ['A1', 'A2', 'A3', 'C4', 'E4'],
  F: ['F1', 'F2', 'A3', 'C4', 'F4'],
  C: ['C2', 'C3', 'G3', 'C4', 'E4'],
  G: ['G1', 'G2', 'G3', 'B3', 'D4'],
  Dm: ['D2', 'D3', 'A3', 'D4', 'F4'],
  E: ['E2', 'E3', 'G#3', 'B3', 'E4'],
}
const PROGRESSION = ['Am', 'F', 'C', 'G', 'Am', 'F', 'Dm', 'E'] as const

const MELODY = [
  'E5 - - - - - A4 - C5 - E5 - A5 - G5 -',
  'F5 - - - - - E5 - C5 - - - A4 - C5 -',
  'E5 - - - - - G5 - E5 - D5 - C5 - E5 -',
  'D5 - - - - - - - B4 - - - G4 - B4 -',
  'E5 - - - - - A4 - C5 - E5 - A5 - B5 -',
  'C6 - - - - - A5 - F5 - - - A5 - G5 -',
  'F5 - - - - - E5 - D5 - - - F5 - A5 -',
  'G#5 - - - - - E5 - B4 - - - - - . .',
].join(' | ')

/** Plays a bar's figure over each chord in turn. Its digits stand for the chord's notes. */
function overChords(figure: string): string {
  return PROGRESSION.map((chord) => figure.replace(/\d/g, (note) => CHORDS[chord][Number(note)])).join(' | ')
}

const TEMPO = 132
const DOTTED_EIGHTH = (60 / TEMPO) * 0.75

const layer = (from: number, tracks: Song['tracks']) => ({ from, song: { tempo: TEMPO, steps: 128, tracks } })

/** Eight bars in A minor, as layers that play in step. Each comes in `from` a tension on. */
export const LAYERS = {
  drift: layer(0, [
    // Pad
    {
      wave: 'saw',
      volume: 0.075,
      detune: 0.14,
      attack: 0.35,
      release: 0.4,
      filter: { cutoff: 1300 },
      pan: 0.3,
      pattern: overChords(`2+3+4${' -'.repeat(15)}`),
    },
    // Arpeggio
    {
      wave: 'square',
      volume: 0.12,
      decay: 0.16,
      sustain: 0,
      filter: { cutoff: 3600, to: 900 },
      echo: { delay: DOTTED_EIGHTH },
      pan: -0.45,
      pattern: overChords('2 3 4 2 3 4 2 3 4 3 2 3 4 3 4 3'),
    },
  ]),
  pulse: layer(0.2, [
    // Bass
    {
      wave: 'saw',
      volume: 0.3,
      sustain: 0.6,
      release: 0.03,
      filter: { cutoff: 1100, to: 260 },
      pattern: overChords('0 . 1 0 . 0 1 . 0 . 1 0 . 0 1 .'),
    },
    // Hi-hat
    {
      wave: 'noise',
      volume: 0.11,
      attack: 0.001,
      decay: 0.05,
      sustain: 0,
      filter: { type: 'highpass', cutoff: 7500 },
      pan: 0.35,
      pattern: '. . x . . . x x',
    },
  ]),
  drums: layer(0.4, [
    // Kick and snare
    { pitch: 150, slide: -26, volume: 0.6, attack: 0.002, decay: 0.2, sustain: 0, pattern: 'x - . .' },
    {
      wave: 'noise',
      volume: 0.45,
      attack: 0.001,
      decay: 0.18,
      sustain: 0,
      filter: { type: 'bandpass', cutoff: 2000 },
      pattern: `${'. . . . x - . . '.repeat(7)} . . x . x . x x`,
    },
  ]),
  lead: layer(0.65, [
    // Lead
    {
      wave: 'saw',
      volume: 0.17,
      detune: 0.08,
      attack: 0.015,
      decay: 0.3,
      sustain: 0.7,
      release: 0.1,
      vibrato: { depth: 0.12, rate: 5.5 },
      filter: { cutoff: 3000 },
      echo: { delay: DOTTED_EIGHTH },
      pan: 0.1,
      pattern: MELODY,
    },
  ]),
  queen: layer(1, [
    // Growl
    {
      wave: 'saw',
      volume: 0.13,
      detune: 0.3,
      sustain: 0.7,
      filter: { cutoff: 2200, to: 500 },
      pattern: overChords('1+2 - - 1+2 - - 1+3 - 1+2 - - 1+4 - - 1+3 -'),
    },
    // Toms
    {
      volume: 0.28,
      slide: -9,
      attack: 0.002,
      decay: 0.16,
      sustain: 0,
      pan: -0.2,
      pattern: '. . . A2 . . A2 . . . D3 . . D3 A2 A2',
    },
  ]),
}
