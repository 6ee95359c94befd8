import { mat4, quat, vec3 } from 'gl-matrix'
import { createGeometry, createModel, createRandom, standardMaterial } from '../../../index.ts'
import { matrixOf } from '../../support/poses.ts'
import { floats } from './cast.ts'

// Animation in plain gl-matrix. A pose is a list of { position, rotation, scale, morphWeights }, by node.

const TARGETS = 5
const VERTICES = 6

/** A tree of joints "j0", "j1" …, with three meshes on two skins, and clips "a", "b" and "c" of 1, 2 and 3 seconds. */
export function randomModel(seed, { joints = 7, interpolation = undefined, hasMorphs = true } = {}) {
  const random = createRandom(seed)
  const list = (length, make) => Array.from({ length }, (_, index) => make(index))
  const numbers = (length, min, max) => list(length, () => random.range(min, max))
  const randomValue = {
    position: () => numbers(3, -1, 1),
    rotation: () => quat.normalize([], numbers(4, -1, 1)),
    scale: () => numbers(3, 0.7, 1.3),
    morphWeights: () => numbers(TARGETS, 0, 0.7),
  }
  const pose = () => ({
    position: randomValue.position(),
    rotation: randomValue.rotation(),
    scale: randomValue.scale(),
  })
  const nodes = list(joints, (index) => ({
    name: `j${index}`,
    parent: index ? random.int(0, index - 1) : undefined,
    pose: pose(),
  }))
  const all = list(joints, (index) => index)
  const skins = [all, all.toReversed().slice(0, 3)].map((used) => ({
    joints: used,
    inverseBindMatrices: floats(used.map(() => matrixOf(pose()))),
  }))
  const mesh = (skin) => ({
    geometry: createGeometry({ positions: numbers(VERTICES * 3, -0.5, 0.5) }),
    material: standardMaterial(),
    joints: Uint16Array.from(list(VERTICES * 4, () => random.int(0, skins[skin].joints.length - 1))),
    weights: floats(numbers(VERTICES * 4, 0, 2)),
    morphTargets: list(hasMorphs ? TARGETS : 0, (index) => ({
      name: `m${index}`,
      positions: floats(numbers(VERTICES * 3, -0.2, 0.2)),
    })),
  })
  nodes.push({ skin: 0, meshes: [mesh(0), mesh(0)], morphWeights: randomValue.morphWeights() })
  nodes.push({ skin: 1, meshes: [mesh(1)], morphWeights: randomValue.morphWeights() })

  function channel(node, property, duration) {
    const kind = interpolation ?? random.pick(['step', 'linear', 'cubic'])
    const times = floats(numbers(random.int(1, 5), 0, duration)).sort()
    const tangent = () => randomValue[property]().map(() => random.range(-0.3, 0.3))
    const key = () => (kind === 'cubic' ? [tangent(), randomValue[property](), tangent()] : randomValue[property]())
    return { node, property, interpolation: kind, times, values: floats(list(times.length, key).flat()) }
  }
  const keyable = nodes.flatMap(({ meshes }, node) =>
    (meshes ? ['morphWeights'] : ['position', 'rotation', 'scale']).map((property) => [node, property]),
  )
  const clips = ['a', 'b', 'c'].map((name, index) => ({
    name,
    duration: index + 1,
    channels: keyable.filter(() => random.next() < 0.7).map(([node, property]) => channel(node, property, index + 1)),
  }))
  return createModel({ nodes, skins, clips })
}

const lerp = (a, b, t) => a.map((value, at) => value + (b[at] - value) * t)
const between = (property, a, b, t) => (property === 'rotation' ? quat.slerp([], a, b, t) : lerp(a, b, t))

