import { glMatrix, mat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import { lookRotation } from '../../systems/transform/look-at.ts'
import { decompose } from '../../systems/transform/pose.ts'
import type { XmlElement } from '../xml/element.ts'
import { readFloats } from '../xml/numbers.ts'
import type { ColladaDocument } from './document.ts'

/** One transform of a node's stack. The first is the outermost. */
export interface Step {
  readonly kind: keyof typeof SIZES
  /** By which animation finds it. */
  readonly sid: string | undefined
  readonly values: Float32Array
}

export type NodePose = ReturnType<typeof decompose>

const SIZES = { matrix: 16, translate: 3, rotate: 4, scale: 3, lookat: 9 }

export function readStack(document: ColladaDocument, node: XmlElement): Step[] {
  if (node.child('skew')) document.skip('Skews')
  return node.all(...Object.keys(SIZES)).map((element) => {
    const kind = element.name as Step['kind']
    return { kind, sid: element.attributes.sid, values: readFloats(element, SIZES[kind]) }
  })
}

/** Collada writes a matrix row by row. */
export function fromRows(values: ArrayLike<number>, start = 0): mat4 {
  const matrix = new Array<number>(16)
  for (let at = 0; at < 16; at++) matrix[at] = values[start + (at % 4) * 4 + (at >> 2)]
  return matrix
}

/** What a stack of `node` comes to. */
export function poseOf(stack: readonly Step[], node: XmlElement): NodePose {
  const matrix = multiply(stack)
  const pose = decompose(matrix)
  if (![...pose.position, ...pose.rotation, ...pose.scale].every((value) => Number.isFinite(Math.fround(value)))) {
    throw node.error('has transforms that come to more than a number can hold')
  }
  if (isSheared(matrix)) node.file.warn('Some nodes are sheared, which a pose cannot hold. The shear was left out.')
  // A node that is scaled to nothing keeps its heading, or it would spin as it grows.
  if (pose.scale.includes(0)) pose.rotation = decompose(multiply(stack.filter(({ kind }) => kind !== 'scale'))).rotation
  return pose
}

function multiply(stack: readonly Step[]): mat4 {
  const matrix = mat4.identity(new Array<number>(16))
  for (const { kind, values } of stack) {
    if (kind === 'matrix') mat4.multiply(matrix, matrix, fromRows(values))
    else if (kind === 'translate') mat4.translate(matrix, matrix, values)
    else if (kind === 'scale') mat4.scale(matrix, matrix, values)
    else if (kind === 'rotate') mat4.rotate(matrix, matrix, glMatrix.toRadian(values[3]), values)
    else mat4.multiply(matrix, matrix, lookFrom(values.subarray(0, 3), values.subarray(3, 6), values.subarray(6)))
  }
  return matrix
}

function lookFrom(eye: ReadonlyVec3, target: ReadonlyVec3, up: ReadonlyVec3): mat4 {
  const rotation = lookRotation([0, 0, 0, 1], vec3.subtract([0, 0, 0], target, eye), up)
  return mat4.fromRotationTranslation(new Array<number>(16), rotation, eye)
}

function isSheared(matrix: mat4): boolean {
  const dot = (a: number, b: number) =>
    matrix[a] * matrix[b] + matrix[a + 1] * matrix[b + 1] + matrix[a + 2] * matrix[b + 2]
  const leans = (a: number, b: number) => dot(a, b) ** 2 > 1e-5 * dot(a, a) * dot(b, b)
  return leans(0, 4) || leans(4, 8) || leans(8, 0)
}
