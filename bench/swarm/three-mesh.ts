import * as THREE from 'three'
import type { Entry } from '../contender.ts'
import { createSwarm, KINDS, motionAt } from './scene.ts'
import { createStage } from './three-stage.ts'

/** An object for each thing: the easy way. */
export const entry: Entry = async (_, size) => {
  const { home, axis } = createSwarm(size)
  return () => {
    const { scene, kinds, gl, drawn, draw } = createStage()
    const meshes = Array.from(
      { length: size },
      (_, i) => new THREE.Mesh(kinds[i % KINDS].geometry, kinds[i % KINDS].material),
    )
    // Added kind by kind, so that state changes are few without a sort in each frame.
    for (let kind = 0; kind < KINDS; kind++) {
      for (let i = kind; i < size; i += KINDS) scene.add(meshes[i])
    }
    scene.matrixWorldAutoUpdate = false
    const position = new THREE.Vector3()
    const rotation = new THREE.Quaternion()
    const scale = new THREE.Vector3(1, 1, 1)
    for (const mesh of meshes) mesh.matrixAutoUpdate = mesh.matrixWorldAutoUpdate = false
    scene.updateMatrixWorld()
    return {
      gl,
      run(frame) {
        const { swing, sine, cosine, yaw } = motionAt(frame)
        for (let i = 0; i < size; i++) {
          position.set(home.x[i] + axis.x[i] * swing, home.y[i] + axis.y[i] * swing, home.z[i] + axis.z[i] * swing)
          rotation.set(axis.x[i] * sine, axis.y[i] * sine, axis.z[i] * sine, cosine)
          meshes[i].matrixWorld.compose(position, rotation, scale)
        }
        draw(yaw)
      },
      outcome: () => ({ things: meshes.length, visible: drawn() }),
    }
  }
}
