import {
  type App,
  Bloom,
  Camera,
  Cosmetic,
  Light,
  lookRotation,
  type Quat,
  type System,
  Transform,
  type Vec3,
  worldPosition,
} from 'colonnade'
import { Round } from '../../shared/shell/round.ts'
import { turnBetween } from '../game/compass.ts'
import { Thief } from '../game/components.ts'

/** How hard each of these shakes the view, in metres. */
const JOLTS = { 'thief.hurt': 0.12, 'gate.slam': 0.04, 'cave-in': 0.14, 'heist.alarm': 0.06 }

/** The camera: adrift in the hall behind the title, and then the thief's eyes. */
export function followThief({ world, events, view }: App): System {
  // Its faint light keeps the darkest corner readable.
  const glow = Light({ type: 'point', color: '#9fb0e0', intensity: 0.6, range: 6, attenuation: [1, 0, 0.3] })
  world.spawn(Camera({ far: 120, exposure: 1.25 }), Bloom({ strength: 0.35 }), glow, Cosmetic)
  const eye: Vec3 = [0, 0, 0]
  const ahead: Vec3 = [0, 0, 0]
  const turn: Quat = [0, 0, 0, 1]
  let [heading, pitch, shake, fall] = [0, 0, 0, 0]
  for (const [name, jolt] of Object.entries(JOLTS)) {
    events.on(name, () => {
      shake = jolt
    })
  }

  function turnTowards(wantedHeading: number, wantedPitch: number, share: number): void {
    heading += turnBetween(heading, wantedHeading) * share
    pitch += (wantedPitch - pitch) * share
  }

  return {
    name: 'follow-thief',
    run({ time }) {
      const [camera] = world.query(Camera)
      const thief = world.first(Thief)
      const { stage } = world.resource(Round)
      const ease = (rate: number) => 1 - Math.exp(-rate * time.delta)
      if (thief === null) {
        eye[0] = 0.6 * Math.sin(time.elapsed * 0.13)
        eye[1] = 1.6
        eye[2] = 6.8
        turnTowards(eye[0] * 0.08, 0.12, 1)
      } else {
        const own = world.store(Thief)
        fall = stage === 'lost' ? fall + (0.6 - fall) * ease(3) : 0
        worldPosition(world, thief, eye, time.alpha)
        eye[1] += own.eyeHeight[thief] * (1 - fall) + 0.025 * Math.cos(own.stride[thief] * 2 * Math.PI)
        // He who gets away looks up at the moon, and he who is caught at his captor.
        // In play, the easing only hides the fixed step.
        if (stage === 'won') turnTowards(Math.PI + 0.22, 0.1, ease(1.5))
        else if (own.hearts[thief] === 0) turnTowards(own.struckFrom[thief] + 0.5, 0.3, ease(4))
        else turnTowards(own.heading[thief], own.pitch[thief], ease(45))
      }
      shake -= shake * ease(3)
      ahead[0] = -Math.sin(heading) * Math.cos(pitch)
      ahead[1] = Math.sin(pitch)
      ahead[2] = -Math.cos(heading) * Math.cos(pitch)
      lookRotation(turn, ahead)

      const { position, rotation } = world.store(Transform)
      position.x[camera] = eye[0] + shake * Math.sin(time.elapsed * 43)
      position.y[camera] = eye[1] + shake * Math.sin(time.elapsed * 57)
      position.z[camera] = eye[2]
      rotation.x[camera] = turn[0]
      rotation.y[camera] = turn[1]
      rotation.z[camera] = turn[2]
      rotation.w[camera] = turn[3]
      world.store(Camera).fov[camera] = view.width < view.height ? 1.65 : 1.13
    },
  }
}
