import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import { library } from './rapier.ts'

/** Fetches and starts Rapier. Await it before anything has a `Body`, a `Collider` or a `Character`. */
export function loadPhysics(): Promise<void> {
  library.loading ??= startRapier().catch((cause) => {
    library.loading = undefined
    throw new ColonnadeError(
      'MISSING_PACKAGE',
      `Rapier did not load: ${messageOf(cause)}\nIf it is not installed, run: npm install @dimforge/rapier3d-compat`,
      { cause },
    )
  })
  return library.loading
}

/** The only import of Rapier, in a file that scene files and saves do not reach, so that no other game bundles it. */
async function startRapier(): Promise<void> {
  const rapier = await import('@dimforge/rapier3d-compat')
  await rapier.init()
  library.rapier = rapier
}
