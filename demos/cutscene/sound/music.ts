import type { Instrument, Song } from 'colonnade/audio'

const PAD: Instrument = { wave: 'saw', detune: 0.12, attack: 1.4, release: 1.8, filter: { cutoff: 750 } }
const BASS: Instrument = { wave: 'triangle', attack: 0.3, release: 0.9 }
const HARP: Instrument = { wave: 'triangle', decay: 1.3, sustain: 0, release: 1, echo: { delay: 0.75, volume: 0.35 } }
const FLUTE: Instrument = { attack: 0.12, release: 0.6, vibrato: { depth: 0.12, rate: 5 }, echo: { delay: 0.5 } }

/** Holds each of the words for a bar of eight steps. */
function bars(words: string): string {
  return words.replace(/\S+/g, '$& - - - - - - -')
}

/** From B minor to a suspended A, which hangs there while the script waits for the fire. A bar is four seconds. */
const NIGHT: Song = {
  tempo: 60,
  stepsPerBeat: 2,
  loop: false,
  tracks: [
    { ...PAD, volume: 0.09, pan: 0.25, pattern: bars('F#3+B3+D4 G3+B3+D4 F#3+A3+D4 E3+A3+C#4 G3+B3+E4 A3+D4+E4 -') },
    { ...BASS, volume: 0.17, pattern: bars('B1 G1 D2 A1 E2 A1 -') },
    {
      ...HARP,
      volume: 0.24,
      pan: -0.3,
      pattern: `B3 . F#4 . B4 . . .     | G3 . D4 . B4 . A4 .        | D4 F#4 A4 D5 F#5 D5 A4 F#4 | C#4 E4 A4 C#5 E5 C#5 A4 E4
                E4 G4 B4 E5 G5 E5 B4 G4 | A4 . D5 . E5 . D5 .        | A4 . . . E5 . . .`,
    },
  ],
}

/** The A resolves to D major. A bar is two seconds, and the last chord comes with the title. */
const SUNRISE: Song = {
  tempo: 120,
  stepsPerBeat: 2,
  loop: false,
  tracks: [
    {
      ...PAD,
      attack: 0.6,
      filter: { cutoff: 1500 },
      volume: 0.09,
      pan: 0.25,
      pattern: bars('A3+D4+F#4 B3+D4+F#4 B3+D4+G4 A3+C#4+E4 A3+D4+F#4+A4 -'),
    },
    { ...BASS, volume: 0.2, release: 0.4, pattern: bars('D2 B1 G1 A1 D2 -') },
    {
      ...HARP,
      volume: 0.17,
      pan: -0.3,
      pattern: `D4 F#4 A4 D5 F#5 D5 A4 F#4 | B3 D4 F#4 B4 D5 B4 F#4 D4 | G3 B3 D4 G4 B4 G4 D4 B3 | A3 C#4 E4 A4 C#5 E5 A5 E5
                D4 A4 D5 F#5 A5 D6 . .     | . . . . . . . .`,
    },
    {
      ...FLUTE,
      volume: 0.16,
      pattern:
        '. . . . A4 - D5 E5 | F#5 - - - - - D5 F#5 | B5 - - - A5 - G5 - | E5 - - - - - F#5 E5 | D5 - - - - - - - | - - - - . . . .',
    },
  ],
}

export const MUSIC = { night: NIGHT, sunrise: SUNRISE }
