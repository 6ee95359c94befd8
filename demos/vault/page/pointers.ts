import { type App, type Entity, type Vec3, worldPosition } from 'colonnade'
import { element } from '../../shared/display.ts'
import { clamp, headingOf, turnBetween } from '../game/compass.ts'

/** The CSS pixels that the pin keeps from the sides, and from the top and bottom. */
const MARGIN = { side: 34, end: 130 }

/** The parts of the HUD that point at something in the world. */
export function createPointers({ world, view }: App) {
  const [pin, threat] = [element('pin'), element('threat')]
  const spot: Vec3 = [0, 0, 0]
  const onScreen: Vec3 = [0, 0, 0]

  /** In radians, to the right of where the camera looks. */
  function bearingOf(entity: Entity): number {
    const { position, forward } = view
    worldPosition(world, entity, spot)
    return turnBetween(headingOf(spot[0] - position[0], spot[2] - position[2]), headingOf(forward[0], forward[2]))
  }

  return {
    /** Puts the pin over the goal, or at the side to turn to. Gives the metres to it. */
    markGoal(goal: Entity): number {
      const bearing = bearingOf(goal)
      const [halfWidth, halfHeight] = [view.width / 2, view.height / 2]
      spot[1] += 0.7
      view.toScreen(spot, onScreen)
      const isAhead = Math.abs(bearing) < 1.2 && onScreen[2] > 0
      const x = clamp(isAhead ? onScreen[0] - halfWidth : Math.sign(bearing) * halfWidth, halfWidth - MARGIN.side)
      const y = clamp(isAhead ? onScreen[1] - halfHeight : 0, halfHeight - MARGIN.end)
      pin.style.translate = `${Math.round(x)}px ${Math.round(y)}px`
      pin.style.setProperty('--point', `${Math.abs(x) < halfWidth - MARGIN.side ? 0 : -90 * Math.sign(x)}deg`)
      return Math.hypot(spot[0] - view.position[0], spot[2] - view.position[2])
    },
    /** Turns the arc about the crosshair towards a guard, and widens it with his suspicion. */
    markThreat(guard: Entity | null, suspicion: number): void {
      threat.hidden = guard === null
      if (guard === null) return
      threat.style.rotate = `${bearingOf(guard).toFixed(2)}rad`
      threat.style.setProperty('--spread', `${Math.round(10 + suspicion * 80)}deg`)
    },
  }
}
