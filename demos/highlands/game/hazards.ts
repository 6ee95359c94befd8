import type { Vec2 } from 'colonnade'
import { BOTHY, type Circle, GLEN_RADIUS, LOCH, WOODS } from '../land/glen.ts'

/** The shore wanders by some metres about the loch's circles. */
const HAZARDS: readonly Circle[] = [...LOCH.map((reach) => ({ ...reach, radius: reach.radius + 8 })), ...WOODS, BOTHY]
/** The metres from an edge at which a sheep begins to turn. */
const MARGIN = 5

/** Bends a sheep's velocity round woods and water, and back from the rim of the glen. */
export function shyFromHazards(velocity: Vec2, x: number, z: number): void {
  for (let index = 0; index < HAZARDS.length; index++) {
    const outX = x - HAZARDS[index].x
    const outZ = z - HAZARDS[index].z
    const distance = Math.sqrt(outX * outX + outZ * outZ)
    slideAlong(velocity, outX / distance, outZ / distance, distance - HAZARDS[index].radius)
  }
  const distance = Math.sqrt(x * x + z * z)
  slideAlong(velocity, -x / distance, -z / distance, GLEN_RADIUS - distance)
}

/** Turns what heads into an edge along it, and backs off one that is crossed. The normal points to safety. */
function slideAlong(velocity: Vec2, normalX: number, normalZ: number, room: number): void {
  if (room > MARGIN) return
  const inwards = Math.max(-velocity[0] * normalX - velocity[1] * normalZ, 0) * Math.min(1 - room / MARGIN, 1)
  const out = inwards + Math.min(Math.max(-room, 0), 3)
  const along = Math.sign(velocity[1] * normalX - velocity[0] * normalZ) * inwards * 0.6
  velocity[0] += normalX * out - normalZ * along
  velocity[1] += normalZ * out + normalX * along
}
