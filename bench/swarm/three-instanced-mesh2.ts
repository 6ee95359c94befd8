import { InstancedMesh2 } from '@three.ez/instanced-mesh'
import type { Entry } from '../contender.ts'
import { createSwarm, motionAt, splitByKind } from './scene.ts'
import { createStage } from './three-stage.ts'

/** Culls each instance, without the BVH, which its manual advises against for things that all move. */
export const entry: Entry = async (_, size) => {
  const groups = splitByKind(createSwarm(size))
  return () => {
    const { renderer, scene, kinds, gl, drawn, draw } = createStage()
    const meshes = kinds.map(({ geometry, material }, kind) => {
      const capacity = groups[kind].length / 6
      const mesh = new InstancedMesh2(geometry, material, { capacity, renderer })
      mesh.addInstances(capacity)
      mesh.matricesTexture.partialUpdate = false
      // A tetrahedron's box is centred on it, so this is the sphere that the other sides use.
      geometry.computeBoundingSphere()
      scene.add(mesh)
      return mesh
    })
    return {
      gl,
      run(frame) {
        const { swing, sine, cosine, yaw } = motionAt(frame)
        meshes.forEach((mesh, kind) => {
          const things = groups[kind]
          mesh.updateInstances(({ position, quaternion }, index) => {
            const at = index * 6
            const x = things[at + 3]
            const y = things[at + 4]
            const z = things[at + 5]
            position.set(things[at] + x * swing, things[at + 1] + y * swing, things[at + 2] + z * swing)
            quaternion.set(x * sine, y * sine, z * sine, cosine)
          })
        })
        draw(yaw)
      },
      outcome: () => ({ things: meshes.reduce((sum, mesh) => sum + mesh.instancesCount, 0), visible: drawn() }),
    }
  }
}
