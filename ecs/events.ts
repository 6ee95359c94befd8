import { ColonnadeError, checkName, checkOptions, messageOf, show } from './errors.ts'
import { EventNode, type Subscription } from './event-node.ts'
import type { EventHandler, EventName, PayloadArgument, PayloadUnder, SubscribeOptions } from './event-types.ts'
import type { Failures } from './failures.ts'
import { checkNames } from './order.ts'
import type { World } from './world.ts'

const NAME = /^[^.\s*]+(?:\.[^.\s*]+){0,31}$/
const DEEPEST_NESTING = 64
const MOST_QUEUED = 1_000_000
const MOST_REMEMBERED_NAMES = 4096

/** Events named by dotted paths. A subscriber of `input.mouse` also gets `input.mouse.down`; one of `''` gets all. */
export class EventTree {
  private readonly root = new EventNode(null, '')
  /** For each name that was sent, the deepest node on its path. */
  private readonly nodeFor = new Map<string, EventNode>()
  /** @internal @friend Names and payloads, in turn. */
  readonly queued: unknown[] = []
  private readonly endsOnAbort = new WeakMap<AbortSignal, Set<() => void>>()
  private readonly world: World
  private readonly failures: Failures
  /** @internal @friend Subscribers without constraints are called in the order of these. */
  serials = 0
  private constrainedCount = 0
  private depth = 0

  /** @internal */
  constructor(world: World, failures: Failures) {
    this.world = world
    this.failures = failures
  }

  /** Subscribes to `name` and all below it, and returns a function that unsubscribes. */
  on<Name extends EventName>(
    name: Name,
    handler: EventHandler<PayloadUnder<Name>>,
    options: SubscribeOptions = {},
  ): () => void {
    this.checkSubscription(name, handler, options)
    const { before = [], after = [], entity, signal, once = false } = options
    const weight = before.length + after.length > 0 ? 1 : 0
    const node = this.grow(name)
    const end = () => {
      if (!subscription.active) return
      subscription.active = false
      node.remove(subscription)
      this.constrainedCount -= weight
      this.nodeFor.clear()
      untie?.()
      endsOfSignal?.delete(end)
    }
    const subscription: Subscription = {
      name: options.name ?? '(unnamed)',
      before: [...before],
      after: [...after],
      serial: this.serials++,
      handler: handler as EventHandler<unknown>,
      once,
      active: true,
      end,
    }
    node.add(subscription)
    this.constrainedCount += weight
    this.nodeFor.clear()
    const untie = entity === undefined ? undefined : this.world.registry.tie(entity, end)
    const endsOfSignal = signal && this.endsOf(signal).add(end)

    try {
      // Only a subscription that takes part in constraints can close a cycle.
      if (this.constrainedCount > 0 && (weight > 0 || options.name !== undefined)) node.checkOrders()
    } catch (error) {
      end()
      throw error
    }
    if (signal?.aborted) end()
    return end
  }

  /** Calls subscribers in order until one returns `true`, and tells whether one did. */
  dispatch<Name extends EventName>(name: Name, ...payload: PayloadArgument<Name>): boolean
  dispatch(name: string, payload?: unknown): boolean {
    return this.send(name, payload, true)
  }

  /** Calls all subscribers, whatever they return. */
  notify<Name extends EventName>(name: Name, ...payload: PayloadArgument<Name>): void
  notify(name: string, payload?: unknown): void {
    this.send(name, payload, false)
  }

