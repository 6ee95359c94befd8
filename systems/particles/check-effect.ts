import { toColor } from '../../ecs/color.ts'
import { ColonnadeError, checkChoice, checkList, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkVersion } from '../../ecs/version.ts'
import { checkNumbers } from '../../geometry/checks.ts'
import { checkSwitch } from '../../render/check-switch.ts'
import {
  type Burst,
  colorStops,
  type EffectData,
  type EmitterShape,
  endsOf,
  type ParticleEffectOptions,
} from './options.ts'

/** Alive at once, in a world. */
export const MOST_PARTICLES = 1_000_000
const LONGEST_LIST = 16

type Check = (label: string, value: never) => unknown
type Rule = Parameters<typeof checkNumber>[2]

// Products of these stay far within 32-bit floats.
const ANY = { min: -1e6, max: 1e6 }
const POSITIVE = { min: 0, max: 1e6 }
const ANGLE = { min: 0, max: Math.PI }

/** Each option's default and its check, which returns a copy. */
function describeOptions(): Record<keyof EffectData, readonly [initial: unknown, check: Check]> {
  return {
    rate: [20, number({ min: 0, max: 1e8 })],
    bursts: [[], checkBursts],
    duration: [0, number(POSITIVE)],
    prewarm: [false, checkSwitch],
    shape: [{ type: 'point' }, checkShape],
    space: ['world', (label, value) => checkChoice(label, value, ['world', 'local'])],
    life: [1, range({ min: 0.001, max: 3600 })],
    speed: [1, range(ANY)],
    inheritVelocity: [0, number(ANY)],
    gravity: [[0, 0, 0], vector(ANY)],
    drag: [0, number({ min: 0, max: 1000 })],
    wind: [[0, 0, 0], vector(ANY)],
    turbulence: [0, number(POSITIVE)],
    turbulenceSize: [2, number({ min: 0.001, max: 1e6 })],
    turbulenceRate: [0.2, number(POSITIVE)],
    size: [0.1, range(POSITIVE)],
    sizeOverLife: [1, overLife(POSITIVE)],
    color: ['#fff', checkColors],
    opacity: [[1, 1, 0], overLife({ min: 0, max: 1 })],
    angle: [0, range(ANY)],
    spin: [0, range(ANY)],
    spinOverLife: [1, overLife(ANY)],
    stretch: [0, number(POSITIVE)],
    firstFrame: [0, range({ integer: true, min: 0, max: 4095 })],
    frameRate: [
      'life',
      (label, value) => (value === 'life' ? value : checkNumber(label, value, { min: 0, max: 1000 })),
    ],
  }
}

/** A checked copy of `options`, with what they leave out taken from `base` or else from the defaults. */
export function checkEffect(options: ParticleEffectOptions, base?: EffectData): EffectData {
  const described = describeOptions()
  const names = Object.keys(described) as (keyof EffectData)[]
  checkVersion('A particle effect', options?.version)
  checkOptions('A particle effect', options, [...names, 'version'])
  const fallbacks: Partial<EffectData> = base ?? (options.bursts?.length ? { rate: 0 } : {})
  const entries = names.map((name) => {
    const [initial, check] = described[name]
    const value = options[name] === undefined ? (fallbacks[name] ?? initial) : options[name]
    return [name, check(`A particle effect's "${name}"`, value as never)]
  })
  const data: EffectData = Object.fromEntries(entries)
  checkPopulation(data)
  return data
}

function checkPopulation({ rate, bursts, life, duration }: EffectData): void {
  const seconds = Math.min(endsOf(life)[1], duration || Infinity)
  let most = rate * seconds
  for (const { count, every } of bursts) most += count * (every ? Math.ceil(seconds / every) : 1)
  if (most <= MOST_PARTICLES) return
  throw new ColonnadeError(
    'LIMIT_EXCEEDED',
    `A particle effect may have ${Math.ceil(most)} particles alive, and a world holds ${MOST_PARTICLES}. ` +
      'Lower its "rate", "bursts" or "life".',
  )
}

function number(rule: Rule) {
  return (label: string, value: unknown) => checkNumber(label, value, rule)
}

function vector(rule: Rule) {
  return (label: string, value: unknown) =>
    checkNumbers(label, value, [3], '[x, y, z]').map((part) => checkNumber(label, part, rule))
}

function range(rule: Rule): Check {
  return (label, value) => {
    if (typeof value === 'number') return checkNumber(label, value, rule)
    const ends = checkNumbers(label, value, [2], 'a number or [from, to]').map((end) => checkNumber(label, end, rule))
    if (ends[0] <= ends[1]) return ends
    throw new ColonnadeError('INVALID_ARGUMENT', `${label} must have the lower number first; got ${show(value)}.`)
  }
}

function overLife(rule: Rule): Check {
  return (label, value: unknown) =>
    Array.isArray(value)
      ? checkLength(label, value, 1).map((stop) => checkNumber(label, stop, rule))
      : checkNumber(label, value, rule)
}

function checkColors(label: string, value: EffectData['color']): unknown {
  const stops = colorStops(value)
  const copies = checkLength(label, stops, 1).map((stop) => {
    toColor(stop, label)
    return typeof stop === 'string' ? stop : Array.from(stop)
  })
  return stops === value ? copies : copies[0]
}

function checkBursts(label: string, bursts: readonly Burst[]): Burst[] {
  checkList(label, bursts)
  return checkLength(label, bursts, 0).map((burst) => {
    checkOptions('A burst', burst, ['count', 'time', 'every'])
    const { count, time = 0, every = 0 } = burst
    return {
      count: checkNumber('A burst\'s "count"', count, { integer: true, min: 1 }),
      time: checkNumber('A burst\'s "time"', time, POSITIVE),
      every: every === 0 ? 0 : checkNumber('A burst\'s "every"', every, { min: 0.01, max: 1e6 }),
    }
  })
}

function checkShape(label: string, shape: EmitterShape): unknown {
  const shapes = {
    point: {},
    sphere: { radius: [0.5, number(POSITIVE)], surface: [false, checkSwitch] },
    box: { size: [[1, 1, 1], vector(POSITIVE)], angle: [0, number(ANGLE)] },
    cone: { radius: [0, number(POSITIVE)], angle: [0.4, number(ANGLE)] },
  } as const
  checkOptions(label, shape, ['type', 'radius', 'surface', 'size', 'angle'])
  const type = checkChoice(`The "type" of a shape`, shape.type, ['point', 'sphere', 'box', 'cone'])
  checkOptions(`A ${type}`, shape, ['type', ...Object.keys(shapes[type])])
  const entries = Object.entries(shapes[type]).map(([name, [initial, check]]) => {
    const { [name]: value = initial } = shape as Record<string, unknown>
    return [name, check(`A ${type}'s "${name}"`, value)]
  })
  return { type, ...Object.fromEntries(entries) }
}

/** Returns a copy, in which holes have become `undefined` and so are checked too. */
function checkLength<Item>(label: string, list: readonly Item[], least: number): Item[] {
  if (list.length >= least && list.length <= LONGEST_LIST) return [...list]
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `${label} must list from ${least} to ${LONGEST_LIST} items; got ${list.length}.`,
  )
}
