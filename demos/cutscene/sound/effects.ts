import type { Tone } from 'colonnade/audio'

const struck = { attack: 0.003, sustain: 0 }

export const EFFECTS = {
  /** A D. The script retunes it by its rate. */
  chime: [
    { ...struck, pitch: 'D5', volume: 0.2, decay: 1.4, echo: { delay: 0.375 } },
    { ...struck, pitch: 'D7', volume: 0.04, decay: 0.3 },
    { ...struck, wave: 'noise', volume: 0.3, decay: 0.1, filter: { cutoff: 600 } },
  ],
  swell: { wave: 'noise', volume: 0.22, attack: 0.4, decay: 1.6, sustain: 0, filter: { cutoff: 1500, to: 300 } },
  thud: [
    { ...struck, pitch: 90, slide: -9, volume: 0.45, decay: 0.9 },
    { ...struck, wave: 'noise', volume: 0.5, decay: 0.6, filter: { cutoff: 700, to: 80 } },
  ],
  fire: { wave: 'noise', volume: 0.7, attack: 0.12, decay: 1.6, sustain: 0, filter: { cutoff: 2400, to: 200 } },
  chirp: [0, 0.11].map((at) => ({ at, pitch: 'A6', slide: 7, volume: 0.06, attack: 0.02, decay: 0.08, sustain: 0 })),
} satisfies Record<string, Tone | Tone[]>
