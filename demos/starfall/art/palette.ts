import { toColor } from 'colonnade'

/** Scenery is dim and cool, what hurts is hot, and what is yours is bright and icy. */
export const PALETTE = {
  space: toColor('#050616'),
  nebula: toColor('#2c1a5c'),
  haze: toColor('#0c4160'),
  dust: toColor('#6a5fb0'),
  ice: toColor('#7fb8dc'),
  hull: toColor('#eef4ff'),
  trim: toColor('#2f6df0'),
  plasma: toColor('#4fe3ff'),
  repair: toColor('#6dffa8'),
  rose: toColor('#ff2e7e'),
  ember: toColor('#ff6a24'),
  gold: toColor('#ffc857'),
  basalt: toColor('#70343c'),
  white: toColor('#fff'),
}
