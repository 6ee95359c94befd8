import type { CorePlugin } from '../../ecs/runtime.ts'
import { defineStep } from '../sequence/step-definition.ts'
import { Transform } from '../transform/components.ts'
import { Listener, SoundSource } from './components.ts'
import { soundStep } from './sound-step.ts'
import { Sounds } from './sounds.ts'

/** Offers `Sounds`, plays each `SoundSource`, and teaches sequences the `sound` step. */
export const soundsPlugin: CorePlugin<Sounds> = {
  name: 'sounds',
  start(app) {
    app.world.register(SoundSource, Listener)
    const sounds = new Sounds(app)
    defineStep(app.world, 'sound', soundStep(sounds))
    // Time passes before the game's systems run, so that what they start does not get this frame's time as well.
    app.addSystem({ name: 'sound-clock', phase: 'input', run: () => sounds.beginFrame() })
    app.addSystem({
      name: 'sound',
      phase: 'postUpdate',
      reads: [Transform, Listener],
      writes: [SoundSource],
      run: ({ removed }) => sounds.endFrame(removed(SoundSource)),
    })
    return sounds
  },
  stop: (sounds) => sounds.dispose(),
}
