import * as pc from 'playcanvas'
import type { Entry } from '../contender.ts'
import { createStage } from './playcanvas-stage.ts'
import { createSwarm, motionAt, splitByKind, writeMatrices } from './scene.ts'

/** Hardware instancing, with the matrices written by hand. Instances cannot be culled, so the GPU gets everything. */
export const entry: Entry = async (_, size) => {
  const groups = splitByKind(createSwarm(size))
  return () => {
    const { app, kinds, layer, gl, draw } = createStage()
    const device = app.graphicsDevice
    const format = pc.VertexFormat.getDefaultInstancingFormat(device)
    const batches = kinds.map(({ mesh, material }, kind) => {
      const buffer = new pc.VertexBuffer(device, format, groups[kind].length / 6, { usage: pc.BUFFER_DYNAMIC })
      const instance = new pc.MeshInstance(mesh, material, new pc.GraphNode())
      instance.setInstancing(buffer)
      return { instance, buffer, things: groups[kind], matrices: new Float32Array(buffer.lock() as ArrayBuffer) }
    })
    layer.addMeshInstances(batches.map(({ instance }) => instance))
    return {
      gl,
      run(frame) {
        for (const { buffer, things, matrices } of batches) {
          writeMatrices(things, frame, matrices)
          buffer.unlock()
        }
        draw(motionAt(frame).yaw)
      },
      outcome: () => ({
        things: batches.reduce(
          (sum, { instance }) => sum + (instance.visibleThisFrame ? instance.instancingCount : 0),
          0,
        ),
      }),
    }
  }
}
