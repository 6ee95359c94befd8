import type { Sequence, Step } from 'colonnade'

declare module 'colonnade' {
  interface EventPayloads {
    /** A step of the script has fired, `late` seconds after it was due. */
    'dawn.step': { readonly index: number; readonly text: string; readonly late: number }
  }
}

/** The same sequence, with a step before each of its own that announces it. */
export function traced(sequence: Sequence): Sequence {
  return sequence.flatMap((step, index): Step[] => [
    {
      at: step.at,
      do: 'call',
      run: ({ events, late }) => events.notify('dawn.step', { index, text: describe(step), late }),
    },
    step,
  ])
}

function describe(step: Step): string {
  switch (step.do) {
    case 'tween':
      return `tween ${step.target} ${step.field}`
    case 'spawn':
      return `spawn ${step.as ?? Object.keys(step.components ?? {})[0]}`
    case 'emit':
    case 'wait':
      return `${step.do} ${step.event}`
    case 'run':
      return `run ${step.sequence}`
    case 'sound':
      return `sound ${step.sound}`
    case 'loop':
      return `loop ${step.times} times`
    default:
      return step.do
  }
}
