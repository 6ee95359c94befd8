import { mat4, quat, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { createAssets, fileOf } from '../support.ts'

export const load = (content) => createAssets().assets.loadModel(fileOf('model.dae', content))

export function expectNear(actual, expected, tolerance = 1e-5) {
  const near = Array.from(actual, (value, at) => (Math.abs(value - expected[at]) <= tolerance ? expected[at] : value))
  expect(near).toEqual([...expected])
}

export const dae = (libraries, nodes, asset = '') => `<?xml version="1.0" encoding="utf-8"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset>${asset}</asset>
${libraries}
<library_visual_scenes><visual_scene id="scene">${nodes}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene>
</COLLADA>`

export function source(id, values, stride = 1) {
  const kind = typeof values[0] === 'string' ? 'Name_array' : 'float_array'
  return `<source id="${id}"><${kind} id="${id}-a" count="${values.length}">${values.join(' ')}</${kind}>
<technique_common><accessor source="#${id}-a" count="${values.length / stride}" stride="${stride}"/></technique_common></source>`
}

export const input = (semantic, id, offset = 0, set = 0) =>
  `<input semantic="${semantic}" source="#${id}" offset="${offset}" set="${set}"/>`

export const VERTEX = input('VERTEX', 'v')
const SQUARE = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]
export const TRIANGLE = `<triangles count="1" material="m">${VERTEX}<p>0 1 2</p></triangles>`
export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
export const moved = (x, y, z) => [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z, 0, 0, 0, 1]

export const geometry = (body = TRIANGLE, positions = SQUARE) =>
  `<library_geometries><geometry id="g"><mesh>${source('p', positions, 3)}
<vertices id="v">${input('POSITION', 'p')}</vertices>
${body}</mesh></geometry></library_geometries>`

export const SHOW = '<instance_geometry url="#g"/>'
export const meshFile = (body, positions) => dae(geometry(body, positions), `<node>${SHOW}</node>`)

export const effect = (shading, params = '') =>
  `<library_effects><effect id="e"><profile_COMMON>${params}<technique>${shading}</technique></profile_COMMON></effect></library_effects>
<library_materials><material id="paint"><instance_effect url="#e"/></material></library_materials>`

export const bind = (inputs = '') =>
  `<bind_material><technique_common><instance_material symbol="m" target="#paint">${inputs}</instance_material></technique_common></bind_material>`

export function animation(id, target, times, values, { kind = 'LINEAR', before, after } = {}) {
  const lists = { INPUT: times, OUTPUT: values, INTERPOLATION: times.map(() => kind) }
  if (before) Object.assign(lists, { IN_TANGENT: before, OUT_TANGENT: after })
  const parts = Object.entries(lists)
  return `<library_animations><animation id="${id}">
${parts.map(([name, list]) => source(id + name, list, list.length / times.length)).join('')}
<sampler id="${id}-s">${parts.map(([name]) => input(name, id + name)).join('')}</sampler>
<channel source="#${id}-s" target="${target}"/></animation></library_animations>`
}

/** `influences` lists [joint, weight] pairs for each position. */
export function skin(names, influences, { shape = IDENTITY, inverses = names.flatMap(() => IDENTITY) } = {}) {
  const pairs = influences.flat()
  const weights = pairs.map(([, weight]) => weight)
  return `<library_controllers><controller id="c"><skin source="#g">
<bind_shape_matrix>${shape.join(' ')}</bind_shape_matrix>
${source('j', names)}${source('i', inverses, 16)}${source('w', weights)}
<joints>${input('JOINT', 'j')}${input('INV_BIND_MATRIX', 'i')}</joints>
<vertex_weights count="${influences.length}">${input('JOINT', 'j')}${input('WEIGHT', 'w', 1)}
<vcount>${influences.map((list) => list.length).join(' ')}</vcount>
<v>${pairs.map(([joint], at) => `${joint} ${at}`).join(' ')}</v></vertex_weights></skin></controller></library_controllers>`
}

/** A little of everything. */
export const SAMPLE = dae(
  `${geometry(`<polylist count="1" material="m">${VERTEX}<vcount>4</vcount><p>0 1 2 3</p></polylist>`)}
${effect('<phong><diffuse><color>1 0.5 0 1</color></diffuse><transparency><float>0.5</float></transparency></phong>')}
${skin(['bone'], [[[0, 1]], [[0, 1]], [[0, 0.5]], []])}
${animation('a', 'bone/turn.ANGLE', [0, 1], [0, 90], { kind: 'BEZIER', before: [0, 60], after: [30, 90] })}
<library_lights><light id="l"><technique_common><spot><color>1 1 1</color><falloff_angle>60</falloff_angle></spot></technique_common></light></library_lights>
<library_nodes><node id="prop">${SHOW}<instance_light url="#l"/></node></library_nodes>`,
  `
<node id="bone" name="Fémur"><translate>1 2 3</translate><rotate sid="turn">0 0 1 0</rotate><instance_node url="#prop"/></node>
<node><instance_controller url="#c"><skeleton>#bone</skeleton>${bind()}</instance_controller></node>
`,
  '<unit meter="0.5"/><up_axis>Z_UP</up_axis>',
)

/** Each node's matrix in the model's space, with a clip held at `time` if one is given. */
export function matricesAt({ nodes }, clip, time) {
  const poses = nodes.map(({ pose }) => ({ position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1], ...pose }))
  for (const { node, property, interpolation, times, values } of clip?.channels ?? []) {
    const size = values.length / times.length
    const key = Math.max(
      0,
      times.findLastIndex((each) => each <= time),
    )
    const next = Math.min(key + 1, times.length - 1)
    const holds = interpolation === 'step' || next === key
    const share = holds ? 0 : Math.max(0, (time - times[key]) / (times[next] - times[key]))
    const [from, to] = [key, next].map((at) => values.subarray(at * size, (at + 1) * size))
    poses[node][property] = (size === 4 ? quat.slerp : vec3.lerp)([], from, to, share)
  }
  const matrices = []
  poses.forEach(({ position, rotation, scale }, node) => {
    const local = mat4.fromRotationTranslationScale([], rotation, position, scale)
    matrices.push(mat4.multiply(local, matrices[nodes[node].parent] ?? IDENTITY, local))
  })
  return matrices
}

/** The corners of every skinned triangle, in the model's space. */
export function skinnedCorners(data, clip, time) {
  const matrices = matricesAt(data, clip, time)
  return data.nodes.flatMap(({ skin, meshes }) => {
    if (skin === undefined) return []
    const { joints: nodes, inverseBindMatrices } = data.skins[skin]
    const palette = nodes.map((node, at) => mat4.multiply([], matrices[node], inverseBindMatrices.subarray(at * 16)))
    return meshes.flatMap(({ geometry, joints, weights }) =>
      Array.from(geometry.indices, (vertex) => {
        const sum = [0, 0, 0]
        const total = weights.subarray(vertex * 4, vertex * 4 + 4).reduce((a, b) => a + b)
        for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
          const point = vec3.transformMat4([], geometry.positions.subarray(vertex * 3), palette[joints[slot]])
          vec3.scaleAndAdd(sum, sum, point, weights[slot] / total)
        }
        return sum
      }),
    )
  })
}
