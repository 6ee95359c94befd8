import { show } from '../../ecs/errors.ts'
import type { AssetFile } from '../reader.ts'
import type { GltfJson } from './schema.ts'

const MOST_LEVELS = 1024
const NONE = -1

/** Checks that the nodes form trees of a sane depth, and that scenes list roots. */
export function checkHierarchy(file: AssetFile, { nodes, scenes }: GltfJson): void {
  const label = (index: number) => `nodes[${index}]${nodes[index].name ? ` ${show(nodes[index].name)}` : ''}`

  const parents = new Int32Array(nodes.length).fill(NONE)
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      if (parents[child] !== NONE && parents[child] !== parent) {
        throw file.error(`${label(child)} has two parents: ${label(parents[child])} and ${label(parent)}`)
      }
      parents[child] = parent
    }
  })

  // Each climb stops at a node whose level is known, so all of them together visit each node once.
  const CLIMBING = -1
  const levels = new Int32Array(nodes.length)
  for (let start = 0; start < nodes.length; start++) {
    const path: number[] = []
    let node = start
    for (; node !== NONE && levels[node] === 0; node = parents[node]) {
      levels[node] = CLIMBING
      path.push(node)
    }
    let level = node === NONE ? 0 : levels[node]
    if (level === CLIMBING) throw file.error(`its nodes form a cycle: ${label(node)} is its own ancestor`)
    for (const below of path.reverse()) levels[below] = ++level
    if (level > MOST_LEVELS) {
      throw file.error(`${label(start)} is nested more than ${MOST_LEVELS} deep. Flatten the hierarchy`, {
        code: 'LIMIT_EXCEEDED',
      })
    }
  }

  scenes.forEach((scene, index) => {
    const child = scene.nodes.find((node) => parents[node] !== NONE)
    if (child !== undefined)
      throw file.error(`${label(child)} has two parents: scenes[${index}] and ${label(parents[child])}`)
  })
}
