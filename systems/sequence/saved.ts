import type { EntityRef } from '../../ecs/entities.ts'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import { checkSaved, copyPlain, fits, isCount, orNull, type Shape } from '../../ecs/plain-data.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import { Piece, type SavedState, type StateRole } from '../../ecs/saved-state.ts'
import { Compiler } from './compile.ts'
import { RunIds } from './player.ts'
import { type Errands, findPlans, reviveRun } from './revive-run.ts'
import { RUN_SHAPE, type SavedRun, saveRun } from './saved-run.ts'
import type { Sequences } from './sequences.ts'
import type { Sequence } from './steps.ts'

/** Defines sequences that come and go with a part of the world, and so may be missing until that is restored. */
export interface Lender<Loans = unknown> {
  save(): Loans
  /** Checks the loans, and gives the sequences that they stand for, in order. It changes nothing. */
  outline(loans: Loans): [string, Sequence][]
  restore(loans: Loans): void
}

interface SavedSequences {
  readonly time: number
  readonly suspended: boolean
  readonly lastId: number
  readonly warps: { seconds: number; skipping: boolean }[]
  readonly variables: Piece<{ name: string; value: unknown; pin: EntityRef | null }>[]
  readonly runs: Piece<SavedRun>[]
  readonly loans?: unknown
}

/** `sequences` is `null` if the plugin of this `name` is not in use. */
export function savedSequences(
  app: Runtime,
  name: string,
  sequences: Sequences | null,
  role: StateRole,
  lender?: Lender | null,
): SavedState<SavedSequences | null> {
  return {
    name: `colonnade.${name}`,
    role,
    save: () => sequences && { ...save(app, sequences), ...(lender && { loans: lender.save() }) },
    check(data) {
      if (data === null) return
      checkSaved(fits(data, shape()), 'list of sequences')
      if (sequences) {
        const named = new Map(sequences.named)
        for (const [lent, steps] of lender?.outline(data.loans ?? []) ?? [])
          named.set(lent, new Compiler(app, named).compile(steps, show(lent)))
        for (const run of valuesOf(data.runs)) findPlans(run, compile(app, named, run))
      } else if (data.runs.length + data.variables.length > 0) {
        throw new ColonnadeError('MISSING_PLUGIN', `The save needs the plugin ${show(name)}. Add it with app.use.`)
      }
    },
    restore(data) {
      if (sequences) restore(app, sequences, data, lender)
    },
    // Without ids, which runs on the frame's clock take too.
    hashed: (data) =>
      data && {
        time: data.time,
        variables: valuesOf(data.variables),
        runs: valuesOf(data.runs).map(({ tasks }) => tasks.map(({ kind, time }) => [kind, time])),
      },
  }
}

function shape(): Shape {
  const pieces = (inner: Shape): Shape => [(piece) => piece instanceof Piece && fits(piece.value, orNull(inner))]
  return {
    time: Number.isFinite,
    suspended: 'boolean',
    lastId: isCount,
    warps: [{ seconds: Number.isFinite, skipping: 'boolean' }],
    variables: pieces({ name: 'string' }),
    runs: pieces(RUN_SHAPE),
  }
}

function save({ world }: Runtime, { player, warps, isSuspended, lenders }: Sequences): SavedSequences {
  const { variables, runs, time } = player
  return {
    time,
    suspended: isSuspended,
    lastId: world.resource(RunIds).last,
    warps: copyPlain(warps),
    variables: Array.from(variables, ([name, value]) => {
      const pin = typeof value === 'number' ? (variables.pinned.get(name) ?? null) : null
      return new Piece(`The sequence variable ${show(name)}`, { name, value: copyPlain(value), pin })
    }),
    runs: Array.from(runs.values(), (run) => new Piece(`Sequence run ${run.id}`, saveRun(run, lenders))),
  }
}

function restore(app: Runtime, sequences: Sequences, data: SavedSequences | null, lender?: Lender | null): void {
  const { player, warps } = sequences
  // Not `clear`, which would let each tween write one last value.
  for (const run of player.runs.values()) {
    for (const task of run.tasks) task.release()
    run.tasks.clear()
  }
  player.runs.clear()
  lender?.restore(data?.loans ?? [])
  player.variables.clear()
  player.time = data?.time ?? 0
  sequences.isSuspended = data?.suspended ?? false
  warps.splice(0, warps.length, ...copyPlain(data?.warps ?? []))
  if (!data) return

  app.world.resource(RunIds).last = data.lastId
  for (const { name, value, pin } of valuesOf(data.variables)) {
    player.variables.set(name, copyPlain(value)).pinned.set(name, pin)
  }
  const errands: Errands = []
  for (const run of valuesOf(data.runs)) {
    // A collection that was loading starts again, without its runs.
    if (typeof run.source === 'string' && !sequences.isDefined(run.source)) continue
    reviveRun(sequences, run, compile(app, sequences.named, run), errands)
  }
  for (const errand of errands.sort((a, b) => a.order - b.order)) errand.run()
}

function compile(app: Runtime, named: Sequences['named'], { source, pins }: SavedRun) {
  return new Compiler(app, named, new Map(pins)).compile(source, 'sequence')
}

function valuesOf<Value>(pieces: readonly Piece<Value>[]): Value[] {
  return pieces.flatMap(({ value }) => (value === null ? [] : [value]))
}
