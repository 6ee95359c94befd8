import type { EventHandler } from './event-types.ts'
import { type Ordered, sortByConstraints } from './order.ts'

export interface Subscription extends Ordered {
  /** Counts up across the tree; it breaks ties. */
  readonly serial: number
  readonly handler: EventHandler<unknown>
  readonly once: boolean
  /** False once it has ended, for dispatches that are under way with an older order. */
  active: boolean
  end(): void
}

/** One name in the event tree. Nodes exist only on the way to subscriptions. */
export class EventNode {
  readonly children = new Map<string, EventNode>()
  private readonly own = new Set<Subscription>()
  private readonly parent: EventNode | null
  private readonly segment: string
  private cachedOrder: readonly Subscription[] | null = null

  constructor(parent: EventNode | null, segment: string) {
    this.parent = parent
    this.segment = segment
    parent?.children.set(segment, this)
  }

  /** Its own subscriptions and its ancestors', in calling order. The array is replaced on a change, never edited. */
  get order(): readonly Subscription[] {
    if (this.cachedOrder) return this.cachedOrder
    const all: Subscription[] = []
    for (let node: EventNode | null = this; node; node = node.parent) {
      for (const subscription of node.own) all.push(subscription)
    }
    all.sort((a, b) => a.serial - b.serial)
    this.cachedOrder = sortByConstraints(all, 'event handlers')
    return this.cachedOrder
  }

  add(subscription: Subscription): void {
    this.own.add(subscription)
    this.invalidate()
  }

  /** Also takes out of the tree the nodes that are left with no purpose. */
  remove(subscription: Subscription): void {
    this.own.delete(subscription)
    this.invalidate()
    for (let node: EventNode = this; node.parent && node.own.size + node.children.size === 0; node = node.parent) {
      node.parent.children.delete(node.segment)
    }
  }

  /** Throws if the subscriptions that meet anywhere at or below this node have no order. */
  checkOrders(): void {
    // A leaf sees all that its ancestors do.
    if (this.children.size === 0) void this.order
    for (const child of this.children.values()) child.checkOrders()
  }

  private invalidate(): void {
    this.cachedOrder = null
    for (const child of this.children.values()) child.invalidate()
  }
}
