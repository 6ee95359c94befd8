import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Heap } from '../../ecs/heap.ts'

test('blocks arrive zeroed, keep their contents, never overlap, and all room comes back', () => {
  const edit = fc.record({
    kind: fc.constantFrom('allocate', 'allocate', 'resize', 'free'),
    count: fc.integer({ min: 0, max: 9000 }),
    which: fc.nat(),
  })
  const heap = new Heap()
  const empty = heap.used
  const valuesOf = ({ address, count }) => heap.words.subarray(address >> 2, (address >> 2) + count)
  fc.assert(
    fc.property(fc.array(edit, { minLength: 20, maxLength: 60 }), (edits) => {
      const blocks = []
      for (const [turn, { kind, count, which }] of edits.entries()) {
        const [old] = kind === 'allocate' ? [] : blocks.splice(which % blocks.length, 1)
        if (kind === 'free') {
          heap.free(old?.address ?? 0)
          continue
        }
        const block = { address: heap.resize(old?.address ?? 0, count), count, mark: turn + 1 }
        expect(block.address % 64).toBe(0)
        expect(valuesOf(block).every((value, at) => value === (at < old?.count ? old.mark : 0))).toBe(true)
        valuesOf(block).fill(block.mark)
        blocks.push(block)
      }
      for (const block of blocks) expect(valuesOf(block).every((value) => value === block.mark)).toBe(true)
      for (const { address } of blocks) heap.free(address)
      expect(heap.used).toBe(empty)
    }),
    { seed: 1, numRuns: 40 },
  )
})

test('a request past 2 GB is refused, and the heap goes on', () => {
  const heap = new Heap()
  const kept = heap.store([1, 2])
  expect(() => heap.allocate(2 ** 29)).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }))
  expect(heap.allocate(1)).toBe(kept + 64)
})
