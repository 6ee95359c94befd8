import { toColor } from 'colonnade'
import { mix } from '../../shared/shapes.ts'

/** Scenery is dim and cool, what hurts is hot, and what is yours is bright and icy. */
export const PALETTE = {
  space: toColor('#050616'),
  nebula: toColor('#2c1a5c'),
  haze: toColor('#0c4160'),
  dust: toColor('#6a5fb0'),
  ice: toColor('#7fb8dc'),
  slate: toColor('#555c74'),
  hull: toColor('#eef4ff'),
  trim: toColor('#2f6df0'),
  plasma: toColor('#4fe3ff'),
  lilac: toColor('#a99bff'),
  repair: toColor('#6dffa8'),
  wine: toColor('#a3128c'),
  rose: toColor('#ff2e7e'),
  ember: toColor('#ff6a24'),
  gold: toColor('#ffc857'),
  basalt: toColor('#70343c'),
  white: toColor('#fff'),
}

const STOPS = [PALETTE.wine, PALETTE.rose, PALETTE.ember, PALETTE.gold, PALETTE.gold]

/** The swarm's colours, from its cool fringes to its hot heart. */
export const HEAT = Array.from({ length: 31 }, (_, step) => {
  const stop = Math.floor(step / 10)
  return mix(STOPS[stop], STOPS[stop + 1], (step % 10) / 10)
})
