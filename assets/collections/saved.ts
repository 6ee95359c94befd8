import { checkSaved, fits, instanceOf, isCount, orNull, type Shape } from '../../ecs/plain-data.ts'
import { Piece } from '../../ecs/saved-state.ts'
import type { Lender } from '../../systems/sequence/saved.ts'
import type { Collections } from './collections.ts'
import type { Staged } from './staged.ts'

type Loan = { name: string; staged: Piece<Staged> }

/** Brings back the sequences of a snapshot's collections, before the runs that need them. */
export function collectionLoans(collections: Collections): Lender<Loan[]> {
  const entryNamed = (name: string) => collections.entries.find((entry) => entry.name === name)
  return {
    save: () =>
      collections.entries.flatMap(({ name, stay }) =>
        stay ? { name, staged: new Piece(`The scene file of collection "${name}"`, stay.scene?.save() ?? null) } : [],
      ),
    outline(loans) {
      checkSaved(fits(loans, [{ name: 'string', staged: isStaged }]), 'list of collections')
      return loans.flatMap(({ name, staged: { value } }) => [
        ...Object.entries(entryNamed(name)?.definition.sequences ?? {}),
        ...(value?.file.outline(value) ?? []),
      ])
    },
    restore(loans) {
      // All go before any comes back, since they may have swapped names.
      for (const { stay } of collections.entries) stay?.scene?.withdraw()
      collections.followWorld()
      for (const { name, staged } of loans) {
        if (!staged.value) continue
        entryNamed(name)?.stay?.resume(staged.value)
        // The file may have defined collections of its own.
        collections.followWorld()
      }
    },
  }
}

function isStaged(piece: unknown): boolean {
  const mapOf = (item: Shape) => (map: unknown) =>
    fits(map, instanceOf(Map)) && fits([...(map as Map<string, unknown>).values()], [item])
  const shape: Shape = {
    file: (file: unknown) => typeof Object(file).resume === 'function',
    entities: mapOf({ entity: isCount, generation: isCount }),
    sequences: mapOf('string'),
  }
  return piece instanceof Piece && fits(piece.value, orNull(shape))
}
