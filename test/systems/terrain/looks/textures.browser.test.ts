import { expect, test } from 'vitest'
import {
  createGeometry,
  Light,
  lookAt,
  plane,
  standardMaterial,
  Transform,
  unlitMaterial,
  withTangents,
} from '../../../../index.ts'
import { colorRampTexture, createFire, normalMapTexture } from '../../../../systems/terrain/index.ts'
import { BLACK, createStage, expectColor, toBytes } from '../../../support/stage.ts'

const UPRIGHT = { geometry: plane({ size: 8 }), rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] }

test('a normal map is lit as the slope that it was made from', () => {
  const { world, show } = createStage()
  lookAt(world, world.spawn(Transform({ position: [1, 2, 2] }), Light()), [0, 0, 0])
  const plain = standardMaterial({ roughness: 1 })
  const flat = show({ ...UPRIGHT, material: plain }).at(0, 0)
  for (const [alongX, alongZ] of [
    [0.6, 0],
    [0, 0.6],
    [0.3, -0.5],
  ]) {
    const data = Float32Array.of(0, alongX, alongZ, alongX + alongZ)
    const positions = [
      [-4, -4],
      [-4, 4],
      [4, 0],
    ].flatMap(([x, z]) => [x, x * alongX + z * alongZ, z])
    const real = show({ ...UPRIGHT, geometry: createGeometry({ positions }), material: plain }).at(0, 0)
    expect(Math.abs(real[0] - flat[0])).toBeGreaterThan(10)
    const material = standardMaterial({ roughness: 1, normalMap: normalMapTexture({ width: 2, height: 2, data }) })
    for (const geometry of [UPRIGHT.geometry, withTangents(UPRIGHT.geometry)])
      expectColor(show({ ...UPRIGHT, geometry, material }).at(0, 0), real, 2)
  }
})

test('a ramp shows its first row at the top', () => {
  const map = { width: 1, height: 2, data: Float32Array.of(0.25, 1) }
  const colorMap = colorRampTexture(map, {
    stops: [
      [0, '#f00'],
      [1, '#00f'],
    ],
  })
  const { at } = createStage().show({ ...UPRIGHT, material: unlitMaterial({ colorMap }) })
  expectColor(at(0, 3), toBytes(0.75, 0, 0.25))
  expectColor(at(0, -3), toBytes(0, 0, 1))
})

test('fire burns upwards, and an update reaches the picture', () => {
  const { add, draw } = createStage()
  const fire = createFire()
  add({ ...UPRIGHT, material: unlitMaterial({ colorMap: fire.texture, blend: 'alpha-add' }) })
  const before = draw()
  expect([before.at(0, -3)[0], before.at(-3.5, 3.5)]).toEqual([255, BLACK])
  fire.update(0.5)
  expect(draw().bytes.join() === before.bytes.join()).toBe(false)
})
