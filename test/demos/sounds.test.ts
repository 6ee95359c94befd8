import { compose, type Pcm, synthesize } from 'colonnade/audio'
import { expect, test } from 'vitest'
import { EFFECTS as ARENA_EFFECTS, MUSIC as BRAWL } from '../../demos/arena/sound/tones.ts'
import { EFFECTS as CUTSCENE_EFFECTS } from '../../demos/cutscene/sound/effects.ts'
import { MUSIC } from '../../demos/cutscene/sound/music.ts'
import { EFFECTS } from '../../demos/starfall/sound/effects.ts'
import { LAYERS } from '../../demos/starfall/sound/music.ts'
import { EFFECTS as VAULT_EFFECTS } from '../../demos/vault/sound/effects.ts'
import { PROWL, PURSUIT } from '../../demos/vault/sound/music.ts'

const layers = Object.values(LAYERS).map(({ song }) => song)
const THEME = { ...layers[0], tracks: layers.flatMap(({ tracks }) => tracks) }

function measure({ channels }: Pcm) {
  const samples = channels.flatMap((channel) => Array.from(channel))
  const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length
  return {
    peak: samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0),
    decibels: 10 * Math.log10(power),
  }
}

test.each(Object.entries({ theme: THEME, prowl: PROWL, pursuit: PURSUIT, brawl: BRAWL, ...MUSIC }))(
  'the music %s is well heard, with room to spare',
  (_, song) => {
    const { peak, decibels } = measure(compose(song, { sampleRate: 24_000 }))
    expect(peak).toBeLessThan(0.9)
    expect(decibels).toBeGreaterThan(-24)
  },
)

test.each([EFFECTS, CUTSCENE_EFFECTS, VAULT_EFFECTS, ARENA_EFFECTS].flatMap(Object.entries))(
  'the effect %s neither clips nor ends in a click',
  (_, tones) => {
    const pcm = synthesize(tones)
    expect(measure(pcm).peak).toBeGreaterThan(0.03)
    expect(measure(pcm).peak).toBeLessThan(0.9)
    expect(Math.abs(pcm.channels[0][pcm.channels[0].length - 1])).toBeLessThan(0.002)
  },
)

test("Starfall's music loops with no jump larger than those just before the seam", () => {
  for (const channel of compose(THEME, { sampleRate: 24_000 }).channels) {
    const tail = Array.from(channel).slice(-480)
    const jumps = tail.slice(1).map((sample, i) => Math.abs(sample - tail[i]))
    expect(Math.abs(channel[0] - tail[479])).toBeLessThanOrEqual(Math.max(...jumps))
  }
})
