import { expect } from 'vitest'
import { compileNoise } from '../../noise/compile.ts'
import stored from './graph-v1.json'

/** A stored graph with every seeded module must give these very numbers, on any platform and in any later release. */
export function expectFrozenValues() {
  const noise = compileNoise(stored.graph)
  expect([...noise.fillSphere(new Float32Array(12), { width: 4, height: 3, latitude: [1, -1] })]).toEqual(stored.sphere)
  expect(noise.at(50_000.25, -3, -777.7)).toBe(stored.far)
}
