import type { Tone } from 'colonnade/audio'

const struck = { attack: 0.004, sustain: 0 }

/** A buzz through the resonances of a throat, each a `[hertz, share]`. */
function voice(source: Tone & { volume: number }, formants: [number, number][], glide = 1): Tone[] {
  return formants.map(([cutoff, share]) => ({
    wave: 'saw',
    ...source,
    volume: source.volume * share,
    filter: { type: 'bandpass', cutoff, to: cutoff * glide, resonance: 4 },
  }))
}

function woof(at: number, pitch: number): Tone[] {
  const shape = { ...struck, at, decay: 0.17, echo: { delay: 0.34, volume: 0.18, feedback: 0.3 } }
  return [
    ...voice(
      { ...shape, pitch, slide: -10, volume: 1 },
      [
        [820, 1],
        [1500, 0.7],
      ],
      0.55,
    ),
    { ...shape, wave: 'noise', volume: 0.35, decay: 0.09, filter: { cutoff: 2400, to: 500 } },
  ]
}

function air(gap: number, pitches: string[], more: Tone = {}): Tone[] {
  return pitches.map((pitch, index) => ({
    ...struck,
    wave: 'triangle',
    pitch,
    at: index * gap,
    volume: 0.3,
    decay: gap * 5,
    echo: { delay: 0.28 },
    ...more,
  }))
}

/** Held evenly, so that it loops. */
const steady = { wave: 'noise', duration: 3, attack: 0, release: 0 } as const

/** Those with a pitch keep to the music's D major. */
export const EFFECTS = {
  bark: [...woof(0, 460), ...woof(0.19, 410)],
  bleat: voice(
    {
      pitch: 250,
      slide: -2,
      volume: 0.9,
      attack: 0.05,
      duration: 0.5,
      release: 0.18,
      vibrato: { depth: 1.3, rate: 10 },
    },
    [
      [760, 1],
      [1750, 0.7],
      [2700, 0.3],
    ],
  ),
  paw: { ...struck, wave: 'noise', volume: 0.3, decay: 0.07, filter: { cutoff: 900, to: 250 } },
  splash: {
    wave: 'noise',
    volume: 0.25,
    attack: 0.03,
    decay: 0.25,
    sustain: 0,
    filter: { type: 'bandpass', cutoff: 900, to: 2600 },
  },
  pant: [0, 0.2, 0.4, 0.6].map(
    (at): Tone => ({
      wave: 'noise',
      at,
      volume: 0.3,
      attack: 0.04,
      decay: 0.11,
      sustain: 0,
      filter: { type: 'bandpass', cutoff: 1500 },
    }),
  ),
  chime: [
    { ...struck, pitch: 'D5', volume: 0.28, decay: 0.45 },
    { ...struck, pitch: 'A6', volume: 0.06, decay: 0.15 },
  ],
  prize: air(0.07, ['D6', 'F#6', 'A6', 'D7']),
  whistle: [
    { pitch: 'A6', slide: 5, volume: 0.12, attack: 0.03, duration: 0.16 },
    { pitch: 'F#6', slide: 8, at: 0.26, volume: 0.12, attack: 0.03, duration: 0.4, echo: { delay: 0.4 } },
  ],
  bell: [0, 1.3, 2.6].flatMap((at) =>
    [1, 2.4, 3.01].map(
      (overtone): Tone => ({ ...struck, at, pitch: 294 * overtone, volume: 0.4 / overtone, decay: 2.2 / overtone }),
    ),
  ),
  curlew: [0, 0.55].map(
    (at): Tone => ({
      at,
      pitch: 1450,
      slide: 8,
      volume: 0.2,
      attack: 0.15,
      duration: 0.38,
      vibrato: { depth: 0.3, rate: 24 },
    }),
  ),
  owl: [0, 0.7, 0.95].map(
    (at): Tone => ({ at, pitch: 400, slide: -1, volume: 0.4, attack: 0.06, duration: 0.16 + at * 0.25, release: 0.12 }),
  ),
  done: air(0.13, ['D4', 'F#4', 'A4', 'B4', 'D5', 'F#5', 'A5', 'D6']),
  lost: air(0.4, ['B4', 'A4', 'F#4', 'E4', 'B3']),
  wind: { ...steady, volume: 0.12, filter: { cutoff: 380 } },
  water: { ...steady, volume: 0.3, filter: { type: 'bandpass', cutoff: 800 } },
  fire: [
    { ...steady, volume: 0.25, filter: { cutoff: 220 } },
    ...[0.2, 0.5, 0.63, 1.3, 1.7, 2.2, 2.31, 2.8].map(
      (at): Tone => ({ ...struck, wave: 'noise', at, volume: 0.3, decay: 0.02 }),
    ),
  ],
} satisfies Record<string, Tone | Tone[]>
