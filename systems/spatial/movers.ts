import type { Heap } from '../../ecs/heap.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { ITEM, RECORD_WORDS } from '../sphere-tree/items.ts'
import { SphereTree } from '../sphere-tree/sphere-tree.ts'
import { Scatter, Static } from '../static/plugin.ts'
import { Dynamic, Transform } from '../transform/components.ts'
import { Mesh } from '../visibility/components.ts'
import { Edits } from './edits.ts'
import { type MoverBounds, SWEEP_LENGTH } from './mover-bounds.ts'
import type { Poses } from './posing.ts'
import type { Search } from './search.ts'

/** A tree costs about as much to build as this many sweeps, so no run pays much over twice what it had to. */
export const SWEEPS_BEFORE_TREE = 128

/** Keeps the movers' bounds fresh, and searches them: by sweeps at first, and in a tree once a run has asked often. */
export class Movers {
  private readonly world: World
  private readonly bounds: MoverBounds
  private readonly heap: Heap
  private readonly edits: Edits
  private readonly layers: Uint32Array
  private readonly tree: SphereTree
  private readonly isInTree: Uint8Array
  private readonly sphere = new Float32Array(4)
  /** Since all bounds were last worked out. */
  private sweeps = 0
  private hasTree = false
  private records = 0
  private recordCapacity = 0

  constructor(world: World, bounds: MoverBounds, heap: Heap) {
    this.world = world
    this.bounds = bounds
    this.heap = heap
    this.layers = world.store(Mesh).layers
    this.tree = new SphereTree(heap)
    this.isInTree = new Uint8Array(world.columnLength)
    this.edits = new Edits(world)
    this.edits.watchMoves()
    for (const component of [Transform, Mesh, Static, Scatter, Dynamic]) this.edits.watch(component)
  }

  follow(poses: Poses): void {
    this.bounds.follow(poses)
    poses.reportTo(this.edits)
    this.forget()
  }

  /** The next `update` starts afresh. */
  forget(): void {
    this.edits.stop()
  }

  /** Statics must be up to date, since they decide what is a mover. */
  update(): void {
    if (this.edits.isListening) {
      this.edits.take(this.updateOne)
      return
    }
    this.bounds.updateAll()
    this.edits.restart()
    this.hasTree = false
    this.sweeps = 0
  }

  addTo(search: Search, tag: number): void {
    if (!this.hasTree && this.sweeps === SWEEPS_BEFORE_TREE) this.buildTree()
    if (this.hasTree) search.addTree(this.tree, tag)
    else this.sweep(search, tag)
  }

  private sweep(search: Search, tag: number): void {
    const { bounds, sphere } = this
    const { end } = this.world.registry.entities
    this.sweeps++
    bounds.aim(search.shape)
    for (let start = 0; start < end; start += SWEEP_LENGTH) {
      const count = bounds.sweep(start)
      for (let index = 0; index < count; index++) {
        const entity = bounds.touched[index]
        if (bounds.read(entity, sphere, 0)) search.addSphere(sphere, entity, tag)
      }
    }
  }

  private buildTree(): void {
    const { end } = this.world.registry.entities
    if (end > this.recordCapacity) {
      const capacity = Math.ceil(end * 1.5)
      this.records = this.heap.resize(this.records, capacity * RECORD_WORDS)
      this.recordCapacity = capacity
    }
    let count = 0
    for (let entity = 1; entity < end; entity++) {
      if (this.writeRecord(entity, count)) count++
    }
    this.tree.clear()
    this.tree.add(this.records, count, end, true)
    this.hasTree = true
  }

  private readonly updateOne = (entity: Entity): void => {
    this.bounds.update(entity)
    if (!this.hasTree) return
    if (this.isInTree[entity]) this.tree.remove(entity)
    if (this.writeRecord(entity, 0)) this.tree.add(this.records, 1, entity + 1, false)
  }

  /** Tells whether the entity belongs in the tree. */
  private writeRecord(entity: Entity, index: number): boolean {
    const { floats, words } = this.heap
    const record = (this.records >> 2) + index * RECORD_WORDS
    const belongs = this.bounds.read(entity, floats, record)
    this.isInTree[entity] = belongs ? 1 : 0
    if (!belongs) return false
    words[record + ITEM.layers] = this.layers[entity]
    words[record + ITEM.id] = entity
    return true
  }
}