/** Appendix C of the glTF specification. */
function valueAt({ property, interpolation, times, values }, time) {
  const isCubic = interpolation === 'cubic'
  const size = values.length / times.length / (isCubic ? 3 : 1)
  const entry = (index) => [...values.subarray(index * size, (index + 1) * size)]
  const value = (key) => entry(isCubic ? key * 3 + 1 : key)
  const key = times.findLastIndex((each) => each <= time)
  if (key < 0 || key === times.length - 1 || interpolation === 'step') return value(Math.max(key, 0))
  const span = times[key + 1] - times[key]
  const t = (time - times[key]) / span
  if (!isCubic) return between(property, value(key), value(key + 1), t)
  const curve = value(key).map(
    (start, at) =>
      (2 * t ** 3 - 3 * t ** 2 + 1) * start +
      span * (t ** 3 - 2 * t ** 2 + t) * entry(key * 3 + 2)[at] +
      (-2 * t ** 3 + 3 * t ** 2) * value(key + 1)[at] +
      span * (t ** 3 - t ** 2) * entry(key * 3 + 3)[at],
  )
  return property === 'rotation' ? quat.normalize([], curve) : curve
}

export function restPose({ data }) {
  const unmoved = { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] }
  return data.nodes.map(({ pose, morphWeights = [] }) => ({ ...unmoved, ...pose, morphWeights }))
}

export function sample(model, name, time, under = restPose(model)) {
  const pose = structuredClone(under)
  for (const channel of model.data.clips.find((clip) => clip.name === name).channels)
    pose[channel.node][channel.property] = valueAt(channel, time)
  return pose
}

/** `isMoved(node)` is a mask, which morph weights ignore. */
export function mix(from, to, weight, isMoved = (_node) => true) {
  return from.map((joint, node) =>
    Object.fromEntries(
      Object.entries(joint).map(([property, value]) => {
        const share = property === 'morphWeights' || isMoved(node) ? weight : 0
        return [property, between(property, value, to[node][property], share)]
      }),
    ),
  )
}

/** `pose`, changed in the way that takes `from` to `to`. */
export function addDifference(pose, from, to) {
  return pose.map(({ position, rotation, scale, morphWeights }, node) => {
    const [a, b] = [from[node], to[node]]
    return {
      position: position.map((value, at) => value + b.position[at] - a.position[at]),
      rotation: quat.multiply([], rotation, quat.multiply([], quat.invert([], a.rotation), b.rotation)),
      scale: scale.map((value, at) => (value * b.scale[at]) / a.scale[at]),
      morphWeights: morphWeights.map((value, at) => value + b.morphWeights[at] - a.morphWeights[at]),
    }
  })
}

export function matricesOf({ data }, pose) {
  const matrices = []
  for (const [node, { parent }] of data.nodes.entries())
    matrices.push(mat4.multiply([], matrices[parent] ?? mat4.identity([]), matrixOf(pose[node])))
  return matrices
}

/** Of all meshes, in the order of the nodes. */
export function verticesOf(model, pose) {
  const matrices = matricesOf(model, pose)
  return model.data.nodes.flatMap(({ meshes = [], skin }, node) =>
    meshes.flatMap(({ geometry, joints, weights, morphTargets }) =>
      Array.from({ length: geometry.vertexCount }, (_, vertex) => {
        const { joints: nodes, inverseBindMatrices } = model.data.skins[skin]
        const point = [...geometry.positions.subarray(vertex * 3, vertex * 3 + 3)]
        for (const [target, { positions }] of morphTargets.entries())
          vec3.scaleAndAdd(point, point, positions.subarray(vertex * 3), pose[node].morphWeights[target])
        const total = weights.subarray(vertex * 4, vertex * 4 + 4).reduce((a, b) => a + b)
        const skinned = [0, 0, 0]
        for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
          const matrix = mat4.multiply(
            [],
            matrices[nodes[joints[slot]]],
            inverseBindMatrices.subarray(joints[slot] * 16),
          )
          vec3.scaleAndAdd(skinned, skinned, vec3.transformMat4([], point, matrix), weights[slot] / total)
        }
        return skinned
      }),
    ),
  )
}
