import * as THREE from 'three'
import { createCanvas } from '../contender.ts'
import { CAMERA, colorOf, KINDS, tetrahedron } from './scene.ts'

/** What the three.js contenders have in common. */
export function createStage() {
  const renderer = new THREE.WebGLRenderer({ canvas: createCanvas() })
  renderer.sortObjects = false
  const camera = new THREE.PerspectiveCamera(
    THREE.MathUtils.radToDeg(CAMERA.fov),
    CAMERA.aspect,
    CAMERA.near,
    CAMERA.far,
  )
  const scene = new THREE.Scene().add(new THREE.DirectionalLight(), new THREE.AmbientLight())
  scene.matrixAutoUpdate = false
  const kinds = Array.from({ length: KINDS }, (_, kind) => {
    const { positions, normals } = tetrahedron(kind)
    const geometry = new THREE.BufferGeometry()
      .setAttribute('position', new THREE.Float32BufferAttribute(positions, 3))
      .setAttribute('normal', new THREE.Float32BufferAttribute(normals, 3))
    return { geometry, material: new THREE.MeshStandardMaterial({ color: new THREE.Color(...colorOf(kind)) }) }
  })
  return {
    renderer,
    scene,
    kinds,
    gl: renderer.getContext() as WebGL2RenderingContext,
    drawn: () => renderer.info.render.triangles / 4,
    draw(yaw: number) {
      camera.rotation.y = yaw
      renderer.render(scene, camera)
    },
  }
}
