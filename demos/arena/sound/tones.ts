import type { Song, Tone } from 'colonnade/audio'

const struck = { attack: 0.002, sustain: 0 }

function jingle(gap: number, ...pitches: string[]): Tone[] {
  return pitches.map((pitch, i) => ({ ...struck, wave: 'triangle', pitch, at: i * gap, volume: 0.3, decay: gap * 4 }))
}

/** One for each kind of impact, and some more. Those with a pitch keep to the music's E minor. */
export const EFFECTS = {
  shot: { ...struck, wave: 'square', pitch: 'B5', slide: -22, volume: 0.12, decay: 0.12, filter: { cutoff: 2800 } },
  dash: {
    wave: 'noise',
    volume: 0.5,
    attack: 0.03,
    decay: 0.3,
    sustain: 0,
    filter: { type: 'bandpass', cutoff: 500, to: 3500 },
  },
  wall: { ...struck, wave: 'noise', volume: 0.12, decay: 0.05, filter: { type: 'bandpass', cutoff: 1800 } },
  parry: { ...struck, wave: 'triangle', pitch: 'E6', slide: 12, volume: 0.3, decay: 0.25 },
  block: { ...struck, pitch: 'B5', vibrato: { depth: 2, rate: 30 }, volume: 0.25, decay: 0.2 },
  hit: [
    { ...struck, wave: 'noise', volume: 0.3, decay: 0.12, filter: { cutoff: 3000, to: 400 } },
    { ...struck, pitch: 'E3', slide: -12, volume: 0.3, decay: 0.14 },
  ],
  kill: [
    { ...struck, wave: 'noise', volume: 0.45, decay: 0.9, filter: { cutoff: 3600, to: 80 } },
    { ...struck, pitch: 'G2', slide: -18, volume: 0.4, decay: 0.6 },
  ],
  pickup: jingle(0.05, 'E5', 'G5', 'B5', 'E6'),
  landed: { ...struck, wave: 'triangle', pitch: 'B6', volume: 0.2, decay: 0.06 },
  scored: jingle(0.08, 'B5', 'E6'),
  round: jingle(0.14, 'E4', 'B4', 'E5', 'G5', 'B5'),
} satisfies Record<string, Tone | Tone[]>

/** Plays a figure over four bars. Its digits stand for the notes of each bar's chord. */
function overChords(figure: string): string {
  const chords = ['E2 E4 G4 B4', 'E2 E4 G4 D5', 'C2 E4 G4 C5', 'D2 D4 F#4 A4']
  return chords.map((chord) => figure.replace(/\d/g, (note) => chord.split(' ')[Number(note)])).join(' | ')
}

export const MUSIC: Song = {
  tempo: 126,
  tracks: [
    { ...struck, pitch: 'E3', slide: -24, volume: 0.4, decay: 0.16, pattern: 'x . . .' },
    {
      ...struck,
      wave: 'noise',
      volume: 0.07,
      decay: 0.05,
      filter: { type: 'highpass', cutoff: 6000 },
      pattern: '. . x .',
    },
    {
      wave: 'saw',
      volume: 0.2,
      decay: 0.15,
      sustain: 0.4,
      filter: { cutoff: 600 },
      pattern: overChords('. . 0 0 . . 0 . . 0 0 . . . 0 0'),
    },
    {
      ...struck,
      wave: 'square',
      volume: 0.05,
      decay: 0.18,
      filter: { cutoff: 2200 },
      echo: { delay: 0.357 },
      pan: 0.3,
      pattern: overChords('1 . . 2 . . 3 . 1 . . 3 . . 2 .'),
    },
  ],
}
