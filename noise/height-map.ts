import { ColonnadeError, checkNumber, show } from '../ecs/errors.ts'

/** Values on a grid, as `fillPlane` writes them: rows run along x, and follow each other along z. */
export interface HeightMap {
  readonly width: number
  readonly height: number
  readonly data: Float32Array
}

const SIDE = { integer: true, min: 1, max: 16_384 }

export function checkHeightMap(owner: string, map: HeightMap): void {
  const count =
    checkNumber(`${owner}: the map's "width"`, map?.width, SIDE) *
    checkNumber(`${owner}: the map's "height"`, map.height, SIDE)
  if (!(map.data instanceof Float32Array) || map.data.length !== count) {
    const got = map.data instanceof Float32Array ? `one of ${map.data.length}` : show(map.data)
    throw new ColonnadeError(
      'INVALID_ARGUMENT',
      `${owner}: the map's "data" must be a Float32Array of ${count} values; got ${got}.`,
    )
  }
  const broken = map.data.findIndex((value) => !Number.isFinite(value))
  if (broken >= 0)
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner}: the map's data[${broken}] is ${map.data[broken]}.`)
}
