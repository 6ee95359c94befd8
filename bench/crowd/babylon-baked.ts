import '@babylonjs/core/Meshes/thinInstanceMesh.js'
import { BakedVertexAnimationManager } from '@babylonjs/core/BakedVertexAnimation/bakedVertexAnimationManager.js'
import { VertexAnimationBaker } from '@babylonjs/core/BakedVertexAnimation/vertexAnimationBaker.js'
import { Matrix } from '@babylonjs/core/Maths/math.vector.js'
import type { Entry } from '../contender.ts'
import { createStage } from './babylon-stage.ts'
import { createCrowd, STEP } from './scene.ts'

/**
 * Thin instances of a clip that is baked into a texture, which is what the manual advises for crowds. The GPU picks each
 * one's frame, so there is nothing to sample, and no blending, no pose between frames and no joint for the game to read.
 */
export const entry: Entry = async (_, size) => {
  const { scene, mesh, duration, gl, createRig, ready, draw } = createStage()
  const rig = createRig()
  mesh.skeleton = rig.skeleton
  const frames = Math.round(duration / STEP)
  const palettes = Array.from({ length: frames }, (_, frame) => {
    rig.seek(frame * STEP)
    rig.skeleton.prepare(true)
    return [...rig.skeleton.getTransformMatrices(mesh)]
  })
  const manager = new BakedVertexAnimationManager(scene)
  manager.texture = new VertexAnimationBaker(scene, mesh).textureFromBakedVertexData(Float32Array.from(palettes.flat()))
  mesh.bakedVertexAnimationManager = manager

  const crowd = createCrowd(size)
  const matrices = crowd.flatMap(({ position }) => [...Matrix.Translation(...position).m])
  const settings = crowd.flatMap(({ time }) => [0, frames - 1, time / STEP, 1 / STEP])
  mesh.thinInstanceSetBuffer('matrix', Float32Array.from(matrices), 16)
  mesh.thinInstanceSetBuffer('bakedVertexAnimationSettingsInstanced', Float32Array.from(settings), 4)
  await ready()
  return () => ({
    gl,
    run(frame) {
      manager.time = (frame + 1) * STEP
      draw()
    },
    outcome: () => ({ triangles: scene.getActiveIndices() / 3 }),
  })
}
