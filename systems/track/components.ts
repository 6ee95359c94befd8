import { defineComponent } from '../../ecs/component.ts'
import { handle } from '../../ecs/schema.ts'
import { Transform } from '../transform/components.ts'
import { compileTrack } from './compile.ts'
import type { TrackData } from './data.ts'

/** Moves an entity along a track, relative to its parent. It needs `trackPlugin`. */
export const Track = /* @__PURE__ */ defineComponent(
  'Track',
  {
    /** Read once, when first given: to change a track, give another object. Any number of entities can share one. */
    data: /* @__PURE__ */ handle('a track', isTrack),
    /** Seconds along the track. Write it to seek. */
    time: 'f64',
    /** Seconds of the track for each of the game; negative to go backwards. */
    speed: 'f32',
    /** Stops `time`. The entity is still placed, so it can be scrubbed, and keeps up with its targets. */
    paused: 'bool',
  },
  { requires: [Transform], defaults: { speed: 1 } },
)

/** It throws where it might say no, since the compiler's error tells where in the data the fault is. */
function isTrack(value: unknown): value is TrackData {
  compileTrack(value)
  return true
}
