import { ColonnadeError, show } from './errors.ts'

/** Refuses stored data of a later format. Call it before any other check, which would blame what is merely new. */
export function checkVersion(label: string, version: unknown = 1): void {
  if (version === 1) return
  throw new ColonnadeError(
    'UNSUPPORTED_ASSET',
    `${label} has the version ${show(version)}, and this Colonnade reads 1.`,
  )
}
