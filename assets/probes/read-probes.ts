import { ColonnadeError } from '../../ecs/errors.ts'
import { decodeProbes } from '../../render/probes/format.ts'
import type { ProbeGrid } from '../../render/probes/grid.ts'
import type { AssetFile } from '../reader.ts'

export function readProbes(file: AssetFile): ProbeGrid {
  try {
    return decodeProbes(file.bytes)
  } catch (error) {
    throw error instanceof ColonnadeError ? file.error(error.message, { code: error.code }) : error
  }
}
