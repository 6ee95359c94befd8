import { successorsOf } from './order.ts'
import type { Systems } from './schedule.ts'
import type { ScheduledSystem } from './scheduled-system.ts'
import { PHASES, type Phase, type System } from './system.ts'

/** Two systems whose result depends on which runs first, with only registration order to decide. */
export interface Conflict {
  readonly phase: Phase
  /** In the order in which they run now. */
  readonly systems: readonly [string, string]
  /** The components and resources that one writes and the other reads or writes. */
  readonly over: readonly string[]
}

/** The pairs of systems that touch the same data, by their `reads` and `writes`, and have no order between them. */
export function findConflicts(systems: Systems): Conflict[] {
  const all = systems.list() as readonly ScheduledSystem[]
  return PHASES.flatMap((phase) => conflictsAmong(all.filter((system) => system.phase === phase)))
}

/** `sorted` holds the systems of one phase, in running order. */
function conflictsAmong(sorted: readonly ScheduledSystem[]): Conflict[] {
  const successors = successorsOf(sorted)
  return sorted.flatMap((first, index) => {
    const ordered = new Set([index])
    for (const reached of ordered) for (const later of successors[reached]) ordered.add(later)

    return sorted.flatMap((second, other): Conflict[] => {
      if (other <= index || ordered.has(other)) return []
      const shared = new Set([...disturbed(first.system, second.system), ...disturbed(second.system, first.system)])
      const over = Array.from(shared, (data) => data.name)
      return over.length > 0 ? [{ phase: first.phase, systems: [first.name, second.name], over }] : []
    })
  })
}

function disturbed(writer: System, other: System) {
  return (writer.writes ?? []).filter((data) => other.reads?.includes(data) || other.writes?.includes(data))
}
