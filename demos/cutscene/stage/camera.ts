import { Camera, defineSystem, lookAt, type System, Transform, type View } from 'colonnade'
import { Billboard, Crane } from './components.ts'

/** The tangents of half the view that the script needs. A tall screen sees more sky and sea, not less temple. */
const HALF_HEIGHT = 0.42
const HALF_WIDTH = 0.4

export function swingCrane(view: View): System {
  return {
    name: 'swing-crane',
    phase: 'postUpdate',
    run({ world }) {
      const { position } = world.store(Transform)
      const { fov } = world.store(Camera)
      const { focus, distance, azimuth, elevation } = world.store(Crane)
      for (const e of world.query(Camera, Crane)) {
        const reach = distance[e] * Math.cos(elevation[e])
        position.x[e] = focus.x[e] + reach * Math.sin(azimuth[e])
        position.y[e] = focus.y[e] + distance[e] * Math.sin(elevation[e])
        position.z[e] = focus.z[e] + reach * Math.cos(azimuth[e])
        lookAt(world, e, [focus.x[e], focus.y[e], focus.z[e]])
        fov[e] = 2 * Math.atan(Math.max(HALF_HEIGHT, (HALF_WIDTH * view.height) / view.width))
      }
    },
  }
}

export const turnBillboards = defineSystem({
  name: 'turn-billboards',
  phase: 'postUpdate',
  after: ['swing-crane'],
  run({ world }) {
    const camera = world.first(Camera)
    if (camera === null) return
    const { x, y, z, w } = world.store(Transform).rotation
    for (const e of world.query(Billboard)) {
      x[e] = x[camera]
      y[e] = y[camera]
      z[e] = z[camera]
      w[e] = w[camera]
    }
  },
})
