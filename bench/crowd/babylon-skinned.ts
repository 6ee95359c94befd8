import type { Entry } from '../contender.ts'
import { createStage } from './babylon-stage.ts'
import { createCrowd, STEP } from './scene.ts'

/** A mesh and a skeleton for each character, which share geometry, material and keys. Nothing is culled. */
export const entry: Entry = async (_, size) => {
  const { scene, mesh, gl, createRig, ready, draw } = createStage()
  const characters = createCrowd(size).map(({ position, time }) => {
    const rig = createRig()
    const deer = mesh.clone()
    deer.skeleton = rig.skeleton
    deer.position.fromArray(position)
    deer.freezeWorldMatrix()
    return { rig, time }
  })
  mesh.setEnabled(false)
  await ready()
  return () => ({
    gl,
    run(frame) {
      for (const { rig, time } of characters) rig.seek(time + (frame + 1) * STEP)
      draw()
    },
    outcome: () => ({
      posed: scene.getActiveMeshes().length,
      triangles: scene.getActiveIndices() / 3,
      heights: Number(characters.reduce((sum, { rig }) => sum + rig.witnessHeight(), 0).toFixed(2)),
    }),
  })
}
