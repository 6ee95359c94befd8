import { ColonnadeError, checkChoice, checkOptions, show } from '../../ecs/errors.ts'
import type { Geometry } from '../geometry.ts'
import type { AlphaMask } from './alpha-mask.ts'
import { buildTree, STRATEGIES, type TreeBlocks } from './build.ts'
import { checkCoordinates } from './coordinates.ts'
import {
  checkArray,
  checkHit,
  checkHits,
  readFlags,
  readHit,
  readHits,
  type TriangleHit,
  type TriangleHits,
} from './hits.ts'
import { listTriangles, putBox, putSphere } from './overlaps.ts'
import { castMany, castOne, countRays, putOptions, type RayInput, type TriangleRayOptions } from './rays.ts'
import { checkSource, type TriangleData } from './source.ts'
import { sharedWorkspace } from './workspace.ts'

/** How a triangle tree is built. */
export interface TriangleTreeOptions {
  /** `'sah'`, the default, makes the best tree; the others build sooner. All give the same answers. */
  strategy?: 'sah' | 'midpoint' | 'median'
  /** Holes that rays pass through. */
  alphaMask?: AlphaMask
}

/** The size and quality of a triangle tree. */
export interface TriangleTreeStats {
  readonly triangles: number
  /** Each has up to four children. */
  readonly nodes: number
  /** Each has up to four triangles. */
  readonly leaves: number
  /** Levels of nodes: at most 32. */
  readonly depth: number
  /** WebAssembly memory, with the tree's copies of the mesh and the mask. */
  readonly bytes: number
  /** The nodes and leaves that a random line through the tree's box meets, on average. Refits can raise it. */
  readonly cost: number
}

const DEFAULTS: TriangleRayOptions = {}

/** A bounding volume hierarchy over the triangles of one mesh. */
export class TriangleTree {
  readonly triangleCount: number
  private readonly positionCount: number
  private readonly space = sharedWorkspace()
  private readonly blocks: TreeBlocks

  /** @internal */
  constructor(source: Geometry | TriangleData, options: TriangleTreeOptions) {
    checkOptions('createTriangleTree', options, ['strategy', 'alphaMask'])
    const strategy = checkChoice('createTriangleTree: "strategy"', options.strategy ?? 'sah', STRATEGIES)
    const mesh = checkSource(source)
    this.triangleCount = mesh.indices.length / 3
    this.positionCount = mesh.positions.length
    this.blocks = buildTree(this.space, mesh, strategy, options.alphaMask)
    this.space.dropped.register(this, this.blocks.all, this)
  }

  /** @internal For `castRay`, in kernels linked to the shared heap. It is valid only while this object is held. */
  get address(): number {
    if (this.blocks.all.length > 0) return this.blocks.tree
    throw new ColonnadeError('DISPOSED', 'This triangle tree was disposed of. Make a new one.')
  }

  /** Whether the ray hits anything. If so, `out` is filled with the closest hit; if not, it is left alone. */
  closestHit(ray: RayInput, out: TriangleHit, options = DEFAULTS): boolean {
    checkHit(out)
    putOptions(this.space, options, this.blocks.mask, false)
    if (!castOne(this.space, this.address, ray)) return false
    readHit(this.space, out)
    return true
  }

  /** Whether the ray hits anything. It stops at the first triangle that it finds. */
  anyHit(ray: RayInput, options = DEFAULTS): boolean {
    putOptions(this.space, options, this.blocks.mask, true)
    return castOne(this.space, this.address, ray)
  }

  /** Finds the closest hit of each ray, which is six numbers: an origin and a direction. Returns how many hit. */
  closestHits(rays: Float32Array, out: TriangleHits, options = DEFAULTS): number {
    checkHits(out, countRays(rays))
    putOptions(this.space, options, this.blocks.mask, false)
    return castMany(this.space, this.address, rays, out, readHits)
  }

  /** Writes 1 for each ray that hits anything, and 0 for the others. Returns how many hit. */
  anyHits(rays: Float32Array, out: Uint8Array, options = DEFAULTS): number {
    checkArray('anyHits: "out"', out, Uint8Array, countRays(rays))
    putOptions(this.space, options, this.blocks.mask, true)
    return castMany(this.space, this.address, rays, out, readFlags)
  }

  /** Returns how many triangles touch a box, and lists as many as fit in `out`, in no order. */
  trianglesInBox(min: ArrayLike<number>, max: ArrayLike<number>, out: Uint32Array): number {
    checkArray('trianglesInBox: "out"', out, Uint32Array, 0)
    putBox(this.space, min, max)
    return listTriangles(this.space, this.address, this.triangleCount, out)
  }

  /** Returns how many triangles touch a sphere, and lists as many as fit in `out`, in no order. */
  trianglesInSphere(center: ArrayLike<number>, radius: number, out: Uint32Array): number {
    checkArray('trianglesInSphere: "out"', out, Uint32Array, 0)
    putSphere(this.space, center, radius)
    return listTriangles(this.space, this.address, this.triangleCount, out)
  }

  /** Moves the vertices. The tree keeps its shape, which is far quicker than a build. */
  refit(positions: ArrayLike<number>): void {
    const { address, blocks, positionCount } = this
    const { heap, kernel } = this.space
    if (positions?.length !== positionCount) {
      throw new ColonnadeError(
        'INVALID_GEOMETRY',
        `refit needs ${positionCount} numbers, x, y, z for each vertex; got ${show(positions?.length ?? positions)}.`,
      )
    }
    // Queries read only the leaves, so a refusal here leaves them as they were.
    heap.floats.set(positions, blocks.positions >> 2)
    checkCoordinates('refit: positions', heap.floats, blocks.positions >> 2, positionCount)
    kernel.refit(address, blocks.positions)
  }

  /** Walks the whole tree to measure it. */
  stats(): TriangleTreeStats {
    const { address } = this
    const { kernel } = this.space
    return {
      triangles: this.triangleCount,
      nodes: kernel.countNodes(address),
      leaves: kernel.countLeaves(address),
      depth: kernel.countLevels(address),
      bytes: this.blocks.bytes,
      cost: kernel.measureCost(address),
    }
  }

  /** Frees the tree's memory now, rather than when it is collected. Calling it again does nothing. */
  dispose(): void {
    this.space.dropped.unregister(this)
    this.space.free(this.blocks.all)
  }
}

/** Builds a tree for ray and overlap queries. It copies what it needs, and needs no app or world. */
export function createTriangleTree(source: Geometry | TriangleData, options: TriangleTreeOptions = {}): TriangleTree {
  return new TriangleTree(source, options)
}
