import {
  Camera,
  countByLevel,
  createApp,
  Light,
  Mesh,
  Static,
  standardMaterial,
  Transform,
  withLevels,
} from 'colonnade'
import { createCanvas, type Entry } from '../contender.ts'
import { CAMERA, cameraZAt, createShapes, DISTANCES, EYE_HEIGHT, placeOf } from './scene.ts'

export const entry: Entry = async (_, size) => {
  const [finest, ...simpler] = await createShapes()
  return () => {
    const canvas = createCanvas()
    const { fov, near, far, yaw } = CAMERA
    const pixelsAt = (distance: number) => (finest.bounds.radius * canvas.height) / (distance * Math.tan(fov / 2))
    const levels = simpler.map((geometry, level) => ({ geometry, below: pixelsAt(DISTANCES[level]) }))
    const geometry = withLevels(finest, levels)

    const app = createApp({ canvas, capacity: size + 2 })
    const { world } = app
    const camera = world.spawn(
      Transform({ position: [0, EYE_HEIGHT, 0], rotation: [0, Math.sin(yaw / 2), 0, Math.cos(yaw / 2)] }),
      Camera({ fov, near, far }),
    )
    world.spawn(Light({ type: 'directional' }))
    const mesh = Mesh({ geometry, material: standardMaterial() })
    for (let index = 0; index < size; index++) world.spawn(Transform({ position: placeOf(index) }), mesh, Static)
    const { position } = world.store(Transform)
    return {
      gl: app.renderer?.gl,
      run(frame) {
        position.z[camera] = cameraZAt(frame)
        app.step(1 / 60)
      },
      outcome: () => ({
        columns: world.count(Mesh),
        visible: app.stats.visible,
        triangles: app.stats.triangles,
        ...Object.fromEntries(countByLevel(app, geometry).map((count, level) => [`level ${level}`, count])),
      }),
    }
  }
}
