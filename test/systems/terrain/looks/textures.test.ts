import { expect, test } from 'vitest'
import { colorRampPixels, createFire, normalMapTexture } from '../../../../systems/terrain/index.ts'
import { expectError } from '../../../support/errors.ts'

const row = (...heights) => ({ width: heights.length, height: 1, data: Float32Array.from(heights) })
const channel = (bytes, index) => [...bytes].filter((_, at) => at % 4 === index)
const srgb = (light) => Math.round(255 * (1.055 * light ** (1 / 2.4) - 0.055))

test('a ramp blends in linear light between stops in any order, and is level beyond them', () => {
  const stops = [
    [4, '#fff'],
    [0, '#0000'],
    [4, '#800'],
  ]
  const pixels = colorRampPixels(row(-9, 1, 3, 4, 9), { stops })
  expect(channel(pixels, 0)).toEqual([0, srgb(0.25), srgb(0.75), 0x88, 0x88])
  expect(channel(pixels, 3)).toEqual([0, 64, 191, 255, 255])
})

test("hills are shaded by Lambert's law, relative to level ground", () => {
  const stops = [[0, [0.4, 0.4, 0.4]]]
  for (const angle of [-1.2, -0.3, 0, 0.5]) {
    const [red] = colorRampPixels(row(0, 2 * Math.tan(angle)), { stops, shading: 0.5, spacing: 2, light: [-1, 1, 0] })
    expect(red).toBe(srgb(0.2 + (0.2 * Math.max(Math.cos(Math.PI / 4 - angle), 0)) / Math.SQRT1_2))
  }
})

test('the normals of a seamless wave are its derivative, at the edges too', () => {
  const phase = (index) => (2 * Math.PI * index) / 64
  const data = Float32Array.from({ length: 64 * 64 }, (_, at) => Math.cos(phase(at % 64)) + Math.sin(phase(at >> 6)))
  const [bytes] = normalMapTexture({ width: 64, height: 64, data }, { spacing: phase(1), wrap: true }).layers
  const errors = Array.from(data, (_, at) => {
    const normal = [Math.sin(phase(at % 64)), Math.cos(phase(at >> 6)), 1]
    return normal.map((part, axis) => Math.abs(bytes[at * 4 + axis] - 127.5 * (1 + part / Math.hypot(...normal))))
  })
  expect(Math.max(...errors.flat())).toBeLessThan(0.7)
})

test('without wrapping, a slope is even up to its edges', () => {
  expect(channel(normalMapTexture(row(0, 1, 2)).layers[0], 0)).toEqual([37, 37, 37])
})

test('fire depends on the seed and the time alone, and paints in place', () => {
  const { texture, update } = createFire({ seed: 3 })
  const [bytes] = texture.layers
  const at = (time) => {
    update(time)
    return bytes.join()
  }
  const first = at(1)
  expect([at(1.1) === first, at(1) === first]).toEqual([false, true])
  expect(texture.layers[0]).toBe(bytes)
  for (const seed of [3, 4]) {
    const other = createFire({ seed })
    other.update(1)
    expect(other.texture.layers[0].join() === first).toBe(seed === 3)
  }
})

test('fire is clear at its edges and solid low in the middle, at any time', () => {
  const { texture, update } = createFire({ width: 16, height: 32 })
  for (const time of [-3, 0, 0.7, 1e7]) {
    update(time)
    const alphas = channel(texture.layers[0], 3)
    expect(Math.max(...alphas.filter((_, at) => at < 16 || at >= 31 * 16 || (at + 1) % 16 < 2))).toBe(0)
    expect(alphas[27 * 16 + 8]).toBe(255)
  }
})

test('bad maps and options are refused by name', () => {
  const stops = [[0, '#fff']]
  expectError(() => colorRampPixels(row(0), { stops: [] }), 'INVALID_ARGUMENT', '"stops"')
  expectError(() => colorRampPixels(row(0), { stops: ['#fff'] }), 'INVALID_ARGUMENT', 'stops[0][0]')
  expectError(() => colorRampPixels(row(0), { stops, light: [1, 0, 0] }), 'INVALID_ARGUMENT', '"light"')
  expectError(() => normalMapTexture(row(0, NaN)), 'INVALID_ARGUMENT', 'data[1]')
  expectError(() => normalMapTexture(row(0), { spacing: 0 }), 'INVALID_ARGUMENT', '"spacing"')
  expectError(() => createFire().update(NaN), 'INVALID_ARGUMENT', 'time')
})
