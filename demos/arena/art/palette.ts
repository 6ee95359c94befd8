import { toColor } from 'colonnade'

/** The arena is dim and cool, so that whatever is bright is a pilot's, or worth picking up. */
export const PALETTE = {
  night: toColor('#060818'),
  floor: toColor('#46507c'),
  wall: toColor('#5a6594'),
  cap: toColor('#1d2344'),
  neon: toColor('#38d8ff'),
  rim: toColor('#ff3d9a'),
  steel: toColor('#e8eefc'),
  ember: toColor('#ff7a2a'),
  white: toColor('#fff'),
  repair: toColor('#5dff9a'),
  shield: toColor('#58b8ff'),
  triple: toColor('#ffd04a'),
}

/** The first seats, which are the most often taken, are furthest apart. */
export const SEAT_COLORS = [
  ['#35e0ff', '#ff5470', '#ffd23c', '#6dff6a', '#c07bff', '#ff8c32', '#ff6ee0', '#6d92ff'],
  ['#3dffc8', '#d2ff42', '#ffa9a0', '#e6e9ff', '#a9d8ff', '#e8b878', '#dcb4ff', '#b0f0b8'],
].flat()
