import { ColonnadeError, checkChoice, show } from '../../../ecs/errors.ts'
import type { Arguments } from '../command.ts'

const LONGEST_SIDE = 8192
const MOST_PIXELS = 2 ** 24
const MOST_SAMPLES = 65_536

export const DEFAULT_SIZE = '960x540'
export const DEFAULT_SAMPLES = { path: 64, ray: 8 }

/** What the options ask of the tracer. */
export function readRequest(options: Arguments['options']) {
  const mode = checkChoice('--mode', options.mode ?? 'path', ['path', 'ray'] as const)
  return {
    mode,
    ...sizeOf(String(options.size ?? DEFAULT_SIZE)),
    samples: wholeNumber('--samples', String(options.samples ?? DEFAULT_SAMPLES[mode]), 1, MOST_SAMPLES),
    seed: wholeNumber('--seed', String(options.seed ?? 0), 0, 2 ** 32 - 1),
  }
}

function sizeOf(text: string): { width: number; height: number } {
  const [width, height] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? []
  if (!(width > 0 && height > 0))
    throw new ColonnadeError('INVALID_ARGUMENT', `--size takes pixels, such as 1280x720; got ${show(text)}.`)
  if (Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_PIXELS) return { width, height }
  const limits = `${LONGEST_SIDE} a side and ${MOST_PIXELS.toLocaleString('en')} pixels`
  throw new ColonnadeError('LIMIT_EXCEEDED', `--size is limited to ${limits}; got ${show(text)}.`)
}

function wholeNumber(flag: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw new ColonnadeError('INVALID_ARGUMENT', `${flag} takes a whole number from ${min} to ${max}; got ${show(text)}.`)
}
