import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { assetsPlugin, createApp, decodeSave, encodeSave, libraryOf, restoreSnapshot } from '../../../index.ts'
import { decodeProbes, encodeProbes, VERSION } from '../../../render/probes/format.ts'
import { DISTANCE_MAP, LIGHT_MAP, TILE, texelAt } from '../../../render/probes/grid.ts'
import { readMap } from '../../../render/probes/octahedral.ts'
import { BakedProbes } from '../../../systems/trace/probes/baked.ts'
import { expectError } from '../../support/errors.ts'
import { paintGrid } from './rooms.ts'

const grid = paintGrid([3, 2, 1], [3, 1, 1], (direction, probe) =>
  [...direction].map((part) => (2 + part) * 30 ** (probe - 1)),
)
grid.tiles.fill(0, TILE.floats, 2 * TILE.floats)
grid.tiles.set([0.4, 0.2], texelAt(0, DISTANCE_MAP, 5))
const bytes = encodeProbes(grid)

test('a map gives back what was put in each direction', () => {
  const part = fc.integer({ min: -100, max: 100 })
  const light = new Float32Array(4)
  fc.assert(
    fc.property(part, part, part, (...direction) => {
      fc.pre(Math.hypot(...direction) > 0)
      readMap(grid.tiles, 2, LIGHT_MAP, Float32Array.from(direction), light)
      return direction.every((part, axis) => Math.abs(light[axis] / 30 - 2 - part / Math.hypot(...direction)) < 0.16)
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('a file holds a grid to within a percent, and no room for probes in solids', () => {
  const read = decodeProbes(bytes)
  expect([read.size, read.counts]).toEqual([
    [3, 2, 1],
    [3, 1, 1],
  ])
  expect(read.tiles.every((value, at) => Math.abs(value - grid.tiles[at]) <= 0.012 * grid.tiles[at])).toBe(true)
  expect(bytes.length).toBe(36 + 3 + 2 * 438)
})

test('damaged, truncated, oversized and newer files are refused', () => {
  const withWord = (at, word) => {
    const copy = bytes.slice()
    new DataView(copy.buffer).setUint32(at, word, true)
    return () => decodeProbes(copy)
  }
  expectError(withWord(0, 7), 'INVALID_ASSET', 'CLPB')
  expectError(withWord(4, VERSION + 1), 'UNSUPPORTED_ASSET', `version ${VERSION + 1}`)
  expectError(withWord(12, 0x7fc00000), 'INVALID_ASSET', '"size"')
  expectError(withWord(24, 4e9), 'INVALID_ASSET', '8192')
  expectError(() => decodeProbes(Uint8Array.of(...bytes, 0)), 'INVALID_ASSET', 'damaged')
  for (let at = 8; at < bytes.length; at += at < 40 ? 1 : 13) {
    expectError(() => decodeProbes(bytes.subarray(0, at)), 'INVALID_ASSET', 'cut short')
    expectError(() => decodeProbes(bytes.with(at, bytes[at] ^ 16)), 'INVALID_ASSET')
  }
})

test('a scene file names baked probes', async () => {
  const app = createApp()
  onTestFinished(() => app.dispose())
  const assets = app.use(assetsPlugin).service(assetsPlugin)
  const scene = {
    version: 1,
    assets: { hall: 'hall.probes' },
    entities: [{ components: { BakedProbes: { grid: 'hall' } } }],
  }
  assets.mount([
    new File([bytes], 'hall.probes'),
    new File([bytes.slice(0, 99)], 'short.probes'),
    new File([JSON.stringify(scene)], 'hall.scene.json'),
  ])
  await (await assets.load('hall.scene.json')).spawn(app)
  expect(app.world.get(app.world.first(BakedProbes), BakedProbes).grid.counts).toEqual([3, 1, 1])
  await expect(assets.load('short.probes')).rejects.toThrow(/short\.probes.*cut short/)
})

test('a save knows baked probes by their name in the library', async () => {
  const [saver, loader] = [grid, decodeProbes(bytes)].map((own) => {
    const app = createApp({ capacity: 8 })
    onTestFinished(() => app.dispose())
    libraryOf(app.world).define('hall', own)
    return app
  })
  const entity = saver.world.spawn(BakedProbes({ grid }))
  restoreSnapshot(loader, await decodeSave(loader, encodeSave(saver)))
  expect(loader.world.get(entity, BakedProbes).grid).toBe(libraryOf(loader.world).get('hall'))
})
