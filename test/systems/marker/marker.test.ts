import { createApp, findMarkers, Marker } from 'colonnade'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'

test('markers are found by their own keys, and by value even if it is falsy', () => {
  const { world } = createApp({ capacity: 8 })
  const [a, b] = [{ team: 0 }, { team: 1 }, { boss: true }, undefined].map((keys) => world.spawn(Marker({ keys })))
  expect(findMarkers(world, 'team')).toEqual([a, b])
  expect(findMarkers(world, 'team', 0)).toEqual([a])
  expect(findMarkers(world, 'toString')).toEqual([])
})

test.each([[{ a: {} }], [{ a: Number.NaN }], [[1]], [new Map()]])('keys of %o are refused', (keys) => {
  const { world } = createApp({ capacity: 8 })
  expectError(() => world.spawn(Marker({ keys })), 'INVALID_VALUE', 'Marker.keys')
})
