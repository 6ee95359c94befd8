import { InstancedMesh2 } from '@three.ez/instanced-mesh'
import type { Entry } from '../contender.ts'
import { createSwarm, motionAt, splitByKind } from '../swarm/scene.ts'
import { createStage } from '../swarm/three-stage.ts'
import { TURN } from './scene.ts'

/** With its BVH, as its manual advises for things that stand still. */
export const entry: Entry = async (_, size) => {
  const groups = splitByKind(createSwarm(size))
  const { sine, cosine } = TURN
  return () => {
    const { renderer, scene, kinds, gl, drawn, draw } = createStage()
    const meshes = kinds.map(({ geometry, material }, kind) => {
      const things = groups[kind]
      const mesh = new InstancedMesh2(geometry, material, { capacity: things.length / 6, renderer })
      mesh.addInstances(things.length / 6, ({ position, quaternion }, index) => {
        const at = index * 6
        position.fromArray(things, at)
        quaternion.set(things[at + 3] * sine, things[at + 4] * sine, things[at + 5] * sine, cosine)
      })
      mesh.computeBVH({ margin: 0 })
      scene.add(mesh)
      return mesh
    })
    return {
      gl,
      run: (frame) => draw(motionAt(frame).yaw),
      outcome: () => ({ things: meshes.reduce((sum, mesh) => sum + mesh.instancesCount, 0), visible: drawn() }),
    }
  }
}
