import type { Geometry } from 'colonnade'
import * as THREE from 'three'
import { createCanvas, type Entry } from '../contender.ts'
import { CAMERA, cameraZAt, createShapes, DISTANCES, EYE_HEIGHT, placeOf } from './scene.ts'

/** Our default, a tenth more size on screen, as a share of distance. */
const HYSTERESIS = 1 - 1 / 1.1

/** A THREE.LOD for each column, with every matrix worked out once, and no sorting. */
export const entry: Entry = async (_, size) => {
  const shapes = await createShapes()
  return () => {
    const renderer = new THREE.WebGLRenderer({ canvas: createCanvas() })
    renderer.sortObjects = false
    const { fov, aspect, near, far, yaw } = CAMERA
    const camera = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(fov), aspect, near, far)
    camera.position.y = EYE_HEIGHT
    camera.rotation.y = yaw
    const scene = new THREE.Scene().add(new THREE.DirectionalLight(), new THREE.AmbientLight())
    const material = new THREE.MeshStandardMaterial({ vertexColors: true })
    const geometries = shapes.map((shape) => toBufferGeometry(shape, shapes[0].bounds.radius))
    const columns = Array.from({ length: size }, (_, index) => {
      const column = new THREE.LOD()
      geometries.forEach((geometry, level) => {
        const mesh = new THREE.Mesh(geometry, material)
        // Hysteresis favours the level that is visible, and ours start at the finest.
        mesh.visible = level === 0
        column.addLevel(mesh, DISTANCES[level - 1] ?? 0, HYSTERESIS)
      })
      column.position.fromArray(placeOf(index))
      scene.add(column)
      return column
    })
    scene.updateMatrixWorld()
    scene.traverse((object) => {
      object.matrixAutoUpdate = object.matrixWorldAutoUpdate = false
    })
    return {
      gl: renderer.getContext() as WebGL2RenderingContext,
      run(frame) {
        camera.position.z = cameraZAt(frame)
        renderer.render(scene, camera)
      },
      outcome() {
        const { calls, triangles } = renderer.info.render
        return { columns: columns.length, visible: calls, triangles }
      },
    }
  }
}

/** All levels are culled by one sphere, as ours are. */
function toBufferGeometry({ positions, normals, colors, indices }: Geometry, radius: number): THREE.BufferGeometry {
  const geometry = new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(positions, 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals as Float32Array, 3))
    .setAttribute('color', new THREE.BufferAttribute(colors as Float32Array, 4))
    .setIndex(new THREE.BufferAttribute(indices, 1))
  geometry.boundingSphere = new THREE.Sphere(new THREE.Vector3(), radius)
  return geometry
}
