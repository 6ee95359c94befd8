import { mat4 } from 'gl-matrix'
import { show } from '../../ecs/errors.ts'
import type { ModelSkin } from '../model/data.ts'
import type { XmlElement } from '../xml/element.ts'
import { readFloats, readIntegers } from '../xml/numbers.ts'
import type { ColladaDocument } from './document.ts'
import { checkSizes } from './faces.ts'
import type { Hierarchy, NodeKey } from './hierarchy.ts'
import { type Primitive, readGeometry } from './meshes.ts'
import { checkCount, floatsOf, namesOf, offsetOf, requireInput, strideOf } from './sources.ts'
import { fromRows } from './transforms.ts'

/** Four joints and four weights for each vertex, strongest first. */
interface Influences {
  readonly joints: Uint16Array
  readonly weights: Float32Array
}

export interface Skin {
  readonly element: XmlElement
  readonly jointNames: readonly string[]
  /** Which attribute of the nodes the names most likely are, and the others to try. */
  readonly keys: readonly NodeKey[]
  /** With the bind shape multiplied in. One more than there are names, if some weight is on no joint. */
  readonly inverseBindMatrices: Float32Array
  /** For each primitive. */
  readonly influences: readonly Influences[]
}

export interface Controller {
  readonly primitives: readonly Primitive[]
  readonly skin?: Skin
}

const MOST_JOINTS = 0xffff

export function readController(document: ColladaDocument, controller: XmlElement): Controller {
  const morph = controller.child('morph')
  if (morph) return { primitives: readUnmorphed(document, morph) }
  const skin = controller.requireChild('skin')
  const base = document.follow(skin, 'source', 'geometry', 'controller')
  const primitives =
    base.name === 'geometry' ? document.once(readGeometry, base) : readUnmorphed(document, base.requireChild('morph'))
  return { primitives, skin: readSkin(document, skin, primitives) }
}

/** Finds the joints for the `<instance_controller>` of the node at `place`. */
export function bindSkin(
  document: ColladaDocument,
  hierarchy: Hierarchy,
  skin: Skin,
  instance: XmlElement,
  place: number,
): ModelSkin {
  // Searching outwards from the mesh gives each copy of an instanced character its own skeleton.
  const lineage = hierarchy.lineage(place)
  document.spend(lineage.length + instance.children.length, instance)
  const search = (scopes: number[], keys: readonly NodeKey[], name: string) => {
    for (const key of keys) {
      for (const scope of scopes) {
        document.spend(4, instance)
        const found = hierarchy.findUnder(scope, key, name)
        if (found !== undefined) return found
      }
    }
    return undefined
  }

  const roots = instance.all('skeleton').map((skeleton) => {
    const root = search(lineage, ['id'], document.find(skeleton.text, 'node')?.attributes.id ?? skeleton.text)
    if (root === undefined) throw skeleton.error(`refers to ${show(skeleton.text)}, but the scene has no such node`)
    return root
  })
  const joints = skin.jointNames.map((name) => {
    const joint = search(roots, skin.keys, name) ?? search(lineage, skin.keys, name)
    if (joint === undefined) throw skin.element.error(`has the joint ${show(name)}, but the scene has no such node`)
    return joint
  })
  // What is on no joint stays with the scene.
  if (skin.inverseBindMatrices.length > joints.length * 16) joints.push(0)
  return { joints, inverseBindMatrices: skin.inverseBindMatrices }
}

function readUnmorphed(document: ColladaDocument, morph: XmlElement): Primitive[] {
  document.skip('Morph targets')
  return document.once(readGeometry, document.follow(morph, 'source', 'geometry'))
}

