import type { Library } from '../../audio/library.ts'
import type { Mixer } from '../../audio/mixer.ts'
import type { Stream } from '../../audio/stream.ts'
import type { EntityRef } from '../../ecs/entities.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Ears } from './ears.ts'

/** What the parts of the sound plugin share. */
export interface Stage {
  readonly app: Runtime
  readonly mixer: Mixer
  readonly library: Library
  readonly ears: Ears
  /** The entity for which a stream was started, to name in its events. */
  readonly owners: WeakMap<Stream, EntityRef>
}
