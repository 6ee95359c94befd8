import type { MixerHost, SoundFailure } from '../../audio/mixer.ts'
import type { StreamEvent, StreamEventType } from '../../audio/stream.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { Stage } from './stage.ts'

export interface SoundEvent extends StreamEvent {
  /** The entity that the stream was started for; `null` if it is shared, has none, or that has gone. */
  readonly entity: Entity | null
}

type StreamPayloads = { [Type in StreamEventType as `sound.${Type}`]: SoundEvent }

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents extends StreamPayloads {
    'sound.fail': SoundFailure
    'sound.unlock': undefined
  }
}

/** Publishes a mixer's news under `sound` in the event tree. */
export function publishSoundEvents(app: Runtime, owners: Stage['owners']): MixerHost {
  return {
    onStreamEvent(type, event) {
      const owner = owners.get(event.stream)
      app.events.notify(`sound.${type}`, { ...event, entity: owner ? app.world.resolve(owner) : null })
    },
    onFailure: (failure) => app.events.notify('sound.fail', failure),
    onUnlock: () => app.events.notify('sound.unlock'),
    report: (error) => app.report(error),
  }
}
