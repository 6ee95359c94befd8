import type { SavedState } from '../../ecs/saved-state.ts'
import type { App } from '../app.ts'
import { statesOf } from '../saves/states.ts'

/** All that reaches the simulation from outside. */
export function inputsOf(app: App): SavedState[] {
  return statesOf(app).filter(({ role }) => role === 'input')
}

/** For `Clock.betweenSteps`: whether a fixed step is about to run. */
export function isStepDue({ clock }: App): boolean {
  return clock.owedSteps > 0 && !clock.paused
}
