import '@babylonjs/core/Meshes/thinInstanceMesh.js'
import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js'
import { Engine } from '@babylonjs/core/Engines/engine.js'
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js'
import { Material } from '@babylonjs/core/Materials/material.js'
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js'
import { Color3 } from '@babylonjs/core/Maths/math.color.js'
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js'
import { Mesh } from '@babylonjs/core/Meshes/mesh.js'
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js'
import { Scene } from '@babylonjs/core/scene.js'
import { createCanvas, type Entry } from '../contender.ts'
import { CAMERA, colorOf, createSwarm, motionAt, splitByKind, tetrahedron, writeMatrices } from './scene.ts'

/** Thin instances written by hand. They cannot be culled, so the GPU gets everything. */
export const entry: Entry = async (_, size) => {
  const groups = splitByKind(createSwarm(size))
  const canvas = createCanvas()
  const engine = new Engine(canvas, false)
  const scene = new Scene(engine)
  scene.useRightHandedSystem = true
  scene.skipPointerMovePicking = true
  const camera = new FreeCamera('camera', Vector3.Zero(), scene)
  Object.assign(camera, { fov: CAMERA.fov, minZ: CAMERA.near, maxZ: CAMERA.far })
  new DirectionalLight('sun', new Vector3(0, 0, -1), scene)

  const kinds = groups.map((things, kind) => {
    const mesh = new Mesh(`kind ${kind}`, scene)
    const indices = Array.from({ length: 12 }, (_, corner) => corner)
    Object.assign(new VertexData(), tetrahedron(kind), { indices }).applyToMesh(mesh)
    mesh.material = Object.assign(new StandardMaterial('', scene), { diffuseColor: new Color3(...colorOf(kind)) })
    mesh.sideOrientation = Material.CounterClockWiseSideOrientation
    mesh.alwaysSelectAsActiveMesh = mesh.doNotSyncBoundingInfo = true
    mesh.freezeWorldMatrix()
    const matrices = new Float32Array((things.length / 6) * 16)
    mesh.thinInstanceSetBuffer('matrix', matrices, 16, false)
    return { mesh, things, matrices }
  })
  // Babylon.js fetches and compiles its shaders in the background, and draws nothing until it has.
  await scene.whenReadyAsync()
  for (const material of scene.materials) material.freeze()

  return () => ({
    gl: canvas.getContext('webgl2') ?? undefined,
    run(frame) {
      for (const { mesh, things, matrices } of kinds) {
        writeMatrices(things, frame, matrices)
        mesh.thinInstanceBufferUpdated('matrix')
      }
      camera.rotation.y = motionAt(frame).yaw
      engine.beginFrame()
      scene.render()
      engine.endFrame()
    },
    outcome: () => ({ things: scene.getActiveIndices() / 12 }),
  })
}
