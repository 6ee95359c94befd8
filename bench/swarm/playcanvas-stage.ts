import * as pc from 'playcanvas'
import { createCanvas } from '../contender.ts'
import { CAMERA, colorOf, KINDS, tetrahedron } from './scene.ts'

/** What the PlayCanvas contenders have in common. Frames are stepped by hand, and nothing is sorted. */
export function createStage() {
  const canvas = createCanvas()
  const app = new pc.Application(canvas, { graphicsDeviceOptions: { antialias: false } })
  const device = app.graphicsDevice
  app.scene.clusteredLightingEnabled = false
  for (const layer of app.scene.layers.layerList) layer.opaqueSortMode = pc.SORTMODE_NONE
  const camera = new pc.Entity()
  camera.addComponent('camera', { fov: CAMERA.fov * pc.math.RAD_TO_DEG, nearClip: CAMERA.near, farClip: CAMERA.far })
  const sun = new pc.Entity()
  sun.addComponent('light', { type: 'directional' })
  app.root.addChild(camera)
  app.root.addChild(sun)

  const kinds = Array.from({ length: KINDS }, (_, kind) => {
    const { positions, normals } = tetrahedron(kind)
    const mesh = new pc.Mesh(device)
    mesh.setPositions(positions)
    mesh.setNormals(normals)
    mesh.update()
    const material = new pc.StandardMaterial()
    material.diffuse.set(...colorOf(kind))
    material.update()
    return { mesh, material }
  })
  return {
    app,
    kinds,
    layer: app.scene.layers.getLayerById(pc.LAYERID_WORLD) as pc.Layer,
    gl: canvas.getContext('webgl2') ?? undefined,
    draw(yaw: number) {
      camera.setLocalEulerAngles(0, yaw * pc.math.RAD_TO_DEG, 0)
      app.render()
    },
  }
}
