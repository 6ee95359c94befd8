import { type Step, Transform } from 'colonnade'
import { Pod } from '../game/components.ts'
import { QUEEN_PHASES } from './queen.ts'
import { at, type Chapter, emit, every, swarm, untilNo } from './steps.ts'
import { WAVES } from './waves.ts'

/** Lane by lane and with polynomial easings, since `sine` and a whole rotation would bring in Math.sin. */
function fly(field: string, to: number | { param: string }, duration: number): Step {
  return { do: 'tween', target: { param: 'ship' }, component: Transform, field, to, duration, easing: 'quad-in-out' }
}

const caption = (text: string) => emit('caption', { text })

/** The ship sweeps past the camera, dives away towards the rings, and drops back into its place at `home`. */
const OPENING: Chapter = {
  name: 'Opening',
  tension: 0.1,
  sequence: [
    ...[fly('position.x', 15, 3), fly('position.y', 5, 2.6), fly('position.z', -4, 3.4)],
    ...[fly('rotation.z', -0.6, 1.6), fly('rotation.y', 0.4, 1.6)],
    at(0.3, caption('The swarm has found the rings.')),
    at(2.4, fly('rotation.z', 0, 2.2)),
    fly('rotation.y', 0, 2.2),
    at(2.8, caption('One ship stands in its way.')),
    at(3, fly('position.x', 0, 2)),
    ...[fly('position.y', { param: 'home' }, 2), fly('position.z', 0, 2)],
    at(5.2, emit('ship.launch')),
  ],
}

const refit = ({ name }: Chapter): Chapter => ({
  name: `After ${name}`,
  tension: 0.15,
  sequence: [emit('upgrade.offer'), untilNo(Pod)],
})

/** The Queen comes apart, and the ship makes for home. */
const FINALE: Chapter = {
  name: 'Finale',
  tension: 0,
  sequence: [
    every(0.16, emit('queen.burst'), 16),
    at(2.8, emit('queen.die')),
    at(3.6, caption('The rings are quiet again.')),
    ...[fly('position.x', 0, 1.5), fly('position.y', { param: 'home' }, 1.5), fly('rotation.y', 0, 1)],
    at(5.2, fly('position.y', 110, 2.4)),
  ],
}

/** A game from start to end: about five minutes. */
export const CAMPAIGN = [OPENING, ...WAVES.flatMap((wave) => [wave, refit(wave)]), ...QUEEN_PHASES, FINALE]

/** Time to watch the ship burn. */
export const DEFEAT: Chapter = { name: 'Defeat', tension: 0, sequence: [at(1.5, emit('campaign.fail'))] }

export const VICTORY: Chapter = { name: 'Victory', tension: 0, sequence: [every(0.25, emit('firework'))] }

/** Behind the title, the swarm turns for show. */
export const TITLE: Chapter = {
  name: 'Title',
  tension: 0,
  sequence: [
    every(
      1200,
      swarm({
        shape: 'galaxy',
        motes: 900_000,
        speed: 3.2,
        size: 1.6,
        seconds: 1200,
        place: [0.45, -0.25],
        headStart: 9,
      }),
    ),
  ],
}
