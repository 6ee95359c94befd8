import { show } from '../../ecs/errors.ts'
import type { ModelNode, ModelSkin, Pose } from '../model/data.ts'
import type { XmlElement } from '../xml/element.ts'
import type { ColladaDocument } from './document.ts'
import { type Hierarchy, nameOf } from './hierarchy.ts'
import type { Materials } from './materials.ts'
import { readGeometry } from './meshes.ts'
import { readCamera, readLight } from './optics.ts'
import { bindSkin, readController, type Skin } from './skins.ts'
import { poseOf, readStack } from './transforms.ts'

/** Something that a node shows. Ours can have one; theirs any number. */
interface Attachment {
  readonly fields: Pick<ModelNode, 'meshes' | 'camera' | 'light'>
  readonly rig?: { readonly skin: Skin; readonly instance: XmlElement }
}

/** A node for each place, in the same order, and then children for whatever those had no room for. */
export function readNodes(document: ColladaDocument, hierarchy: Hierarchy, materials: Materials) {
  const readContents = (_: ColladaDocument, node: XmlElement) => ({
    pose: node.name === 'node' ? poseOf(document.once(readStack, node), node) : readAxes(document),
    attachments: readAttachments(document, materials, node),
  })

  const skins: ModelSkin[] = []
  const overflow: ModelNode[] = []
  const nodes = hierarchy.places.map(({ element, parent }, place): ModelNode => {
    const { pose, attachments } = document.once(readContents, element)
    const [first, ...others] = attachments.map(({ fields, rig }) => {
      document.spend((fields.meshes?.length ?? 1) * 16, element)
      if (!rig) return fields
      return { ...fields, skin: skins.push(bindSkin(document, hierarchy, rig.skin, rig.instance, place)) - 1 }
    })
    for (const fields of others) overflow.push({ parent: place, ...fields })
    return { name: nameOf(element), parent, pose, ...first }
  })
  return { nodes: nodes.concat(overflow), skins }
}

/** The pose of the root, which turns the file's up axis to Y and its unit to metres. */
function readAxes({ root, metres }: ColladaDocument): Pose {
  const scale = [metres, metres, metres] as const
  const up = root.child('asset', 'up_axis')
  const axis = up?.text.toUpperCase() || 'Y_UP'
  if (axis === 'Z_UP') return { scale, rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2] }
  if (axis === 'X_UP') return { scale, rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] }
  if (up && axis !== 'Y_UP') throw up.error(`must be X_UP, Y_UP or Z_UP; got ${show(up.text)}`)
  return { scale }
}

function readAttachments(document: ColladaDocument, materials: Materials, node: XmlElement): Attachment[] {
  if (node.child('asset', 'unit') ?? node.child('asset', 'up_axis')) document.skip('Units and up axes of single nodes')
  /** Each `<instance_kind>` of the node, with what `read` makes of the element that it refers to. */
  const instancesOf = <Result>(kind: string, read: (document: ColladaDocument, element: XmlElement) => Result) =>
    node
      .all(`instance_${kind}`)
      .filter((instance) => document.isLocal(instance, 'url'))
      .map((instance) => [document.once(read, document.follow(instance, 'url', kind)), instance] as const)

  const attachments: Attachment[] = []
  const rigid = instancesOf('geometry', readGeometry).flatMap(([parts, instance]) => materials.dress(parts, instance))
  if (rigid.length > 0) attachments.push({ fields: { meshes: rigid } })
  for (const [{ primitives, skin }, instance] of instancesOf('controller', readController)) {
    const meshes = materials.dress(primitives, instance).map((mesh, index) => ({ ...mesh, ...skin?.influences[index] }))
    if (meshes.length > 0) attachments.push({ fields: { meshes }, rig: skin && { skin, instance } })
  }
  for (const [camera] of instancesOf('camera', readCamera)) if (camera) attachments.push({ fields: { camera } })
  for (const [light] of instancesOf('light', readLight)) if (light) attachments.push({ fields: { light } })
  return attachments
}
