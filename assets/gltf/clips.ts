import type { GLTF } from '@gltf-transform/core'
import type { ModelChannel, ModelClip, ModelNode } from '../model/data.ts'
import type { SceneLayout } from './scene.ts'
import type { GltfSource } from './source.ts'

const PROPERTIES: ReadonlyMap<string, readonly [ModelChannel['property'], GLTF.AccessorType]> = new Map([
  ['translation', ['position', 'VEC3']],
  ['rotation', ['rotation', 'VEC4']],
  ['scale', ['scale', 'VEC3']],
  ['weights', ['morphWeights', 'SCALAR']],
])

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const

/** Every clip keeps its number and its length, even if what it moves is in another scene. */
export function readClips(source: GltfSource, layout: SceneLayout, nodes: readonly ModelNode[]): ModelClip[] {
  const { json, root, accessors, spend } = source
  const [allNodes, allAccessors] = [root.listNodes(), root.listAccessors()]
  return json.animations.map((animation, clip) => {
    const channels: ModelChannel[] = []
    let duration = 0
    for (const [index, { sampler, target }] of animation.channels.entries()) {
      const label = `animations[${clip}].channels[${index}]`
      const keys = animation.samplers[sampler]
      const times = accessors.floats(allAccessors[keys.input], `the input of ${label}`, ['SCALAR'])
      duration = Math.max(duration, times.at(-1) ?? 0)

      const node = target.node === undefined ? undefined : layout.nodes.get(allNodes[target.node])
      const known = PROPERTIES.get(target.path)
      if (node === undefined || !known) continue
      const [property, type] = known
      const interpolation = INTERPOLATIONS[keys.interpolation ?? 'LINEAR']
      const width = property === 'morphWeights' ? (nodes[node].morphWeights?.length ?? 0) : 1
      const count = times.length * width * (interpolation === 'cubic' ? 3 : 1)
      if (count === 0) continue
      const values = accessors.floats(allAccessors[keys.output], `the output of ${label}`, [type], count)
      spend(times.length, label)
      channels.push({ node, property, interpolation, times, values })
    }
    return { name: animation.name || `clip ${clip}`, duration, channels }
  })
}
