import { type App, Transform } from 'colonnade'
import { Dog } from '../../demos/highlands/game/components.ts'
import { findGroups, type Group } from '../../demos/highlands/game/groups.ts'
import { turnBetween } from '../../demos/highlands/game/walk.ts'

/**
 * Plays Highlands by input alone: it picks a flock, goes round behind it, and walks it home.
 * A novice has only the four keys that run, and neither sprints, barks nor looks about.
 */
export function shepherd({ world, input }: App, { novice = false } = {}): void {
  const [dog] = world.query(Dog)
  const [x, , z] = world.get(dog, Transform).position
  const worth = (group: Group) => group.count / (Math.hypot(group.x - x, group.z - z) + 10)
  const [flock] = findGroups(world).sort((a, b) => worth(b) - worth(a))
  if (!flock) return

  // Both as angles at the flock's middle.
  const dogAt = Math.atan2(x - flock.x, z - flock.z)
  const error = turnBetween(dogAt, Math.atan2(flock.x, flock.z))
  const isBehind = Math.abs(error) < 0.6
  const radius = Math.sqrt(flock.count) * 0.7 + (isBehind ? 2 : 15)
  const angle = dogAt + Math.min(Math.max(error, -0.7), 0.7)
  const [toX, toZ] = [flock.x + radius * Math.sin(angle) - x, flock.z + radius * Math.cos(angle) - z]

  const turn = turnBetween(world.get(dog, Dog).outlook, Math.atan2(-toX, -toZ))
  if (novice) {
    const keys = { KeyW: Math.cos(turn), KeyS: -Math.cos(turn), KeyA: Math.sin(turn), KeyD: -Math.sin(turn) }
    for (const [key, share] of Object.entries(keys)) input[share > 0.38 ? 'press' : 'release'](key)
    return
  }
  const range = Math.hypot(flock.x - x, flock.z - z)
  input.drive('right', -Math.sin(turn))
  input.drive('forward', Math.cos(turn))
  input.drive('look', Math.min(Math.max(-turn, -1), 1) * 0.5)
  input.drive('sprint', Number(!isBehind || range > 25))
  input.drive('bark', Number(Math.abs(error) < 0.3 && range < 18 && !input.held('bark')))
}
