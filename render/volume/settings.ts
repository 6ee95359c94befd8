import { ColonnadeError, checkChoice, checkNumber, show } from '../../ecs/errors.ts'
import { checkNumbers } from '../../geometry/checks.ts'
import { checkTransfer, type TransferStop } from './transfer.ts'

export const VOLUME_MODES = ['blend', 'maximum'] as const

/** What can change after a volume material is made. */
export interface VolumeSettings {
  /** The colour and opacity of each value. Default white, from clear at 0 to opaque at 1. */
  transfer?: readonly TransferStop[]
  /** The values of the data that stand for 0 and 1 in `transfer`. Default `[0, 1]`, which is all that bytes can be. */
  range?: readonly [low: number, high: number]
  /** `'blend'`, the default, gathers light from front to back. `'maximum'` shows the greatest value along each ray. */
  mode?: (typeof VOLUME_MODES)[number]
  /** Blended, d metres of a value let exp(-density × opacity × d) of the light through. Default 10. */
  density?: number
  /** From 0 to 1: how far it is lit as a surface wherever its values change. Default 0. */
  shading?: number
  /** The samples that a ray takes from one face of the box to the opposite, up to 1,024. Default 64. */
  steps?: number
}

export const DEFAULT_SETTINGS: Required<VolumeSettings> = {
  transfer: [{ at: 0, opacity: 0 }, { at: 1 }],
  range: [0, 1],
  mode: 'blend',
  density: 10,
  shading: 0,
  steps: 64,
}

/** Lays `changes` over `old`. */
export function checkSettings(changes: VolumeSettings, old: Required<VolumeSettings>) {
  const label = (name: string) => `A volume's "${name}"`
  const [low, high] = checkNumbers(label('range'), changes.range ?? old.range, [2], '[low, high]')
  if (Math.fround(high) <= Math.fround(low)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${label('range')} must rise; got ${show(changes.range)}.`)
  }
  return {
    transfer: checkTransfer(changes.transfer ?? old.transfer),
    range: [low, high] as const,
    mode: checkChoice(label('mode'), changes.mode ?? old.mode, VOLUME_MODES),
    density: checkNumber(label('density'), changes.density ?? old.density, { min: 0, max: 1e30 }),
    shading: checkNumber(label('shading'), changes.shading ?? old.shading, { min: 0, max: 1 }),
    steps: checkNumber(label('steps'), changes.steps ?? old.steps, { min: 1, max: 1024 }),
  }
}