function readSkin(document: ColladaDocument, element: XmlElement, primitives: readonly Primitive[]): Skin {
  const joints = element.requireChild('joints')
  const jointNames = namesOf(document, requireInput(joints, 'JOINT'))
  const count = jointNames.length
  if (count > MOST_JOINTS) throw joints.error(`has more than ${MOST_JOINTS} joints`, { code: 'LIMIT_EXCEEDED' })
  const matrices = floatsOf(document, requireInput(joints, 'INV_BIND_MATRIX'), 16)
  if (matrices.count < count) throw joints.error(`has ${count} joints, but ${matrices.count} inverse bind matrices`)

  const table = element.requireChild('vertex_weights')
  const byPosition = readInfluences(document, table, count)
  const influences = primitives.map((primitive) => spread(document, table, byPosition, primitive))

  document.spend(count * 16, element)
  const shape = element.child('bind_shape_matrix')
  const bindShape = shape ? fromRows(readFloats(shape, 16)) : mat4.create()
  const inverseBindMatrices = new Float32Array((byPosition.joints.includes(count) ? count + 1 : count) * 16)
  for (let joint = 0; joint * 16 < inverseBindMatrices.length; joint++) {
    const inverseBind = joint < count ? fromRows(matrices.values, joint * matrices.size) : mat4.create()
    inverseBindMatrices.set(mat4.multiply(inverseBind, inverseBind, bindShape), joint * 16)
  }
  if (!inverseBindMatrices.every(Number.isFinite)) throw element.error('has matrices too large for a number to hold')

  const keys: NodeKey[] = element.descendants('IDREF_array').length > 0 ? ['id', 'sid', 'name'] : ['sid', 'id', 'name']
  return { element, jointNames, keys, inverseBindMatrices, influences }
}

/** For each of the file's positions. The joint after the last stands for none, which Collada writes as -1. */
function readInfluences(document: ColladaDocument, table: XmlElement, jointCount: number): Influences {
  const jointInput = requireInput(table, 'JOINT')
  const weightInput = requireInput(table, 'WEIGHT')
  const [jointOffset, weightOffset, stride] = [offsetOf(jointInput), offsetOf(weightInput), strideOf(table)]
  const amounts = floatsOf(document, weightInput, 1)
  const [sizes, pairs] = ['vcount', 'v'].map((name) => {
    const list = table.child(name)
    return list ? readIntegers(list) : new Int32Array()
  })
  checkCount(table, sizes.length, 'vertices')
  checkSizes(table, sizes, pairs.length / stride, 'influences')

  const none = jointCount
  const joints = new Uint16Array(sizes.length * 4)
  const weights = new Float32Array(sizes.length * 4)
  let isCrowded = false
  for (let vertex = 0, at = 0; vertex < sizes.length; vertex++) {
    const first = vertex * 4
    for (const end = at + sizes[vertex] * stride; at < end; at += stride) {
      const joint = pairs[at + jointOffset]
      const index = pairs[at + weightOffset]
      if (joint < -1 || joint >= none) throw table.error(`has the joint index ${joint}, but there are ${none} joints`)
      if (index < 0 || index >= amounts.count) {
        throw table.error(`has the weight index ${index}, but there are ${amounts.count} weights`)
      }
      const weight = amounts.values[index * amounts.size]
      isCrowded ||= weight > 0 && weights[first + 3] > 0
      // An insertion sort, from which the weakest falls out.
      let slot = first + 3
      if (weight <= weights[slot]) continue
      for (; slot > first && weights[slot - 1] < weight; slot--) {
        joints[slot] = joints[slot - 1]
        weights[slot] = weights[slot - 1]
      }
      joints[slot] = joint < 0 ? none : joint
      weights[slot] = weight
    }
    if (weights[first] === 0) {
      joints[first] = none
      weights[first] = 1
    }
  }
  if (isCrowded) document.file.warn('Some vertices follow more than four joints. The strongest four were kept.')
  return { joints, weights }
}

/** From the file's positions to a primitive's vertices. */
function spread(document: ColladaDocument, table: XmlElement, from: Influences, primitive: Primitive): Influences {
  const { positionIndexes } = primitive
  document.spend(positionIndexes.length * 8, table)
  const joints = new Uint16Array(positionIndexes.length * 4)
  const weights = new Float32Array(positionIndexes.length * 4)
  positionIndexes.forEach((position, vertex) => {
    if (position * 4 >= from.joints.length) {
      throw table.error(`has weights for ${from.joints.length / 4} vertices, but the mesh uses number ${position}`)
    }
    for (let slot = 0; slot < 4; slot++) {
      joints[vertex * 4 + slot] = from.joints[position * 4 + slot]
      weights[vertex * 4 + slot] = from.weights[position * 4 + slot]
    }
  })
  return { joints, weights }
}
