import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  box,
  createApp,
  createTexture,
  Emitter,
  Halo,
  Mesh,
  passesPlugin,
  softParticleMaterial,
  volumeMaterial,
} from '../../index.ts'
import { checkTransfer, clearUpTo, integrateTransfer } from '../../render/volume/transfer.ts'
import { expectError } from '../support/errors.ts'

const data = createTexture({ kind: '3d', source: new Uint8Array(8), width: 2, height: 2, depth: 2 })

test('the table holds the mean opacity between any two values', () => {
  const byte = fc.integer({ min: 0, max: 255 })
  const corners = fc.uniqueArray(fc.tuple(byte, byte), { minLength: 1, maxLength: 6, selector: ([at]) => at })
  const table = new Float32Array(256 * 256 * 4)
  const property = fc.property(corners, byte, byte, (corners, from, to) => {
    integrateTransfer(checkTransfer(corners.map(([at, opacity]) => ({ at: at / 255, opacity: opacity / 255 }))), table)
    const sorted = corners.toSorted(([a], [b]) => a - b)
    function opacityAt(value) {
      const [a, low] = sorted.findLast(([at]) => at <= value) ?? sorted[0]
      const [b, high] = sorted.find(([at]) => at >= value) ?? sorted.at(-1)
      return (a === b ? low : low + ((high - low) * (value - a)) / (b - a)) / 255
    }
    let mean = 0
    for (let part = 0.5; part < 4000; part++) mean += opacityAt(from + ((to - from) * part) / 4000) / 4000
    expect(table[(from * 256 + to) * 4 + 3]).toBeCloseTo(mean, 3)
    if (from / 255 <= clearUpTo(table)) expect(opacityAt(from)).toBe(0)
  })
  fc.assert(property, { seed: 11, numRuns: 30 })
})

test('bad input is refused by name, and changes nothing', () => {
  const flat = createTexture({ source: new Uint8Array(1), width: 1, height: 1 })
  expectError(() => volumeMaterial({ data: flat }), 'INVALID_ARGUMENT', 'a 2d texture')
  expectError(() => volumeMaterial({}), 'INVALID_ARGUMENT', '"data"')
  const material = volumeMaterial({ data })
  const before = [[...material.row], material.madeBy]
  const cases = {
    transfer: [[], 'red', [{ at: 2 }], [{ at: 0, opacity: -1 }], [null]],
    range: [[1, 1], [0]],
    mode: ['max'],
    steps: [0, 2000],
    density: [-1, Number.NaN],
    data: [data],
  }
  for (const [name, values] of Object.entries(cases)) {
    for (const value of values) {
      expectError(() => material.set({ color: '#f00', shading: 1, [name]: value }), 'INVALID_ARGUMENT', name)
    }
  }
  expect([[...material.row], material.madeBy]).toEqual(before)
  expectError(() => softParticleMaterial({ softness: 0 }), 'INVALID_ARGUMENT', 'softness')
  const { world } = createApp({ capacity: 8 })
  for (const name of ['radius', 'core', 'strength']) expect(() => world.spawn(Halo({ [name]: -1 }))).toThrow(name)
})

test.each([
  ['a volume', () => Mesh({ geometry: box(), material: volumeMaterial({ data }) })],
  ['a halo', () => Halo()],
  ['a soft particle', () => Emitter({ material: softParticleMaterial() })],
])('%s brings passesPlugin, which the game may add as well', (_, make) => {
  const app = createApp({ capacity: 8 })
  app.world.spawn(Mesh({ geometry: box() }), Emitter())
  expectError(() => app.service(passesPlugin), 'MISSING_PLUGIN', 'passes')
  app.world.spawn(make())
  const passes = app.service(passesPlugin)
  app.use(passesPlugin).step()
  expect(app.service(passesPlugin)).toBe(passes)
})
