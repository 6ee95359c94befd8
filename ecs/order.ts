import { ColonnadeError, show } from './errors.ts'

/** Something that runs in an order: a system, a plugin, an event handler. */
export interface Ordered {
  readonly name: string
  /** Further names that it answers to, shared with others. */
  readonly sets?: readonly string[]
  readonly before?: readonly string[]
  readonly after?: readonly string[]
}

/** For each item, the indexes of the items that must come after it. A name that nothing answers to is ignored. */
export function successorsOf(items: readonly Ordered[]): number[][] {
  const bearers = new Map<string, number[]>()
  items.forEach((item, index) => {
    for (const name of [item.name, ...(item.sets ?? [])]) {
      const list = bearers.get(name)
      if (list) list.push(index)
      else bearers.set(name, [index])
    }
  })
  const successors = items.map((): number[] => [])
  items.forEach((item, index) => {
    // An item may come before or after the rest of its own set, but not before or after itself.
    const named = (names: readonly string[] = []) =>
      names.flatMap((name) => (bearers.get(name) ?? []).filter((other) => other !== index || name === item.name))
    for (const later of named(item.before)) successors[index].push(later)
    for (const earlier of named(item.after)) successors[earlier].push(index)
  })
  return successors
}

/**
 * Sorts items to meet their constraints (Kahn's algorithm): of those free to go next, the one listed first goes.
 * `noun` is what the error calls them if there is a cycle.
 */
export function sortByConstraints<Item extends Ordered>(items: readonly Item[], noun: string): Item[] {
  if (!items.some((item) => item.before?.length || item.after?.length)) return [...items]
  const successors = successorsOf(items)
  const waitingFor = items.map(() => 0)
  for (const later of successors.flat()) waitingFor[later]++

  const sorted: Item[] = []
  for (let index = 0; index < items.length; ) {
    if (waitingFor[index] !== 0) {
      index++
      continue
    }
    const placed = index
    sorted.push(items[placed])
    waitingFor[placed] = -1
    for (const later of successors[placed]) {
      if (--waitingFor[later] === 0) index = Math.min(index, later)
    }
  }
  if (sorted.length === items.length) return sorted

  const names = findCycle(successors, waitingFor).map((index) => show(items[index].name))
  throw new ColonnadeError(
    'ORDER_CYCLE',
    `These ${noun} must each come before the next, which is a cycle: ${names.join(' -> ')}. Drop one constraint.`,
  )
}

/** Every unplaced item waits for another unplaced one, so walking backwards must come round. */
function findCycle(successors: readonly number[][], waitingFor: readonly number[]): number[] {
  const path: number[] = []
  let current = waitingFor.findIndex((count) => count > 0)
  while (!path.includes(current)) {
    path.unshift(current)
    const blocked = current
    current = successors.findIndex((laters, index) => waitingFor[index] > 0 && laters.includes(blocked))
  }
  return [current, ...path.slice(0, path.indexOf(current) + 1)]
}

/** Checks a list of names, which JavaScript callers easily give as one bare string. */
export function checkNames(label: string, names: unknown): void {
  if (names === undefined || (Array.isArray(names) && names.every((name) => typeof name === 'string'))) return
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be a list of names; got ${show(names)}.`)
}
