import type { GLTF } from '@gltf-transform/core'
import type { ModelChannel, ModelClip, ModelNode } from '../model/data.ts'
import type { SceneLayout } from './scene.ts'
import type { GltfSource } from './source.ts'

const PROPERTIES: ReadonlyMap<string | null, readonly [ModelChannel['property'], GLTF.AccessorType]> = new Map([
  ['translation', ['position', 'VEC3']],
  ['rotation', ['rotation', 'VEC4']],
  ['scale', ['scale', 'VEC3']],
  ['weights', ['morphWeights', 'SCALAR']],
])

const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const

/** Every clip keeps its number and its length, even if what it moves is in another scene. */
export function readClips(source: GltfSource, layout: SceneLayout, nodes: readonly ModelNode[]): ModelClip[] {
  const { root, accessors, spend } = source
  return root.listAnimations().map((animation, clip) => {
    const channels: ModelChannel[] = []
    let duration = 0
    for (const [index, channel] of animation.listChannels().entries()) {
      const label = `animations[${clip}].channels[${index}]`
      const [sampler, target] = [channel.getSampler(), channel.getTargetNode()]
      const [input, output] = [sampler?.getInput(), sampler?.getOutput()]
      if (!sampler || !input || !output) continue
      const times = accessors.floats(input, `the input of ${label}`, ['SCALAR'])
      duration = Math.max(duration, times.at(-1) ?? 0)

      const node = target ? layout.nodes.get(target) : undefined
      const known = PROPERTIES.get(channel.getTargetPath())
      if (node === undefined || !known) continue
      const [property, type] = known
      const interpolation = INTERPOLATIONS[sampler.getInterpolation()]
      const width = property === 'morphWeights' ? (nodes[node].morphWeights?.length ?? 0) : 1
      const count = times.length * width * (interpolation === 'cubic' ? 3 : 1)
      if (count === 0) continue
      const values = accessors.floats(output, `the output of ${label}`, [type], count)
      spend(times.length, label)
      channels.push({ node, property, interpolation, times, values })
    }
    return { name: animation.getName() || `clip ${clip}`, duration, channels }
  })
}
