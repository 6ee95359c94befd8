import { createModel, type Model } from '../model/model.ts'
import type { AssetFile } from '../reader.ts'
import type { XmlElement } from '../xml/element.ts'
import { readXml } from '../xml/read-xml.ts'
import { readClips } from './clips.ts'
import { ColladaDocument } from './document.ts'
import { Hierarchy } from './hierarchy.ts'
import { Materials } from './materials.ts'
import { readNodes } from './nodes.ts'

/** Reads Collada 1.4 and 1.5. docs/collada.md lists what becomes of each feature. */
export async function readCollada(file: AssetFile): Promise<Model> {
  const document = new ColladaDocument(readXml(file))
  const hierarchy = new Hierarchy(document, chooseScene(document))
  const materials = new Materials(document)
  await materials.loadTextures()
  return createModel({ ...readNodes(document, hierarchy, materials), clips: readClips(document, hierarchy) })
}

function chooseScene(document: ColladaDocument): XmlElement {
  const { root } = document
  if (root.child('library_physics_models', 'physics_model')) document.skip('Physics models')
  if (root.child('library_kinematics_models', 'kinematics_model')) document.skip('Kinematics models')

  const chosen = root.child('scene', 'instance_visual_scene')
  if (chosen) return document.follow(chosen, 'url', 'visual_scene')
  const first = root.child('library_visual_scenes', 'visual_scene')
  if (first) return first
  throw root.error('has no <visual_scene>, so there is nothing to show')
}
