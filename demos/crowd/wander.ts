import { Animator, defineComponent, type Entity, type Random, type System, Transform } from 'colonnade'
import { PACE, speedAt } from '../shared/animal/pace.ts'
import { heightAt } from './land.ts'

export const Wanderer = /* @__PURE__ */ defineComponent('Wanderer', {
  /** The x and z that it keeps near. */
  home: 'vec2',
  /** About +Y, from -Z. */
  heading: 'f32',
  /** The radians by which it likes to turn in each metre. */
  curve: 'f32',
  /** What `Animator.blend` is on its way to. */
  pace: 'f32',
  /** The seconds until it changes its mind. */
  patience: 'f32',
})

const PACE_PER_SECOND = 1.4
/** In metres, like the next. */
const ROAMING = 9
const CELL = 2
/** The grid repeats, so it needs no edges. A power of two. */
const CELLS = 128

const cellAt = (x: number, z: number) =>
  (Math.floor(x / CELL) & (CELLS - 1)) * CELLS + (Math.floor(z / CELL) & (CELLS - 1))

/** The same angle, from -π to π. */
export const wrapped = (angle: number) => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI))

export function choosePace(random: Random): number {
  const roll = random.next()
  if (roll < 0.34) return PACE.graze
  if (roll < 0.54) return PACE.stand
  return roll < 0.88 ? PACE.walk : PACE.run
}

/** Changes each deer's pace now and then, and moves it just as fast as its legs are going. */
export function wander(random: Random, viewer: Entity): System {
  const taken = new Uint8Array(CELLS * CELLS)
  return {
    name: 'wander',
    run({ world, time }) {
      const { position, rotation, scale } = world.store(Transform)
      const { blend, speed } = world.store(Animator)
      const { home, heading, curve, pace, patience } = world.store(Wanderer)
      const herd = world.query(Wanderer)

      taken.fill(0)
      taken[cellAt(position.x[viewer], position.z[viewer])] = 1
      for (let index = 0; index < herd.length; index++)
        taken[cellAt(position.x[herd[index]], position.z[herd[index]])] = 1

      for (let index = 0; index < herd.length; index++) {
        const deer = herd[index]
        patience[deer] -= time.delta
        if (patience[deer] < 0) {
          pace[deer] = choosePace(random)
          patience[deer] = random.range(5, 12) * (pace[deer] === PACE.run ? 0.5 : 1)
          curve[deer] = random.range(-0.12, 0.12)
        }
        const most = PACE_PER_SECOND * time.delta
        blend[deer] += Math.min(Math.max(pace[deer] - blend[deer], -most), most)

        const metres = speedAt(blend[deer]) * speed[deer] * scale.x[deer] * time.delta
        const forwardX = -Math.sin(heading[deer])
        const forwardZ = -Math.cos(heading[deer])
        position.x[deer] += forwardX * metres
        position.z[deer] += forwardZ * metres
        const x = position.x[deer]
        const z = position.z[deer]
        position.y[deer] = heightAt(x, z)

        const awayX = x - home.x[deer]
        const awayZ = z - home.y[deer]
        const ahead = cellAt(x + forwardX * CELL, z + forwardZ * CELL)
        let turn = curve[deer]
        if (taken[ahead] && ahead !== cellAt(x, z)) turn = turn < 0 ? -0.5 : 0.5
        else if (awayX * awayX + awayZ * awayZ > ROAMING ** 2)
          turn = 0.08 * wrapped(Math.atan2(awayX, awayZ) - heading[deer])
        heading[deer] += turn * metres

        // The heading, and then a pitch that keeps all four feet on a slope.
        const halfPitch = Math.atan(heightAt(x + forwardX, z + forwardZ) - position.y[deer]) / 2
        const sin = Math.sin(heading[deer] / 2)
        const cos = Math.cos(heading[deer] / 2)
        rotation.x[deer] = cos * Math.sin(halfPitch)
        rotation.y[deer] = sin * Math.cos(halfPitch)
        rotation.z[deer] = -sin * Math.sin(halfPitch)
        rotation.w[deer] = cos * Math.cos(halfPitch)
      }
    },
  }
}
