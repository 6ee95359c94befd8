import { Name } from '../../ecs/name.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { Transform } from '../transform/components.ts'
import { Track } from './components.ts'
import { TrackPlayer } from './player.ts'

/** Moves entities that have a `Track`. */
export const trackPlugin: CorePlugin = {
  name: 'tracks',
  requires: ['transform'],
  start(app) {
    const player = new TrackPlayer(app.world, app.log)
    app.addSystem({
      name: 'tracks',
      phase: 'postUpdate',
      sets: ['posing'],
      reads: [Name],
      writes: [Track, Transform],
      run: ({ time }) => player.update(time),
      teardown: () => player.dispose(),
    })
  },
}
