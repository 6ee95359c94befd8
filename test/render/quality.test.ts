import { expect, test } from 'vitest'
import { createApp } from '../../index.ts'
import { PRESETS, toQuality } from '../../render/quality.ts'
import { expectError } from '../support/errors.ts'

test('settings are laid over a preset, by default the highest', () => {
  expect(toQuality({ bloom: false, hdr: undefined })).toEqual({ ...PRESETS.high, bloom: false })
  expect(toQuality({ preset: 'low', cascades: 4 })).toEqual({ ...PRESETS.low, cascades: 4 })
})

test.each([
  ['ultra', '"quality"'],
  [{ preset: 'auto' }, '"preset"'],
  [{ shadows: 0 }, '"shadows"'],
  [{ resolution: 2 }, '"resolution"'],
  [{ hdr: 'false' }, '"hdr"'],
  [{ bloom: 0.5 }, '"bloom"'],
  [{ antialias: true }, '"antialias"'],
  [{ shadowAtlas: 1000 }, 'power of two'],
  [{ cascades: 0 }, '"cascades"'],
  [{ shadowTaps: 1.5 }, '"shadowTaps"'],
  [{ anisotropy: 32 }, '"anisotropy"'],
])('a quality of %j is refused, headless too', (quality, words) => {
  expectError(() => createApp({ quality, capacity: 1 }), 'INVALID_ARGUMENT', words)
})

test('a target rate must be above 0', () => {
  expectError(() => createApp({ targetFps: 0, capacity: 1 }), 'INVALID_ARGUMENT', 'targetFps')
})
