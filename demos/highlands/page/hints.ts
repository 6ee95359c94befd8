import { Transform, type World } from 'colonnade'
import { Dog } from '../game/components.ts'
import type { Group } from '../game/groups.ts'
import { Game } from '../game/state.ts'
import { GLEN_RADIUS } from '../land/glen.ts'

/** The first day teaches the game, by saying what to do from where the dog is. */
export function hintFor(world: World, groups: readonly Group[]): string {
  const { day, hour, penned } = world.resource(Game)
  const [dog] = world.query(Dog)
  const { position } = world.store(Transform)
  const [x, z] = [position.x[dog], position.z[dog]]
  if (Math.hypot(x, z) > GLEN_RADIUS + 30) return 'The hills go on for ever, but the sheep are behind you'
  if (day === 1 && hour < 0.08) return 'Black sheep are skittish, and worth 25 white ones'
  if (day > 0 || groups.length === 0) return ''

  const near = groups.find((group) => Math.hypot(group.x - x, group.z - z) < 32)
  if (!near) return penned > 0 ? 'Sprint out to the next flock, and go round it' : 'Follow a white marker to a flock'
  const isBehind = (near.x - x) * -near.x + (near.z - z) * -near.z > 0
  if (!isBehind) return 'Circle wide, until the sheep are between you and the smoke'
  return penned > 0 ? 'Bark to hurry them' : 'Sheep run from you: drive them into the golden ring'
}
