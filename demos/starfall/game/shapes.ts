import * as maths from './maths.ts'

// Bound once: where modules are not bundled, each use of an import may cost more than the sine itself.
const { cos, sin, TURN } = maths

/** All that decides where a mote is. A path reads it, and writes the last four. */
export class Flight {
  /** Half the arena's width, and the height from which things fall into it. */
  edge = 0
  top = 0
  /** Of the formation: its seconds so far, the point that it is laid out around, and -1 or 1 to mirror it. */
  clock = 0
  spotX = 0
  spotY = 0
  side = 0
  speed = 0
  size = 0
  /** Of the mote: its seconds so far, its turn to hatch from 0 to 1, and two dice, from -1 to 1 and from 0 to 1. */
  age = 0
  along = 0
  lane = 0
  rank = 0

  x = 0
  y = 0
  /** Below the fight, a mote neither hurts nor can be hurt. */
  depth = 0
  /** From 0 to 1, which picks its colour. */
  heat = 0
}

/** Three strands, braided around a winding line that crosses the spot. */
function ribbon(m: Flight): void {
  const t = m.age - (m.top + 2 * m.size + 4 - m.spotY) / m.speed
  const twist = (Math.floor(m.rank * 3) * TURN) / 3 + m.along * 5 + t * 2.2
  const girth = m.size * (0.25 + sin((m.along * TURN) / 2)) * (1 + 0.35 * m.lane)
  m.x = m.spotX + m.side * m.edge * 0.26 * sin(t * 1.1) + girth * cos(twist)
  m.y = m.spotY - m.speed * t + 2 * (cos(t * 1.1) - 1) + girth * sin(twist)
  m.heat = (1 - m.along) * (1 - m.along) * 0.85 + 0.15
}

/** Three rings that turn against one another as they fall. */
function halo(m: Flight): void {
  const ring = Math.floor(m.rank * 3)
  const angle = m.along * TURN + m.side * m.clock * (ring === 1 ? -0.9 : 0.7)
  const radius = m.size * (0.56 + 0.22 * ring + 0.06 * m.lane + 0.04 * sin(angle * 6 + m.clock * 3))
  m.x = m.spotX + radius * cos(angle)
  m.y = m.top + m.size - m.speed * m.clock + radius * sin(angle)
  m.heat = 0.9 - 0.38 * ring
}

/** One great creature, with beating wings and a whip of a tail. */
function manta(m: Flight): void {
  const isTail = m.along > 0.93
  const span = isTail ? 0 : Math.abs(m.lane) * (0.45 + 0.55 * Math.abs(m.lane))
  const beat = sin(m.clock * 2.6 - span * 2.4) * span * span
  const across = isTail ? sin(m.clock * 3 - m.rank * 7) * m.rank * 0.1 + m.lane * 0.015 : Math.sign(m.lane) * span
  const back = isTail ? 0.65 + m.rank * 0.7 : span * 0.5 + m.rank * 0.7 * (1.02 - span) * (1 - span / 2) + beat * 0.26
  m.x = m.spotX + m.side * m.edge * 0.2 * sin(m.clock * 0.7) + across * m.size
  m.y = m.top - m.speed * m.clock + back * m.size
  m.heat = isTail ? 0.3 : (1 - m.rank) * (1 - m.rank) * (1 - span * 0.5)
}

/** A wall from edge to edge, but for one wandering gap. */
function breaker(m: Flight): void {
  const shore = Math.sign(m.lane)
  const lip = m.spotX + m.side * m.edge * 0.15 * sin(m.clock * 0.8) + shore * 5
  const depth = m.size * Math.min(0.15 + Math.abs(m.lane) * 5, 1)
  m.x = lip + Math.abs(m.lane) * (shore * m.edge - lip) + 0.5 * sin(m.clock * 2 + m.rank * 9)
  m.y = m.top + 2 - m.speed * m.clock + m.rank * m.rank * depth + 1.8 * sin(m.x * 0.2 + m.clock * 2 + m.rank * 2)
  m.heat = 1 - m.rank
}

/** Two banks of twisting ropes, with a lane that winds between them. */
function narrows(m: Flight): void {
  const shore = Math.sign(m.lane)
  const rope = Math.floor(Math.abs(m.lane) * 3.999)
  m.y = m.top - m.speed * m.age * (1.15 - rope * 0.1)
  const height = m.y / m.top
  const lip = m.side * m.edge * 0.3 * sin(height * 1.7 + m.clock * 0.6) + shore * m.size
  const twist = height * 5 + m.clock * 1.5 + rope * 2
  const across = (rope + 0.4 + 0.14 * cos(twist) + (m.rank - 0.5) * (0.45 + 0.3 * sin(twist))) / 4
  m.x = lip + across * (shore * m.edge - lip)
  m.heat = 0.95 - across * 1.1 + 0.12 * sin(twist * 2)
}

/** Three arms that well up around the spot and wind outwards, with breaks in them to slip through. */
function galaxy(m: Flight): void {
  const born = m.clock - m.age
  const arm = Math.floor(m.rank * 3)
  // Each piece of an arm is squeezed into less than its share of the turn, and tapers at both ends.
  const pieces = born * 0.4 + arm * 0.37
  const along = pieces - Math.floor(pieces)
  const angle = (arm * TURN) / 3 + m.side * (m.age * 0.12 - (born - along * 0.3) * 0.7)
  const girth = Math.min(1 + m.age * 0.5, m.size) * (0.25 + 3 * along * (1 - along))
  const radius = 6 + m.speed * m.age + m.lane * girth
  const sunken = Math.max(0.7 - m.age, 0)
  m.x = m.spotX + radius * cos(angle) * Math.sqrt(m.edge / m.top)
  m.y = m.spotY + radius * sin(angle) * Math.sqrt(m.top / m.edge)
  m.depth = sunken * sunken * 50
  m.heat = 1.2 - m.age * 0.12 - (m.lane + 1) * 0.2 - sunken * 1.6
}

/** Rings that shield the spot for a while, and are then flung outwards. */
function veil(m: Flight): void {
  const ring = Math.floor(m.rank * 2)
  const angle = m.along * TURN * 2 + m.side * m.clock * (ring === 0 ? 0.7 : -0.5)
  const flung = Math.max(m.clock - 4, 0)
  const held = m.size * (1 + 0.2 * ring + 0.06 * m.lane + 0.05 * sin(angle * 7))
  const radius = Math.min(m.age * 9, held) + flung * Math.min(flung, m.speed)
  m.x = m.spotX + radius * cos(angle)
  m.y = m.spotY + radius * sin(angle)
  m.heat = 0.5 - 0.4 * ring + flung * 0.1
}

export const SHAPES = ['ribbon', 'halo', 'manta', 'breaker', 'narrows', 'galaxy', 'veil'] as const
export type Shape = (typeof SHAPES)[number]

/** In the order of `SHAPES`. A path keeps no state, so a formation never frays, and can be learnt. */
export const PATHS = [ribbon, halo, manta, breaker, narrows, galaxy, veil]
