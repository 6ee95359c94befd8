import '@babylonjs/core/Animations/animatable.js'
import { Animation } from '@babylonjs/core/Animations/animation.js'
import { Bone } from '@babylonjs/core/Bones/bone.js'
import { Skeleton } from '@babylonjs/core/Bones/skeleton.js'
import { FreeCamera } from '@babylonjs/core/Cameras/freeCamera.js'
import { Engine } from '@babylonjs/core/Engines/engine.js'
import { DirectionalLight } from '@babylonjs/core/Lights/directionalLight.js'
import { Material } from '@babylonjs/core/Materials/material.js'
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js'
import { Matrix, Quaternion, Vector3 } from '@babylonjs/core/Maths/math.vector.js'
import { Mesh } from '@babylonjs/core/Meshes/mesh.js'
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js'
import { Scene } from '@babylonjs/core/scene.js'
import type { ModelData } from 'colonnade'
import { createCanvas } from '../contender.ts'
import { CAMERA, CLIP, deerData, STEP, WITNESS } from './scene.ts'

/** What the Babylon.js contenders have in common: the scene, one deer's mesh, and a way to make skeletons that play. */
export function createStage() {
  const canvas = createCanvas()
  const engine = new Engine(canvas, false)
  const scene = new Scene(engine)
  scene.useRightHandedSystem = scene.skipPointerMovePicking = scene.skipFrustumClipping = true
  const camera = new FreeCamera('camera', Vector3.FromArray(CAMERA.position), scene)
  Object.assign(camera, { fov: CAMERA.fov, minZ: CAMERA.near, maxZ: CAMERA.far })
  camera.setTarget(Vector3.Zero())
  new DirectionalLight('sun', new Vector3(0, 0, -1), scene)

  const data = deerData()
  const [{ geometry, joints = [], weights = [] }] = data.nodes.flatMap((node) => node.meshes ?? [])
  const { positions, normals, colors, indices } = geometry
  const mesh = new Mesh('deer', scene)
  const skin = { matricesIndices: Float32Array.from(joints), matricesWeights: weights }
  Object.assign(new VertexData(), { positions, normals, colors, indices, ...skin }).applyToMesh(mesh)
  mesh.material = new StandardMaterial('deer', scene)
  mesh.sideOrientation = Material.CounterClockWiseSideOrientation
  mesh.alwaysSelectAsActiveMesh = mesh.doNotSyncBoundingInfo = true

  const [{ duration, channels }] = (data.clips ?? []).filter(({ name }) => name === CLIP)
  const animations = channels.map(({ node, property, times, values }) => {
    const [Type, target, kind] =
      property === 'rotation'
        ? [Quaternion, 'rotationQuaternion', Animation.ANIMATIONTYPE_QUATERNION]
        : [Vector3, property === 'scale' ? 'scaling' : 'position', Animation.ANIMATIONTYPE_VECTOR3]
    const animation = new Animation(target, target, 1 / STEP, kind)
    const width = values.length / times.length
    const keyAt = (time: number, key: number) => ({ frame: time / STEP, value: Type.FromArray(values, key * width) })
    animation.setKeys(Array.from(times, keyAt))
    return { name: data.nodes[node].name, animation }
  })

  return {
    scene,
    mesh,
    duration,
    gl: canvas.getContext('webgl2') ?? undefined,
    createRig() {
      const skeleton = skeletonOf(data, scene)
      const boneNamed = (name = '') => skeleton.bones[skeleton.getBoneIndexByName(name)]
      const players = animations.map(({ name, animation }) =>
        scene.beginDirectAnimation(boneNamed(name), [animation], 0, duration / STEP, true),
      )
      const tracks = players.flatMap((player) => player.getAnimations())
      return {
        skeleton,
        witnessHeight: () => boneNamed(WITNESS).getFinalMatrix().m[13],
        /** The scene's own clock is the wall's, so the clips are set by hand. */
        seek(time: number) {
          for (const track of tracks) track.goToFrame((time % duration) / STEP)
        },
      }
    },
    /** Babylon.js fetches and compiles its shaders in the background, and draws nothing until it has. */
    async ready() {
      scene.animationsEnabled = false
      await scene.whenReadyAsync()
      mesh.material?.freeze()
    },
    draw() {
      engine.beginFrame()
      scene.render()
      engine.endFrame()
    },
  }
}

function skeletonOf({ nodes, skins = [] }: ModelData, scene: Scene): Skeleton {
  const skeleton = new Skeleton('deer', 'deer', scene)
  const bones = new Map<number | undefined, Bone>()
  for (const joint of skins[0].joints) {
    const { name = '', parent, pose } = nodes[joint]
    const rotation = Quaternion.FromArray(pose?.rotation ?? [0, 0, 0, 1])
    const rest = Matrix.Compose(Vector3.One(), rotation, Vector3.FromArray(pose?.position ?? [0, 0, 0]))
    bones.set(joint, new Bone(name, skeleton, bones.get(parent), rest))
  }
  return skeleton
}
