import type { ModelData } from 'colonnade'
import * as THREE from 'three'
import { createCanvas, type Entry } from '../contender.ts'
import { CAMERA, CLIP, createCrowd, deerData, STEP, WITNESS } from './scene.ts'

/** A SkinnedMesh and a mixer for each character, which share geometry, material and clip. Nothing is culled or sorted. */
export const entry: Entry = async (_, size) => {
  const crowd = createCrowd(size)
  const data = deerData()
  return () => {
    const renderer = new THREE.WebGLRenderer({ canvas: createCanvas() })
    renderer.sortObjects = false
    const camera = new THREE.PerspectiveCamera(
      THREE.MathUtils.radToDeg(CAMERA.fov),
      CAMERA.aspect,
      CAMERA.near,
      CAMERA.far,
    )
    camera.position.fromArray(CAMERA.position)
    const scene = new THREE.Scene().add(new THREE.DirectionalLight(), new THREE.AmbientLight())
    scene.matrixAutoUpdate = false
    const [geometry, clip] = [geometryOf(data), clipOf(data)]
    const material = new THREE.MeshStandardMaterial({ vertexColors: true })
    const characters = crowd.map(({ position, time }) => {
      const mesh = rig(data, new THREE.SkinnedMesh(geometry, material))
      mesh.position.fromArray(position)
      mesh.updateMatrix()
      mesh.frustumCulled = mesh.matrixAutoUpdate = false
      scene.add(mesh)
      const mixer = new THREE.AnimationMixer(mesh)
      mixer.clipAction(clip).play().time = time
      return { mesh, mixer }
    })
    let latest = -1
    return {
      gl: renderer.getContext() as WebGL2RenderingContext,
      run(frame) {
        for (const { mixer } of characters) mixer.update((frame - latest) * STEP)
        latest = frame
        renderer.render(scene, camera)
      },
      outcome() {
        const heights = characters.map(
          ({ mesh }) => (mesh.getObjectByName(WITNESS)?.matrixWorld.elements[13] ?? 0) - mesh.position.y,
        )
        const { calls, triangles } = renderer.info.render
        return { posed: calls, triangles, heights: Number(heights.reduce((a, b) => a + b).toFixed(2)) }
      },
    }
  }
}

function geometryOf({ nodes }: ModelData): THREE.BufferGeometry {
  const [{ geometry, joints = [], weights = [] }] = nodes.flatMap((node) => node.meshes ?? [])
  return new THREE.BufferGeometry()
    .setIndex(new THREE.BufferAttribute(geometry.indices, 1))
    .setAttribute('position', new THREE.Float32BufferAttribute(geometry.positions, 3))
    .setAttribute('normal', new THREE.Float32BufferAttribute(geometry.normals ?? [], 3))
    .setAttribute('color', new THREE.Float32BufferAttribute(geometry.colors ?? [], 4))
    .setAttribute('skinIndex', new THREE.Uint16BufferAttribute(joints, 4))
    .setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4))
}

function clipOf({ nodes, clips = [] }: ModelData): THREE.AnimationClip {
  const [{ duration, channels }] = clips.filter(({ name }) => name === CLIP)
  const tracks = channels.map(({ node, property, times, values }) =>
    property === 'rotation'
      ? new THREE.QuaternionKeyframeTrack(`${nodes[node].name}.quaternion`, times, values)
      : new THREE.VectorKeyframeTrack(`${nodes[node].name}.${property}`, times, values),
  )
  return new THREE.AnimationClip(CLIP, duration, tracks)
}

function rig({ nodes, skins = [] }: ModelData, mesh: THREE.SkinnedMesh): THREE.SkinnedMesh {
  const [{ joints, inverseBindMatrices }] = skins
  const bones = nodes.map(() => new THREE.Bone())
  for (const joint of joints) {
    const { name = '', parent, pose } = nodes[joint]
    const bone = Object.assign(bones[joint], { name })
    if (pose?.position) bone.position.fromArray(pose.position)
    if (pose?.rotation) bone.quaternion.fromArray(pose.rotation)
    const holder = parent !== undefined && joints.includes(parent) ? bones[parent] : mesh
    holder.add(bone)
  }
  const inverses = joints.map((_, index) => new THREE.Matrix4().fromArray(inverseBindMatrices, index * 16))
  mesh.bind(
    new THREE.Skeleton(
      joints.map((joint) => bones[joint]),
      inverses,
    ),
    new THREE.Matrix4(),
  )
  return mesh
}