  /** Dispatches in the next frame, after input is read and before any fixed step. */
  queue<Name extends EventName>(name: Name, ...payload: PayloadArgument<Name>): void
  queue(name: string, payload?: unknown): void {
    this.find(name)
    if (this.queued.length >= 2 * MOST_QUEUED) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `Cannot queue ${show(name)}: ${MOST_QUEUED} events are waiting. Step the app.`,
      )
    }
    this.queued.push(name, payload)
  }

  /** @internal The number of events that are queued. */
  get queuedCount(): number {
    return this.queued.length / 2
  }

  /** @internal Dispatches the oldest `count` of the queued events. */
  deliver(count: number): void {
    if (count === 0) return
    const { queued } = this
    for (let index = 0; index < count * 2; index += 2) this.send(queued[index] as string, queued[index + 1], true)
    queued.copyWithin(0, count * 2)
    queued.length -= count * 2
  }

  private send(name: string, payload: unknown, stoppable: boolean): boolean {
    const { order } = this.find(name)
    if (this.depth === DEEPEST_NESTING) {
      throw new ColonnadeError(
        'LIMIT_EXCEEDED',
        `${show(name)} was sent from within ${DEEPEST_NESTING} other events. Break the chain with events.queue.`,
      )
    }
    this.depth++
    this.failures.hold()
    let handled = false
    for (let index = 0; index < order.length && !handled; index++) {
      handled = this.call(order[index], name, payload) === true && stoppable
    }
    this.depth--
    this.failures.release()
    this.failures.raise()
    return handled
  }

  private call(subscription: Subscription, name: string, payload: unknown): unknown {
    if (!subscription.active) return
    const { handler } = subscription
    if (subscription.once) subscription.end()
    try {
      return handler(payload, name)
    } catch (cause) {
      subscription.end()
      const message = `The handler ${show(subscription.name)} of ${show(name)} threw and is unsubscribed: ${messageOf(cause)}`
      this.failures.add(new ColonnadeError('HANDLER_FAILED', message, { cause }))
    }
  }

  /** One listener serves a whole signal: Node warns of a leak at the eleventh. */
  private endsOf(signal: AbortSignal): Set<() => void> {
    const known = this.endsOnAbort.get(signal)
    if (known) return known
    const ends = new Set<() => void>()
    this.endsOnAbort.set(signal, ends)
    signal.addEventListener('abort', () => {
      for (const end of ends) end()
    })
    return ends
  }

  /** @internal */
  find(name: string): EventNode {
    let node = this.nodeFor.get(name)
    if (node) return node
    node = this.root
    for (const segment of checkEventName(name).split('.')) {
      const child: EventNode | undefined = node.children.get(segment)
      if (!child) break
      node = child
    }
    // Names with ids in them would otherwise pile up for ever.
    if (this.nodeFor.size === MOST_REMEMBERED_NAMES) this.nodeFor.clear()
    this.nodeFor.set(name, node)
    return node
  }

  private grow(name: string): EventNode {
    const segments = name === '' ? [] : name.split('.')
    return segments.reduce((node, segment) => node.children.get(segment) ?? new EventNode(node, segment), this.root)
  }

  private checkSubscription(name: string, handler: unknown, options: SubscribeOptions): void {
    if (name !== '') checkEventName(name)
    const label = `The subscription to ${show(name)}`
    if (typeof handler !== 'function') throw new ColonnadeError('INVALID_ARGUMENT', `${label} needs a function.`)
    checkOptions(label, options, ['name', 'before', 'after', 'entity', 'signal', 'once'])
    if (options.name !== undefined) checkName(label, options.name)
    checkNames(`${label}: "before"`, options.before)
    checkNames(`${label}: "after"`, options.after)
    if (options.entity !== undefined) this.world.registry.entities.checkAlive(options.entity, 'tie a subscription to')
    if (options.signal !== undefined && !(options.signal instanceof AbortSignal)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `${label}: "signal" must be an AbortSignal.`)
    }
  }
}

export function checkEventName(name: unknown): string {
  if (typeof name === 'string' && NAME.test(name)) return name
  throw new ColonnadeError(
    'INVALID_ARGUMENT',
    `${show(name)} is no event name. Use up to 32 words joined by dots, such as "enemy.hit". ` +
      'There are no wildcards: "enemy" hears all below it, and "" hears everything.',
  )
}
