import type { Tone } from 'colonnade/audio'

const struck = { attack: 0.003, sustain: 0 }
/** Everything rings on between stone walls. */
const echo = { delay: 0.13, volume: 0.25, feedback: 0.35 }

const thud = (cutoff: number, decay: number, volume: number, at = 0): Tone => ({
  ...struck,
  wave: 'noise',
  at,
  volume,
  decay,
  filter: { cutoff, to: cutoff / 4 },
  echo,
})

function notes(gap: number, pitches: string[], more: Tone = {}): Tone[] {
  return pitches.map((pitch, index) => ({
    ...struck,
    wave: 'triangle',
    pitch,
    at: index * gap,
    volume: 0.25,
    decay: gap * 5,
    echo,
    ...more,
  }))
}

/** Struck metal, whose overtones are out of tune. */
function metal(pitch: number, decay: number, volume: number, at = 0): Tone[] {
  return [1, 2.4, 3.9].map((overtone) => ({
    ...struck,
    at,
    pitch: pitch * overtone,
    volume: volume / overtone,
    decay: decay / overtone,
  }))
}

const voice = (pitch: number, slide: number, duration: number): Tone => ({
  wave: 'saw',
  pitch,
  slide,
  duration,
  volume: 0.7,
  attack: 0.03,
  filter: { type: 'bandpass', cutoff: 650, resonance: 3 },
  echo,
})

/** Those with a pitch keep to the music's D minor. */
export const EFFECTS = {
  step: thud(1100, 0.07, 0.45),
  splash: {
    wave: 'noise',
    volume: 0.35,
    attack: 0.03,
    decay: 0.24,
    sustain: 0,
    filter: { type: 'bandpass', cutoff: 800, to: 2400 },
    echo,
  },
  boot: [thud(600, 0.1, 0.7), ...metal(1900, 0.08, 0.04, 0.03)],
  lift: thud(1800, 0.12, 0.3),
  whoosh: {
    wave: 'noise',
    volume: 0.4,
    attack: 0.07,
    decay: 0.16,
    sustain: 0,
    filter: { type: 'bandpass', cutoff: 500, to: 1700 },
  },
  knock: [thud(700, 0.1, 0.6), { ...struck, pitch: 130, slide: -5, volume: 0.3, decay: 0.1 }],
  smash: [thud(7000, 0.25, 0.4), ...[0.03, 0.09, 0.17].flatMap((at) => metal(1500 + at * 5000, 0.1, 0.1, at))],
  clang: metal(420, 0.9, 0.35),
  coin: notes(0.06, ['A5', 'D6', 'A6']),
  key: notes(0.1, ['D5', 'F5', 'A5', 'D6', 'E6']),
  saved: notes(0.18, ['A4', 'D5']),
  rattle: [0, 0.09, 0.22].flatMap((at) => metal(260, 0.1, 0.3, at)),
  winch: [
    { wave: 'noise', volume: 0.7, attack: 0.1, duration: 1, release: 0.2, filter: { cutoff: 260 } },
    ...[0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9].flatMap((at) => metal(340, 0.08, 0.14, at)),
  ],
  slam: [thud(600, 0.6, 0.7), { ...struck, pitch: 70, slide: -7, volume: 0.45, decay: 0.5 }],
  rumble: [0, 0.4, 0.8, 1.1].map((at) => thud(420, 1.2, 0.8, at)),
  huh: voice(125, 6, 0.2),
  halt: [voice(200, -4, 0.34), ...notes(0.01, ['D4', 'G#4'], { wave: 'saw', volume: 0.12, decay: 0.7 })],
  hurt: [thud(2400, 0.2, 0.5), { ...struck, pitch: 150, slide: -14, volume: 0.4, decay: 0.3 }],
  bell: metal(294, 1.6, 0.35),
  won: notes(0.14, ['D4', 'A4', 'D5', 'F#5', 'A5', 'D6']),
  lost: notes(0.35, ['A3', 'F3', 'E3', 'D3'], { volume: 0.35 }),
  tick: { ...struck, pitch: 'A5', volume: 0.1, decay: 0.05 },
} satisfies Record<string, Tone | Tone[]>
