import { ColonnadeError } from '../../ecs/errors.ts'
import type { Blocks, Words } from './blocks.ts'
import { storeLightTree, type TreeLight } from './light-tree.ts'
import type { TraceInstances } from './scene.ts'
import type { StoredMaterial } from './store-materials.ts'
import type { StoredShape } from './store-shapes.ts'

/** Where each part of the kernel's Instance starts, in words. */
// biome-ignore format: related fields share a line
const INSTANCE = {
  color: 16,
  shape: 20, material: 21, castsShadow: 22, areas: 23, trail: 24, determinant: 25,
  size: 52,
} as const

/** What instances refer to, and the kernel's function that completes their records. */
export interface InstanceParts {
  readonly shapes: readonly StoredShape[]
  readonly materials: readonly StoredMaterial[]
  place(records: number, count: number, boxes: number): void
}

/** Returns the kernel's `Instances`. */
export function storeInstances(blocks: Blocks, instances: TraceInstances, parts: InstanceParts): Words {
  const { count } = instances
  const records = writeRecords(blocks, instances, parts)
  const boxesAt = blocks.allocate(count * 6)
  parts.place(records, count, boxesAt)
  const boxes = blocks.heap.floats.slice(boxesAt >> 2, (boxesAt >> 2) + count * 6)
  // A triangle from one corner of a box to the other has that same box, so the builder of triangle trees will do.
  const corners = new Uint32Array(count * 3)
  for (let index = 0; index < count; index++) {
    corners[index * 3] = corners[index * 3 + 2] = index * 2
    corners[index * 3 + 1] = index * 2 + 1
  }
  return [records, blocks.tree(boxes, corners).tree, storeGlowing(blocks, instances, parts, records, boxes)]
}

function writeRecords(blocks: Blocks, instances: TraceInstances, parts: InstanceParts): number {
  const { count, matrices, colors } = instances
  const records = blocks.allocate(count * INSTANCE.size)
  const { floats, words } = blocks.heap
  for (let index = 0; index < count; index++) {
    const shape = parts.shapes[instances.shapes[index]]
    const material = parts.materials[instances.materials[index]]
    if (!shape || !material) {
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        `Instance ${index} has a ${shape ? 'material' : 'shape'} that the traced scene lacks. Make a new tracer.`,
      )
    }
    const at = (records >> 2) + index * INSTANCE.size
    for (let cell = 0; cell < 12; cell++) floats[at + (cell & 3) * 4 + (cell >> 2)] = matrices[index * 12 + cell]
    for (let lane = 0; lane < 4; lane++) floats[at + INSTANCE.color + lane] = colors[index * 4 + lane]
    words[at + INSTANCE.shape] = shape.address
    words[at + INSTANCE.material] = material.address
    words[at + INSTANCE.castsShadow] = instances.castsShadow[index]
  }
  return records
}

function storeGlowing(
  blocks: Blocks,
  instances: TraceInstances,
  parts: InstanceParts,
  records: number,
  boxes: Float32Array,
): number {
  const { heap } = blocks
  const lights: TreeLight[] = []
  for (let index = 0; index < instances.count; index++) {
    const { glow } = parts.materials[instances.materials[index]]
    const at = (records >> 2) + index * INSTANCE.size
    if (!(glow > 0) || heap.floats[at + INSTANCE.determinant] === 0) continue
    const { address, projected } = parts.shapes[instances.shapes[index]].areas
    heap.words[at + INSTANCE.areas] = address
    const [x, y, z] = [0, 4, 8].map((axis) => Math.hypot(...heap.floats.subarray(at + axis, at + axis + 3)))
    const halves = [0, 1, 2].map((axis) => (boxes[index * 6 + 3 + axis] - boxes[index * 6 + axis]) / 2)
    lights.push({
      address: at * 4,
      center: halves.map((half, axis) => boxes[index * 6 + axis] + half),
      radius: Math.hypot(...halves),
      reach: Infinity,
      power: glow * Math.hypot(projected[0] * y * z, projected[1] * z * x, projected[2] * x * y),
    })
  }
  const root = storeLightTree(blocks, lights)
  for (const { address, trail = 0 } of lights) heap.words[(address >> 2) + INSTANCE.trail] = trail
  return root
}
