import type { Step } from 'colonnade'
import { Hazard } from '../game/components.ts'
import { at, type Chapter, emit, every, swarm, untilNo } from './steps.ts'

export const ribbon = (motes: number, speed: number, size: number) =>
  swarm({ shape: 'ribbon', motes, speed, size, seconds: 3.4 })
const halo = (motes: number, size: number, escort: number) =>
  swarm({ shape: 'halo', motes, speed: 8, size, seconds: 0.2, escort })
const manta = (motes: number, size: number) => swarm({ shape: 'manta', motes, speed: 8.5, size, seconds: 0.3 })
const breaker = (motes: number, size: number) => swarm({ shape: 'breaker', motes, speed: 8.5, size, seconds: 0.3 })
const meteor = (speed: number) => emit('attack.meteor', { speed })
const gunner = (barrels: number) => emit('attack.gunner', { barrels })

/** Its attacks are over by `seconds`, and it ends once the sky is clear. */
function wave(title: string, hint: string, tension: number, seconds: number, attacks: Step[]): Chapter {
  return {
    name: title,
    tension,
    sequence: [emit('chapter.start', { title, hint }), ...attacks, at(seconds, untilNo(Hazard))],
  }
}

/** Each brings one new shape, and more motes than the last. */
export const WAVES = [
  wave('Outriders', 'Hold fire, and touch nothing hot', 0.3, 20, [
    at(0, every(3.8, ribbon(480, 9, 1.7), 5)),
    at(7, every(3, meteor(11), 4)),
  ]),
  wave('Halos', 'Gunners may leave a green cell: it mends a shield', 0.45, 21, [
    at(0, every(3.2, halo(900, 8, 1), 6)),
    at(5, every(6, ribbon(500, 11, 1.8), 3)),
    at(8, every(3, meteor(14), 4)),
  ]),
  wave('Mantas', 'Kills charge the nova', 0.55, 22, [
    at(0, every(3.6, manta(2000, 17), 6)),
    at(3, every(4.5, gunner(3), 4)),
  ]),
  wave('Breakers', 'Find the gap, or cut one', 0.7, 22, [
    at(0, every(2.9, breaker(3200, 8), 8)),
    at(4, every(2, meteor(16), 9)),
  ]),
  wave('The Narrows', 'Keep to the lane', 0.85, 19, [
    at(0.5, swarm({ shape: 'narrows', motes: 35_000, speed: 7, size: 6.5, seconds: 18 })),
    at(5, every(3, gunner(3), 5)),
  ]),
  wave('Maelstrom', 'Slip through the breaks, or make your own', 0.9, 19, [
    at(1, swarm({ shape: 'galaxy', motes: 44_000, speed: 3.8, size: 2.4, seconds: 17, place: [0, 0.3] })),
    at(6, every(4, gunner(5), 3)),
    at(9, every(2.5, meteor(15), 5)),
  ]),
]
