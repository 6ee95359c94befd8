import { ColonnadeError, checkChoice, checkList, checkName, checkOptions, show } from './errors.ts'
import { copyPlain, isRecord } from './plain-data.ts'
import { checkResource, type Resource } from './resource.ts'
import type { World } from './world.ts'

/**
 * All three are saved. `'simulation'` is also in the world hash, and `'cosmetic'` is not. `'input'` comes from outside
 * the simulation, as the canvas' size does: a replay records it for each fixed step.
 */
export type StateRole = 'simulation' | 'cosmetic' | 'input'

/** State outside components that snapshots are to hold. */
export interface SavedState<Data = unknown> {
  /** What it is stored under. Names that begin with `colonnade.` are the engine's. */
  readonly name: string
  /** Default `'simulation'`. */
  readonly role?: StateRole
  /** Returns data that nothing will change afterwards. */
  save(): Data
  /** Throws if `restore` could not take this. It is called before anything in the world is touched. */
  check?(data: Data): void
  /** Called once entities and components are back. It must not keep or change `data`, which may be restored again. */
  restore(data: Data): void
  /** The part of the data that goes into the world hash. Default: all. */
  hashed?(data: Data): unknown
}

/** The options of `keepResource`. */
export interface KeepResourceOptions<Value> {
  /** Default `'simulation'`. */
  role?: StateRole
  /** Keys that are saved, but left out of the world hash. */
  unhashed?: readonly (keyof Value & string)[]
}

/** A piece of saved state that a file can go without. If it cannot be stored, it is named by its label. */
export class Piece<Value> {
  readonly label: string
  /** `null` if it was left out. */
  readonly value: Value | null

  constructor(label: string, value: Value | null) {
    this.label = label
    this.value = value
  }
}

export const KeptStates: Resource<Map<string, SavedState>> = {
  name: 'KeptStates',
  create: () => new Map(),
  saved: false,
}

/** Makes state a part of the world's snapshots, saves and replays. Returns a function that undoes that. */
export function keepState<Data>(world: World, state: SavedState<Data>): () => void {
  const name = checkName('Saved state', state?.name)
  const label = `The saved state ${show(name)}`
  checkOptions(label, state, ['name', 'role', 'save', 'check', 'restore', 'hashed'])
  checkChoice(`${label}: "role"`, state.role ?? 'simulation', ['simulation', 'cosmetic', 'input'])
  if (typeof state.save !== 'function' || typeof state.restore !== 'function') {
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} needs a save and a restore function.`)
  }
  const kept = world.resource(KeptStates)
  if (kept.has(name)) throw new ColonnadeError('INVALID_ARGUMENT', `${label} is kept already. Rename one.`)
  kept.set(name, state)
  return () => void (kept.get(name) === state && kept.delete(name))
}

/** The names of a world's resources that are neither kept nor declared as not to be saved. */
export function undeclaredResources(world: World): string[] {
  const kept = new Set(world.resource(KeptStates).keys())
  // A kept state stands for one resource of its name, and not for a namesake too.
  return [...world.resources.keys()].flatMap(({ name, saved }) => (saved === false || kept.delete(name) ? [] : name))
}

/** `keepState` for a resource of plain data. A plain object is restored in place, over its defaults. */
export function keepResource<Value>(
  world: World,
  resource: Resource<Value>,
  options: KeepResourceOptions<NoInfer<Value>> = {},
): () => void {
  checkResource(resource)
  checkOptions('keepResource', options, ['role', 'unhashed'])
  checkList('keepResource: "unhashed"', options.unhashed)
  const unhashed: readonly string[] = options.unhashed ?? []
  return keepState<Value>(world, {
    name: resource.name,
    role: options.role,
    save: () => copyPlain(world.resource(resource)),
    // Throws if it has no value to restore into.
    check: () => void world.resource(resource),
    restore(data) {
      const current = world.resource(resource)
      if (!isRecord(current) || !isRecord(data)) return world.setResource(resource, copyPlain(data))
      for (const key in current) if (!Object.hasOwn(data, key)) delete current[key]
      // Defined and not assigned, since a file may have a key named __proto__.
      Object.defineProperties(current, Object.getOwnPropertyDescriptors({ ...resource.create?.(), ...copyPlain(data) }))
    },
    hashed: (data) =>
      isRecord(data) ? Object.fromEntries(Object.entries(data).filter(([key]) => !unhashed.includes(key))) : data,
  })
}
