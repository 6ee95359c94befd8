import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Heap } from '../../ecs/heap.ts'
import { createRandom } from '../../index.ts'
import { SphereTree } from '../../systems/sphere-tree/sphere-tree.ts'

function createSubject() {
  const heap = new Heap()
  const tree = new SphereTree(heap)
  const model = new Map()
  let nextId = 0
  function add(spheres, together) {
    const records = heap.allocate(spheres.length * 9)
    for (const [index, sphere] of spheres.entries()) {
      heap.floats.set([...sphere, sphere[3] / 2], (records >> 2) + index * 9)
      heap.words.set([1, nextId], (records >> 2) + index * 9 + 5)
      model.set(nextId++, sphere.map(Math.fround))
    }
    tree.add(records, spheres.length, nextId, together)
    heap.free(records)
  }
  function remove(id) {
    tree.remove(id)
    model.delete(id)
  }
  return { heap, tree, model, add, remove }
}

/** Reads the tree by its documented layout, and checks that every box is exactly that of the spheres below it. */
function inspect({ heap: { words, floats }, tree, model }) {
  const found = new Map()
  const shape = { leaves: 0, height: 0, leafSides: 0 }
  function visit(address, parent, depth) {
    const node = address >> 2
    const [left, right, itsParent, height, bucket, count] = words.subarray(node + 8)
    let corners = []
    if (height === 0) {
      for (let item = bucket >> 2; item < (bucket >> 2) + count; item++) {
        const [x, y, z, radius, range] = [0, 1, 2, 3, 4].map((column) => floats[item + column * 64])
        found.set(words[item + 6 * 64], [x, y, z, radius])
        corners.push([x - radius, y - radius, z - radius, -range, x + radius, y + radius, z + radius, radius])
      }
      shape.leaves++
      shape.height = Math.max(shape.height, depth)
    } else corners = [visit(left, address, depth + 1), visit(right, address, depth + 1)]
    const box = corners[0].map((_, lane) => Math.fround(Math[lane < 4 ? 'min' : 'max'](...corners.map((c) => c[lane]))))
    if (itsParent !== parent || box.some((value, lane) => value !== floats[node + lane])) throw new Error('A bad node')
    if (height === 0) shape.leafSides += box[4] - box[0] + box[5] - box[1] + box[6] - box[2]
    return box
  }
  if (tree.root !== 0) visit(tree.root, 0, 0)
  expect(tree.size).toBe(model.size)
  expect(found.size).toBe(model.size)
  expect([...model].filter(([id, sphere]) => String(found.get(id)) !== String(sphere))).toEqual([])
  return shape
}

const SPREADS = {
  cloud: (random) => [random.range(-99, 99), random.range(-99, 99), random.range(-99, 99), random.range(0, 3)],
  line: (_, index) => [index, 0, 0, 0.5],
  heap: () => [1, 2, 3, 1],
  giants: (random) => [random.range(-9, 9), 0, 0, 10 ** random.range(-2, 6)],
}

test('under random edits it holds just what was added, in boxes that are tight', () => {
  const edit = fc.record({
    kind: fc.constantFrom('insert', 'graft', 'remove', 'remove'),
    spread: fc.constantFrom(...Object.values(SPREADS)),
    count: fc.constantFrom(1, 5, 64, 65, 300, 900),
  })
  const property = (edits, seed) => {
    const subject = createSubject()
    const random = createRandom(seed)
    for (const { kind, spread, count } of edits) {
      const ids = [...subject.model.keys()]
      if (kind === 'remove') for (const id of ids.filter(() => random.next() < count / 800)) subject.remove(id)
      else
        subject.add(
          Array.from({ length: count }, (_, index) => spread(random, index)),
          kind === 'graft',
        )
      inspect(subject)
    }
  }
  fc.assert(fc.property(fc.array(edit, { minLength: 6, maxLength: 12 }), fc.nat(), property), { seed: 7, numRuns: 25 })
})

test.each(Object.keys(SPREADS))('a %s that is added one by one stays shallow', (name) => {
  const subject = createSubject()
  const random = createRandom(1)
  subject.add(
    Array.from({ length: 20_000 }, (_, index) => SPREADS[name](random, index)),
    false,
  )
  const { leaves, height } = inspect(subject)
  expect(leaves).toBeLessThanOrEqual(20_000 / 32)
  expect(height).toBeLessThan(2 * Math.log2(leaves))
})

test('cells that grew one sphere at a time are nearly as tight as those built at once', () => {
  const [built, grown] = [true, false].map((together) => {
    const subject = createSubject()
    const random = createRandom(2)
    subject.add(
      Array.from({ length: 20_000 }, () => SPREADS.cloud(random)),
      together,
    )
    const { leaves, leafSides } = inspect(subject)
    return leafSides / leaves
  })
  expect(grown).toBeLessThan(built * 1.3)
})

test('thinning it out merges leaves, and filling it again reuses their memory', () => {
  const subject = createSubject()
  const random = createRandom(3)
  const fill = () =>
    subject.add(
      Array.from({ length: 6000 }, () => SPREADS.cloud(random)),
      true,
    )
  fill()
  for (const id of [...subject.model.keys()].filter((id) => id % 30 !== 0)) subject.remove(id)
  expect(inspect(subject).leaves).toBeLessThan(25)

  const before = subject.heap.used
  subject.tree.clear()
  subject.model.clear()
  fill()
  inspect(subject)
  // Only the table of ids has grown.
  expect(subject.heap.used - before).toBeLessThan(6000 * 9 * 4 + 12_000 * 4 + 128)
})
