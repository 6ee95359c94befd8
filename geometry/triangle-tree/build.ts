import { type AlphaMask, storeAlphaMask } from './alpha-mask.ts'
import type { CheckedTriangles } from './source.ts'
import type { Workspace } from './workspace.ts'

/** In the kernel's order. */
export const STRATEGIES = ['sah', 'midpoint', 'median'] as const

/** The addresses of a tree's blocks. */
export interface TreeBlocks {
  readonly tree: number
  readonly positions: number
  /** 0 if there is none. */
  readonly mask: number
  /** Every one, to free them by. */
  readonly all: number[]
  /** Their sizes, added up. */
  readonly bytes: number
}

/** Copies a mesh into the heap and builds its tree. If that fails, nothing stays allocated. */
export function buildTree(
  space: Workspace,
  mesh: CheckedTriangles,
  strategy: (typeof STRATEGIES)[number],
  alphaMask?: AlphaMask,
): TreeBlocks {
  const { heap, kernel } = space
  const count = mesh.indices.length / 3
  const all: number[] = []
  const keep = (block: number) => {
    all.push(block)
    return block
  }
  let plan = 0
  try {
    const positions = keep(heap.store(mesh.positions))
    const indices = keep(heap.allocate(mesh.indices.length))
    heap.words.set(mesh.indices, indices >> 2)
    const mask = alphaMask === undefined ? 0 : keep(storeAlphaMask(heap, alphaMask, mesh.uvs, indices))
    plan = heap.allocate(kernel.planBytes(count) / 4)
    const treeBytes = kernel.planTree(plan, positions, indices, count, STRATEGIES.indexOf(strategy))
    const tree = keep(heap.allocate(treeBytes / 4))
    kernel.layOutTree(tree, plan, indices)
    kernel.refit(tree, positions)
    const maskBytes = alphaMask && mesh.uvs ? mesh.uvs.byteLength + alphaMask.image.width * alphaMask.image.height : 0
    return { tree, positions, mask, all, bytes: treeBytes + mesh.positions.byteLength + count * 12 + maskBytes }
  } catch (error) {
    space.free(all)
    throw error
  } finally {
    heap.free(plan)
  }
}
