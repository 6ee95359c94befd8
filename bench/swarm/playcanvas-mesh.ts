import * as pc from 'playcanvas'
import type { Entry } from '../contender.ts'
import { createStage } from './playcanvas-stage.ts'
import { createSwarm, motionAt, splitByKind } from './scene.ts'

/** A mesh instance for each thing, each culled. Bare nodes, which are lighter than entities, and in order of kind. */
export const entry: Entry = async (_, size) => {
  const groups = splitByKind(createSwarm(size))
  return () => {
    const { kinds, layer, gl, draw } = createStage()
    const instancesOf = kinds.map(({ mesh, material }, kind) =>
      Array.from({ length: groups[kind].length / 6 }, () => new pc.MeshInstance(mesh, material, new pc.GraphNode())),
    )
    const all = instancesOf.flat()
    layer.addMeshInstances(all, true)
    return {
      gl,
      run(frame) {
        const { swing, sine, cosine, yaw } = motionAt(frame)
        instancesOf.forEach((instances, kind) => {
          const things = groups[kind]
          for (let index = 0, at = 0; index < instances.length; index++, at += 6) {
            const { node } = instances[index]
            const x = things[at + 3]
            const y = things[at + 4]
            const z = things[at + 5]
            node.setLocalPosition(things[at] + x * swing, things[at + 1] + y * swing, things[at + 2] + z * swing)
            node.setLocalRotation(x * sine, y * sine, z * sine, cosine)
            instances[index].visibleThisFrame = false
          }
        })
        draw(yaw)
      },
      outcome: () => ({ things: all.length, visible: all.filter((instance) => instance.visibleThisFrame).length }),
    }
  }
}
