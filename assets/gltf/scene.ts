import type { Node, Root, Skin } from '@gltf-transform/core'

/** The nodes that make up the model, and their places in it. */
export interface SceneLayout {
  /** The scene's own nodes. */
  readonly shown: ReadonlySet<Node>
  /** Those, then any joints of theirs that lie outside the scene. Parents come first. */
  readonly nodes: ReadonlyMap<Node, number>
  readonly skins: ReadonlyMap<Skin, number>
}

/** Lays out the default scene, or else the first, or else every node. */
export function layOutScene(root: Root): SceneLayout {
  const scene = root.getDefaultScene() ?? root.listScenes().at(0)
  const roots = scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode())
  const nodes = new Map<Node, number>()
  for (const top of roots) top.traverse((node) => nodes.set(node, nodes.size))
  const shown = new Set(nodes.keys())

  function include(node: Node | null): void {
    if (!node || nodes.has(node)) return
    include(node.getParentNode())
    nodes.set(node, nodes.size)
  }
  const skins = new Map<Skin, number>()
  for (const node of shown) {
    const skin = node.getMesh() && node.getSkin()
    if (!skin || skins.has(skin)) continue
    skins.set(skin, skins.size)
    skin.listJoints().forEach(include)
  }
  return { shown, nodes, skins }
}
