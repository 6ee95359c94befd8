import type { CorePlugin } from '../../ecs/runtime.ts'
import { Input } from './input.ts'

/** Offers `Input`, and applies its queued events at the start of each frame. */
export const inputPlugin: CorePlugin<Input> = {
  name: 'input',
  start(app) {
    const input = new Input(app.time)
    app.addSystem({ name: 'input', phase: 'input', run: () => input.update() })
    return input
  },
}
