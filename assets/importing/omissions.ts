import { show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'

const MOST_NAMED = 4

/** What an importer leaves out, by kind, so that a thousand sprites make one warning. */
export class Omissions {
  private readonly kinds = new Map<string, Set<string>>()

  /** `kind` is a sentence without its full stop, and `example` the name of one thing that it is true of. */
  add(kind: string, example: string): void {
    this.kinds.set(kind, (this.kinds.get(kind) ?? new Set<string>()).add(example))
  }

  report(file: AssetFile): void {
    for (const [kind, examples] of this.kinds) {
      // Files arrive in any order, and the warning should not depend on that.
      const named = [...examples].sort().slice(0, MOST_NAMED).map(show).join(', ')
      const rest = examples.size > MOST_NAMED ? ` and ${examples.size - MOST_NAMED} more` : ''
      file.warn(`${kind}: ${named}${rest}.`)
    }
  }
}
