import type { Tone } from 'colonnade/audio'

const struck = { attack: 0.002, sustain: 0 }

function rumble(volume: number, decay: number): Tone[] {
  return [
    { ...struck, wave: 'noise', volume, decay, filter: { cutoff: 3800, to: 90 } },
    { ...struck, pitch: 110, slide: -20, volume: volume * 0.8, decay: decay * 0.7 },
  ]
}

function jingle(gap: number, pitches: string[]): Tone[] {
  const echo = { delay: 0.17 }
  return pitches.map((pitch, i) => ({
    ...struck,
    wave: 'triangle',
    pitch,
    at: i * gap,
    volume: 0.3,
    decay: gap * 4,
    echo,
  }))
}

/** Those with a pitch keep to the music's A minor. The ones that come many times a second are short and quiet. */
export const EFFECTS = {
  bolt: { ...struck, wave: 'square', pitch: 'E6', slide: -19, volume: 0.1, decay: 0.09, filter: { cutoff: 3200 } },
  shot: {
    ...struck,
    wave: 'saw',
    pitch: 'A4',
    slide: -14,
    detune: 0.4,
    volume: 0.3,
    decay: 0.3,
    filter: { cutoff: 1800 },
  },
  lance: [
    {
      ...struck,
      wave: 'saw',
      pitch: 'A6',
      slide: -36,
      detune: 0.5,
      volume: 0.16,
      decay: 0.4,
      filter: { cutoff: 5000 },
    },
    { ...struck, pitch: 'A2', volume: 0.3, decay: 0.25 },
  ],
  seekers: {
    ...struck,
    wave: 'noise',
    volume: 0.35,
    attack: 0.05,
    decay: 0.35,
    filter: { type: 'bandpass', cutoff: 700, to: 3000 },
  },
  thud: rumble(0.2, 0.3),
  roar: [
    {
      wave: 'saw',
      pitch: 'A1',
      slide: -5,
      detune: 0.6,
      volume: 0.4,
      attack: 0.3,
      decay: 2.2,
      sustain: 0,
      filter: { cutoff: 1600, to: 150 },
    },
    {
      wave: 'saw',
      pitch: 'Eb3',
      slide: -7,
      vibrato: { depth: 0.8, rate: 9 },
      volume: 0.15,
      attack: 0.4,
      decay: 1.8,
      sustain: 0,
    },
  ],
  clang: { ...struck, wave: 'noise', volume: 0.3, decay: 0.06, filter: { type: 'bandpass', cutoff: 2600 } },
  pop: { ...struck, wave: 'triangle', pitch: 'A5', volume: 0.16, decay: 0.11 },
  boom: rumble(0.5, 0.9),
  nova: [
    ...rumble(0.45, 1.8),
    { wave: 'saw', pitch: 'A2', slide: 36, detune: 0.3, volume: 0.2, decay: 1.2, sustain: 0 },
  ],
  hurt: [
    ...rumble(0.35, 0.5),
    { wave: 'square', pitch: 'E4', slide: -12, vibrato: { depth: 2, rate: 22 }, volume: 0.22, decay: 0.6, sustain: 0 },
  ],
  flyby: {
    wave: 'noise',
    volume: 0.6,
    attack: 1,
    decay: 2.6,
    sustain: 0,
    filter: { type: 'bandpass', cutoff: 2200, to: 160 },
  },
  pickup: jingle(0.06, ['C5', 'E5', 'G5', 'C6']),
  upgrade: jingle(0.07, ['A4', 'C5', 'E5', 'A5', 'C6', 'E6']),
  ready: jingle(0.08, ['E6', 'A6']),
  won: jingle(0.2, ['A4', 'C#5', 'E5', 'A5', 'E5', 'A5', 'C#6']),
  wave: jingle(0.11, ['A4', 'E5', 'A5']),
  lost: jingle(0.28, ['E5', 'C5', 'B4', 'A4', 'A3']),
} satisfies Record<string, Tone | Tone[]>
