/**
 * A glTF of one red right triangle that faces +Z, 2 by 3 times `scale` metres. It may have a clip of 1.5 seconds, a
 * sun of so many `lux` that faces it, a camera that looks away from it, and an extension that nobody knows.
 */
export function triangleGltf({ scale = 1, clip, lux, camera, extension } = {}) {
  const floats = Float32Array.of(0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 1, 1.5)
  const uri = `data:application/octet-stream;base64,${Buffer.from(floats.buffer).toString('base64')}`
  const nodes = [
    { mesh: 0, scale: [scale, scale, scale] },
    ...(lux ? [{ extensions: { KHR_lights_punctual: { light: 0 } } }] : []),
    ...(camera ? [{ name: camera, camera: 0, translation: [0, 0, -1] }] : []),
  ]
  const channels = [{ sampler: 0, target: { node: 0, path: 'translation' } }]
  return JSON.stringify({
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_lights_punctual', ...(extension ? [extension] : [])],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'directional', intensity: lux }] } },
    buffers: [{ uri, byteLength: 48 }],
    bufferViews: [{ buffer: 0, byteLength: 48 }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3', min: [0, 0, 0], max: [2, 3, 0] },
      { bufferView: 0, byteOffset: 36, componentType: 5126, count: 3, type: 'SCALAR', min: [0], max: [1.5] },
    ],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [0.6, 0.02, 0.02, 1], metallicFactor: 0 } }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    cameras: [{ type: 'perspective', perspective: { yfov: 1, znear: 0.1 } }],
    animations: clip && [{ name: clip, samplers: [{ input: 1, output: 0 }], channels }],
    nodes,
    scenes: [{ nodes: [...nodes.keys()] }],
  })
}
