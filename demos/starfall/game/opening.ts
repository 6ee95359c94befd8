import { defineSystem, inputPlugin, type Sequence, type Step, Transform } from 'colonnade'
import { isPlaying } from '../../shared/shell/round.ts'
import { Game } from './state.ts'

const ship = { do: 'tween', target: { param: 'ship' }, component: Transform } as const

/** The ship sweeps past the camera, dives away towards the rings, and drops back into its place at `home`. */
export const OPENING: Sequence = [
  { at: 0, ...ship, field: 'position.x', to: 15, duration: 3, easing: 'sine-in-out' },
  { ...ship, field: 'position.y', to: 5, duration: 3, easing: 'sine-out' },
  { ...ship, field: 'position.z', to: -10, duration: 3, easing: 'cubic-in' },
  { ...ship, field: 'rotation', from: [-0.1, 0.2, -0.2, 0.95], to: [-0.2, 0.3, -0.5, 0.8], duration: 2.4 },
  caption(0.3, 'The swarm has found the rings.'),

  { at: 2.4, ...ship, field: 'rotation', to: [0, 0, 0, 1], duration: 2.2, easing: 'sine-in-out' },
  caption(2.8, 'One ship stands in its way.'),
  { at: 3, ...ship, field: 'position', to: [0, { param: 'home' }, 0], duration: 2, easing: 'sine-in-out' },

  { at: 5.2, do: 'emit', event: 'game.play' },
]

/** Before the orders, or the press that starts a game would skip its opening too. */
export const skipOpening = defineSystem({
  name: 'skip-opening',
  before: ['obey-orders'],
  runIf: isPlaying,
  run({ world, events, service }) {
    if (world.resource(Game).inOpening && service(inputPlugin).justPressed('skip')) events.notify('game.play')
  },
})

function caption(at: number, text: string): Step {
  return { at, do: 'emit', event: 'opening.caption', payload: { text } }
}
