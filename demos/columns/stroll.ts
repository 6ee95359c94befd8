import { type Entity, lookAt, type System, Transform, type Vec3 } from 'colonnade'

const EYE_HEIGHT = 1.7
/** Half the length and width of the round, in metres. It keeps to the avenue. */
const REACH = { along: 150, across: 10 }
/** In radians of the round: about two metres a second at the most. */
const PACE = 2 / REACH.along
const START = 0.84

/** Walks `camera` up and down the avenue while `walking` is checked, which any key, button or touch undoes. */
export function stroll(camera: Entity, walking: HTMLInputElement, isTakenOver: () => boolean): System {
  const target: Vec3 = [0, 0, 0]
  let phase = START
  return {
    name: 'stroll',
    writes: [Transform],
    run({ world, time }) {
      const { position } = world.store(Transform)
      if (walking.checked && isTakenOver()) walking.checked = false
      position.y[camera] = Math.max(position.y[camera], EYE_HEIGHT)
      if (!walking.checked) return

      phase += PACE * time.delta
      position.x[camera] = -REACH.across * Math.sin(phase)
      position.y[camera] = EYE_HEIGHT
      position.z[camera] = REACH.along * Math.cos(phase)
      const heading = Math.atan2(-REACH.across * Math.cos(phase), -REACH.along * Math.sin(phase))
      const gaze = heading + 0.3 * Math.sin((phase - START) * 14) - 0.05
      target[0] = position.x[camera] + Math.sin(gaze)
      target[1] = EYE_HEIGHT + 0.17
      target[2] = position.z[camera] + Math.cos(gaze)
      lookAt(world, camera, target)
    },
  }
}
