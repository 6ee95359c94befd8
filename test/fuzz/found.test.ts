// Damage that once ended in a stray error.

import { compileNoise } from 'colonnade/noise'
import { expect, test } from 'vitest'
import { createStage } from '../assets/scene/support.ts'
import { expectRejection } from '../assets/support.ts'

const loadScene = (scene: object) => createStage().load(scene)

test('an object where a choice belongs is refused with the choices', async () => {
  await expectRejection(loadScene({ entities: [{ components: { Light: { type: {} } } }] }), 'INVALID_ASSET', '"point"')
  expect(() => compileNoise({ type: { toString: 1 } })).toThrow(expect.objectContaining({ name: 'ColonnadeError' }))
})

test('a path with half a surrogate pair is a file that is not there', () =>
  expect(loadScene({ include: ['\ud800.scene.json'] })).rejects.toThrow('no such file'))

test.each([undefined, { length: 1e9 }, [{}]])('a typed array of %j is refused', (values) =>
  expectRejection(loadScene({ values: { a: { type: 'Float64Array', values } } }), 'INVALID_ASSET', 'list of numbers'),
)

test('a file that would work out noise for a thousand materials is refused early', () => {
  const materials = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`m${at}`, { type: 'waterMaterial' }]))
  return expectRejection(loadScene({ materials }), 'LIMIT_EXCEEDED', 'more than 64')
})
