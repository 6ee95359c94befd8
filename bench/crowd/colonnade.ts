import { Animator, animationPlugin, Camera, createApp, createModel, Light, Transform } from 'colonnade'
import { mat4 } from 'gl-matrix'
import { createCanvas, type Entry } from '../contender.ts'
import { CAMERA, CLIP, createCrowd, deerData, STEP, WITNESS } from './scene.ts'

export const entry: Entry = async (_, size) => {
  const crowd = createCrowd(size)
  const model = createModel(deerData())
  return () => {
    const app = createApp({ canvas: createCanvas() }).use(animationPlugin)
    const { world } = app
    const animation = app.service(animationPlugin)
    world.spawn(
      Transform({ position: CAMERA.position }),
      Camera({ fov: CAMERA.fov, near: CAMERA.near, far: CAMERA.far }),
    )
    world.spawn(Light({ type: 'directional' }))
    const characters = crowd.map(({ position, time }) =>
      world.spawn(model, Transform({ position }), Animator({ clip: CLIP, time })),
    )
    let latest = -1
    return {
      gl: app.renderer?.gl,
      run(frame) {
        app.step((frame - latest) * STEP)
        latest = frame
      },
      outcome() {
        const heights = characters.map(
          (entity, index) => animation.jointMatrix(entity, WITNESS, mat4.create())[13] - crowd[index].position[1],
        )
        return {
          posed: animation.posed,
          triangles: app.stats.triangles,
          heights: Number(heights.reduce((a, b) => a + b).toFixed(2)),
        }
      },
    }
  }
}
