import { createModel, type Model } from '../model/model.ts'
import type { AssetFile } from '../reader.ts'
import { createAccessors } from './accessors.ts'
import { createBudget } from './budget.ts'
import { loadBuffers, readViews } from './buffers.ts'
import { readClips } from './clips.ts'
import { openContainer } from './container.ts'
import { openDocument } from './document.ts'
import { checkExtensions } from './extensions.ts'
import { checkHierarchy } from './hierarchy.ts'
import { loadMaterials } from './materials.ts'
import { readMeshes } from './meshes.ts'
import { readNodes } from './nodes.ts'
import { checkAccessors, checkDraco } from './ranges.ts'
import { layOutScene } from './scene.ts'
import { checkSchema } from './schema.ts'
import { readSkins } from './skins.ts'
import type { GltfSource } from './source.ts'

/** Reads glTF 2.0, as .gltf or .glb. */
export async function readGltf(file: AssetFile): Promise<Model> {
  const source = await open(file)
  const layout = layOutScene(source.root)
  const shown = new Set([...layout.shown].flatMap((node) => node.getMesh() ?? []))
  const materialOf = await loadMaterials(source, shown)
  file.signal.throwIfAborted()
  const nodes = readNodes(source, layout, readMeshes(source, shown, materialOf))
  return createModel({ nodes, skins: readSkins(source, layout), clips: readClips(source, layout, nodes) })
}

/** Each step relies on the checks before it, and no count is acted on until it has been paid for. */
async function open(file: AssetFile): Promise<GltfSource> {
  const container = openContainer(file)
  checkExtensions(file, container.json)
  const json = checkSchema(file, container.json)
  checkHierarchy(file, json)

  const buffers = await loadBuffers(file, json, container.binary)
  file.signal.throwIfAborted()
  let bytes = file.bytes.length
  for (const buffer of new Set(buffers.values())) if (buffer !== container.binary) bytes += buffer.length
  const spend = createBudget(file, bytes)
  const views = await readViews(file, json, buffers, spend)
  checkAccessors(file, json, views, spend)
  checkDraco(file, json, views, spend)

  const root = await openDocument(file, json, views)
  return { file, json, views, root, accessors: createAccessors(file, root), spend }
}
