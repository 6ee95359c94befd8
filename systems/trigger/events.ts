import type { Entity } from '../../ecs/schema.ts'

/** The payload of `trigger.enter`. Both are alive as it is sent. */
export interface TriggerEvent {
  readonly trigger: Entity
  readonly visitor: Entity
}

/**
 * What has become of one side of a visit. If `'removed'`, it is alive but lost its component. If `'despawned'`, its id
 * may be another entity's by now.
 */
export type TriggerStatus = 'present' | 'removed' | 'despawned'

/** The payload of `trigger.leave`. If both are `'present'`, they have just ceased to touch or to share a layer. */
export interface TriggerLeaveEvent extends TriggerEvent {
  readonly triggerStatus: TriggerStatus
  readonly visitorStatus: TriggerStatus
}

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents {
    'trigger.enter': TriggerEvent
    'trigger.leave': TriggerLeaveEvent
  }
}
