import type { Heap } from '../../ecs/heap.ts'
import type { SphereTree } from '../sphere-tree/sphere-tree.ts'
import searchKernel from './search.as.ts?kernel'
import { SHAPE, SHAPE_WORDS, Shape } from './shape.ts'

interface Kernel {
  begin(entries: number): void
  addTree(root: number, tag: number): void
  addProbe(id: number, tag: number): void
  measureProbe(): number
  next(): number
}

const PROBE_DISTANCE = 4

/** Gives out the spheres that a shape touches, from any trees in one heap; along a ray, from near to far. */
export class Search {
  readonly shape = new Shape()
  /** Of the sphere that `next` has come to. */
  id = 0
  tag = 0
  /** How far along a ray it begins. */
  distance = Number.NaN
  private readonly heap: Heap
  private readonly kernel: Kernel
  private readonly shapeAddress: number
  private readonly probe: number
  private entries = 0
  private capacity = 0

  constructor(heap: Heap) {
    this.heap = heap
    this.shapeAddress = heap.allocate(SHAPE_WORDS)
    this.probe = heap.allocate(5)
    const { shapeAddress, probe } = this
    this.kernel = heap.link(searchKernel, { shapeAddress, probe, queueAddress: heap.allocate(2) })
  }

  /** Starts looking for `shape`, among no more than `count` spheres that are added next. */
  begin(count: number): void {
    const { heap } = this
    if (count > this.capacity) {
      const capacity = Math.ceil(count * 1.5)
      const entries = heap.allocate(capacity * 2)
      heap.free(this.entries)
      this.entries = entries
      this.capacity = capacity
    }
    this.shape.copyTo(heap.words, this.shapeAddress >> 2)
    this.kernel.begin(this.entries)
  }

  /** `tag` is 0 or 1, and comes back with the tree's items. */
  addTree({ root }: SphereTree, tag: number): void {
    if (root !== 0) this.kernel.addTree(root, tag)
  }

  addSphere(sphere: Float32Array, id: number, tag: number): void {
    this.setProbe(sphere)
    this.kernel.addProbe(id, tag)
  }

  /** Moves on to the next sphere, and tells whether there was one. */
  next(): boolean {
    const item = this.kernel.next()
    this.id = item >> 2
    this.tag = item & 1
    this.distance = this.heap.floats[(this.probe >> 2) + PROBE_DISTANCE]
    return item !== 0
  }

  /** Whether the shape also touches a second bound on the same thing. `distance` becomes the greater of the two. */
  alsoTouches(sphere: Float32Array): boolean {
    this.setProbe(sphere)
    if (!this.kernel.measureProbe()) return false
    this.distance = Math.max(this.distance, this.heap.floats[(this.probe >> 2) + PROBE_DISTANCE])
    return true
  }

  /** Leaves out from now on whatever begins beyond a hit. */
  stopAt(hit: { readonly distance: number }): void {
    this.heap.floats[(this.shapeAddress >> 2) + SHAPE.far] = hit.distance
  }

  private setProbe(sphere: Float32Array): void {
    const { floats } = this.heap
    for (let part = 0; part < 4; part++) floats[(this.probe >> 2) + part] = sphere[part]
  }
}
