import type * as Bindings from '@dimforge/rapier3d-compat'
import { ColonnadeError } from '../../ecs/errors.ts'

/** @internal */
export type Rapier = typeof Bindings

/** @internal Like an import, it is loaded once and serves every app. */
export const library: { rapier?: Rapier; loading?: Promise<void> } = {}

/** @internal */
export function loadedRapier(): Rapier {
  if (library.rapier) return library.rapier
  throw new ColonnadeError('PHYSICS_NOT_LOADED', 'Physics has not been loaded. First, await loadPhysics().')
}
