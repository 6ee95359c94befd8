import { type Entity, type Vec3, type World, worldPosition } from 'colonnade'
import { Room } from '../game/components.ts'
import { BAY, ORDERS } from '../game/measures.ts'

/** The box of a room's probes: two to a bay each way, which keeps them clear of the piers. */
export function probeBoxOf(world: World, room: Entity): { position: Vec3; size: Vec3; counts: Vec3 } {
  const { order, bays } = world.get(room, Room)
  const height = ORDERS[order].spring + ORDERS[order].rise
  const position = worldPosition<Vec3>(world, room, [0, 0, 0])
  position[1] += height / 2
  return {
    position,
    size: [bays[0] * BAY, height, bays[1] * BAY],
    counts: [bays[0] * 2, Math.round(height / 2.5), bays[1] * 2],
  }
}

/** The name of the file that holds a room's probes. */
export function probeFileOf(roomName: string): string {
  return `${roomName.replaceAll(' ', '-')}.probes`
}
