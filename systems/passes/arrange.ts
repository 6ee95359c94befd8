import { sortByConstraints } from '../../ecs/order.ts'
import type { Pass } from '../../render/graph/pass.ts'
import type { Step } from '../../render/graph/step.ts'

/** Puts steps, given in the order of their adding, in running order. `landmarks` names the routine passes. */
export function arrange(steps: readonly Step[], landmarks: readonly string[]): Step[] {
  const makers = new Map(steps.flatMap(({ pass }) => Object.keys(pass.targets ?? {}).map((name) => [name, pass.name])))
  const items = steps.map((step) => {
    const { name, before = [], after = [], reads = [], writes = [] } = step.pass
    const suppliers = [...reads, ...writes]
      .flatMap((target) => makers.get(target) ?? [])
      .filter((maker) => maker !== name)
    // A replacement need not repeat its place among the others.
    const previous = landmarks.slice(0, Math.max(landmarks.indexOf(name), 0))
    return { step, name, before: before.map(bare), after: [...after.map(bare), ...suppliers, ...previous] }
  })
  items.sort((a, b) => placeOf(a.step.pass, landmarks) - placeOf(b.step.pass, landmarks))
  return sortByConstraints(items, 'passes').map(({ step }) => step)
}

function bare(name: string): string {
  return name.replace(/\?$/, '')
}

/** Where a pass goes unless a constraint moves it: next to a landmark that it names, or after all that draws its targets. */
function placeOf(
  { name, before = [], after = [], reads = [], writes = [] }: Pass,
  landmarks: readonly string[],
): number {
  if (landmarks.includes(name)) return landmarks.indexOf(name)
  const latest = landmarks.findLastIndex((landmark) => after.includes(landmark))
  if (latest >= 0) return latest + 0.25
  const earliest = landmarks.findIndex((landmark) => before.includes(landmark))
  if (earliest >= 0) return earliest - 0.25
  return [...reads, ...writes].includes('display') ? landmarks.length : landmarks.indexOf('blended') + 0.5
}
