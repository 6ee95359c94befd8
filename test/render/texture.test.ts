import { expect, test } from 'vitest'
import { createTexture } from '../../index.ts'
import { expectError } from '../support/errors.ts'

const bytes = (length) => new Uint8Array(length)
const GOOD = { source: bytes(16), width: 2, height: 2 }

test.each([
  [{ src: 'a.png' }, '"src"'],
  [{ source: 'a.png' }, '"a.png"'],
  [{ source: undefined }, 'a source is'],
  [{ source: [255, 0, 0, 255] }, 'Uint8Array'],
  [{ width: undefined }, '"width"'],
  [{ height: 16_385 }, '"height"'],
  [{ source: bytes(12) }, '4 or 16'],
  [{ kind: 'volume' }, '"kind"'],
  [{ kind: 'cube', source: [bytes(16)] }, '6 images'],
  [{ kind: 'cube', width: 4, height: 1 }, 'square'],
  [{ kind: 'array', depth: 3 }, 'a layer'],
  [{ kind: '3d', depth: 0 }, '"depth"'],
  [{ kind: 'array', source: [bytes(16), new Float32Array(16)] }, 'all its texels'],
  [{ colorSpace: 'sRGB' }, '"colorSpace"'],
  [{ wrap: ['clamp', 'border'] }, '"wrap"'],
  [{ filter: 'cubic' }, '"filter"'],
  [{ mips: 'false' }, '"mips"'],
  [{ anisotropy: 0 }, '"anisotropy"'],
])('bad texture %# is refused', (options, words) => {
  expectError(() => createTexture({ ...GOOD, ...options }), 'INVALID_ARGUMENT', words)
})

test('an update must keep the size and the format', () => {
  const texture = createTexture(GOOD)
  for (const source of [bytes(64), bytes(4), new Float32Array(16), [bytes(16), bytes(16)]]) {
    expectError(() => texture.update(source), 'INVALID_ARGUMENT', 'Invalid texture')
  }
  expect(texture.version).toBe(0)
})
