import { test } from 'vitest'
import { lightmappedMaterial } from '../../../assets/crystal-space/lightmapped.ts'
import { createStage, expectColor, toBytes } from '../../support/stage.ts'
import { FULL, sheet, solid } from '../../support/swatches.ts'

test('lightmaps add up as bytes, of which 128 leave a colour as it is, and then ambient light is added', () => {
  const { show } = createStage()
  const geometry = sheet({ uvs2: () => [0.5, 0.5] })
  const colorOf = (maps, ambient?) => {
    const lightmaps = maps.map((bytes) => ({ texture: solid(bytes, { colorSpace: 'linear' }) }))
    const material = lightmappedMaterial({ color: [0.4, 0.4, 0.4], lightmaps, ambient })
    return show({ geometry, material, scale: FULL }).at(0, 0)
  }
  const base = [128, 64, 0]
  expectColor(colorOf([base]), toBytes(0.4, 0.4 * 0.5 ** 2.2, 0), 2)
  expectColor(colorOf([base, [0, 64, 0]], [0, 0, 0.25]), toBytes(0.4, 0.4, 0.1), 2)
})
