import * as THREE from 'three'
import type { Entry } from '../contender.ts'
import { createSwarm, motionAt, splitByKind, writeMatrices } from './scene.ts'
import { createStage } from './three-stage.ts'

/** Instance buffers written by hand. It cannot cull, so the GPU gets everything. */
export const entry: Entry = async (_, size) => {
  const groups = splitByKind(createSwarm(size))
  return () => {
    const { scene, kinds, gl, drawn, draw } = createStage()
    const buffers = kinds.map(({ geometry, material }, kind) => {
      const mesh = new THREE.InstancedMesh(geometry, material, groups[kind].length / 6)
      mesh.frustumCulled = false
      scene.add(mesh)
      return mesh.instanceMatrix.setUsage(THREE.DynamicDrawUsage)
    })
    return {
      gl,
      run(frame) {
        buffers.forEach((buffer, kind) => {
          writeMatrices(groups[kind], frame, buffer.array as Float32Array)
          buffer.needsUpdate = true
        })
        draw(motionAt(frame).yaw)
      },
      outcome: () => ({ things: drawn() }),
    }
  }
}
