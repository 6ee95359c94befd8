import type { AnyComponent, EventName, EventPayloads, Sequence, Step } from 'colonnade'
import type { SwarmOrder } from '../game/events.ts'

/** A part of the campaign. It lasts until its sequence has ended. */
export interface Chapter {
  readonly name: string
  /** From 0 to 1: how much of the band plays. */
  readonly tension: number
  readonly sequence: Sequence
}

/** An `emit` step whose payload is checked against its event. */
export function emit<Name extends EventName & keyof EventPayloads>(event: Name, payload?: EventPayloads[Name]): Step {
  return { do: 'emit', event, payload }
}

export const swarm = (order: SwarmOrder) => emit('attack.swarm', order)

export const at = (seconds: number, step: Step): Step => ({ ...step, at: seconds })

/** With no `times`, for as long as the chapter lasts. */
export function every(seconds: number, step: Step, times?: number): Step {
  return { do: 'loop', every: seconds, times, sequence: [step] }
}

/** Keeps the chapter going for as long as anything has this component. */
export function untilNo(component: AnyComponent): Step {
  return { do: 'loop', every: 0.25, while: { count: component }, sequence: [] }
}
