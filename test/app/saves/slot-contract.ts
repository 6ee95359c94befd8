import type { Slots } from 'colonnade'
import { expect } from 'vitest'

export const AWKWARD_NAMES = ['../up', 'a/b', '..\\c', 'CON', 'con', 'ünï 💾', '%41', '.']

/** What holds wherever slots are kept. `open` gives the same place each time, at first empty. */
export async function checkSlots(open: () => Slots): Promise<void> {
  const slots = open()
  expect([await slots.list(), await slots.read('none')]).toEqual([[], null])
  await Promise.all([
    slots.write('quick', new Uint8Array(90_000)),
    slots.write('quick', Uint8Array.of(1, 2), { level: 3 }),
  ])
  expect(await open().read('quick')).toEqual(Uint8Array.of(1, 2))
  expect(await open().list()).toEqual([
    { name: 'quick', time: expect.any(Number), size: 2, metadata: { level: 3 }, damaged: false },
  ])
  await slots.delete('quick')
  await slots.delete('quick')
  for (const [index, name] of AWKWARD_NAMES.entries()) await slots.write(name, Uint8Array.of(index))
  for (const [index, name] of AWKWARD_NAMES.entries()) expect(await slots.read(name)).toEqual(Uint8Array.of(index))
  expect((await slots.list()).map(({ name }) => name).sort()).toEqual(AWKWARD_NAMES.toSorted())
  for (const name of ['', 'x'.repeat(49)])
    await expect(slots.read(name)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' })
}
