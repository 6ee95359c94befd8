import { ColonnadeError, checkNumber, show } from '../ecs/errors.ts'

/** Browsers stream no slower and no faster. */
export const RATES = { min: 1 / 16, max: 16 }
export const VOLUMES = { min: 0, max: 1000 }

export function checkRate(rate: unknown): number {
  return checkNumber('"rate"', rate, RATES)
}

export function checkVolume(volume: unknown): number {
  return checkNumber('"volume"', volume, VOLUMES)
}

export function checkFlag(label: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be true or false; got ${show(value)}.`)
}
