import type { CorePlugin } from '../../ecs/runtime.ts'
import { Input } from './input.ts'
import { EVENT_NAMES, type RawInputEvent } from './raw-event.ts'

type InputPayloads = { [Type in RawInputEvent['type'] as `input.${Type}`]: RawInputEvent & { type: Type } }

declare module '../../ecs/event-types.ts' {
  interface BuiltInEvents extends InputPayloads {}
}

/** Offers `Input`, and at the start of each frame applies its queued events and publishes them under `input`. */
export const inputPlugin: CorePlugin<Input> = {
  name: 'input',
  start(app) {
    const input = new Input(app.time)
    const publish = (event: RawInputEvent) => void app.events.dispatch(EVENT_NAMES[event.type], event)
    app.addSystem({ name: 'input', phase: 'input', run: () => input.update(publish) })
    return input
  },
}
