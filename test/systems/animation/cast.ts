import { onTestFinished } from 'vitest'
import {
  animationPlugin,
  box,
  Camera,
  createApp,
  createClip,
  createModel,
  standardMaterial,
  Transform,
} from '../../../index.ts'

export const floats = (...values) => Float32Array.from(values.flat(2))
export const moveBy = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1]
export const aboutZ = (angle) => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)]

/** A headless app with animation, whose camera at z = 10 sees 8 metres from bottom to top. */
export function createTheatre(options = {}) {
  const logged = []
  const app = createApp({ capacity: 256, log: { sinks: [(entry) => logged.push(entry)] }, ...options })
  app.use(animationPlugin)
  onTestFinished(() => app.dispose())
  const { world } = app
  const animation = app.service(animationPlugin)
  const camera = world.spawn(Transform({ position: [0, 0, 10] }), Camera({ projection: 'orthographic', height: 8 }))
  const markers = []
  app.events.on('animation.marker', ({ name }) => void markers.push(name))

  function addChild(parent, ...components) {
    const child = world.spawn(...components)
    world.setParent(child, parent)
    return child
  }
  const placeOf = (entity, joint) => animation.jointMatrix(entity, joint, []).slice(12, 15)
  return { app, world, animation, camera, logged, markers, addChild, placeOf }
}

/** Moves a joint evenly from the origin. */
export function slide(name, to, seconds = 1, { joint = 'hip', ...rest } = {}) {
  const channel = { joint, property: 'position', times: [0, seconds], values: [0, 0, 0, ...to] }
  return createClip({ name, channels: [channel], ...rest })
}

/** A small cube that is skinned to "hand", a metre above "hip". In a second, "wave" turns the hip a quarter about Z. */
export function createPuppet({ height = 1, lean = aboutZ(0), weights = [1, 0, 0, 0], joints = [1, 0, 0, 0] } = {}) {
  const geometry = box({ size: 0.2 })
  const forEachVertex = (values) => Array(geometry.vertexCount).fill(values).flat()
  const mesh = {
    geometry,
    material: standardMaterial(),
    joints: Uint16Array.from(forEachVertex(joints)),
    weights: floats(forEachVertex(weights)),
  }
  const keys = { interpolation: 'linear', times: floats(0, 1), values: floats(aboutZ(0), aboutZ(Math.PI / 2)) }
  return createModel({
    nodes: [
      { name: 'hip', pose: { rotation: lean } },
      { name: 'hand', parent: 0, pose: { position: [0, height, 0] } },
      { skin: 0, meshes: [mesh] },
    ],
    skins: [{ joints: [0, 1], inverseBindMatrices: floats(moveBy(0, 0, 0), moveBy(0, 0, 0)) }],
    clips: [{ name: 'wave', duration: 1, channels: [{ node: 0, property: 'rotation', ...keys }] }],
  })
}
