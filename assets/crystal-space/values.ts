import { mat4, vec3 } from 'gl-matrix'
import { show } from '../../ecs/errors.ts'
import type { Vec3 } from '../../ecs/schema.ts'
import { lookRotation } from '../../systems/transform/look-at.ts'
import { decompose } from '../../systems/transform/pose.ts'
import type { XmlElement } from '../xml/element.ts'
import { readFloats } from '../xml/numbers.ts'

// Crystal Space is left-handed and looks along +Z. Negating every z gives the same picture in our space.

export type Pose = { position: number[]; rotation: number[]; scale: number[] }

export function numbersOf(element: XmlElement, names: readonly string[], missing = 0): number[] {
  return names.map((name) => element.number(name) ?? missing)
}

/** A point or a direction, in our space. */
export function vectorOf(element: XmlElement | undefined, names = ['x', 'y', 'z']): Vec3 {
  const [x, y, z] = element ? numbersOf(element, names) : [0, 0, 0]
  return [x, y, 0 - z]
}

export function colorOf(element: XmlElement): number[] {
  return numbersOf(element, ['red', 'green', 'blue'])
}

export function numberOf(element: XmlElement | undefined): number | undefined {
  return element && readFloats(element, 1)[0]
}

/** A bare element means yes. */
export function flagOf(element: XmlElement | undefined): boolean | undefined {
  if (!element) return undefined
  if (/^(|yes|true|on|1)$/i.test(element.text)) return true
  if (/^(no|false|off|0)$/i.test(element.text)) return false
  throw element.error(`must hold "yes" or "no"; got ${show(element.text)}`)
}

/** The rotation that turns -Z to `forward`. */
export function facing(forward: Vec3, up: XmlElement | undefined): number[] {
  return Array.from(lookRotation([0, 0, 0, 1], forward, up ? vectorOf(up) : [0, 1, 0]))
}

/** What a `<move>` or `<hardmove>` does. Lights and the parts of a factory give the inverse of their matrix. */
export function poseOf(move: XmlElement | undefined, isInverse = false): Pose {
  const matrix = mat4.identity(new Array<number>(16))
  for (const step of move?.child('matrix')?.children ?? []) applyStep(matrix, step, isInverse)
  if (isInverse) mat4.invert(matrix, matrix)
  const { rotation, scale } = decompose(matrix)
  if (move && ![...rotation, ...scale].every((value) => Number.isFinite(Math.fround(value))))
    throw move.error('comes to more than a number can hold')
  return { position: vectorOf(move?.child('v')), rotation: Array.from(rotation), scale: Array.from(scale) }
}

function applyStep(matrix: mat4, step: XmlElement, isInverse: boolean): void {
  const value = () => numberOf(step) as number
  const cell = /^m([1-3])([1-3])$/.exec(step.name)
  if (cell) {
    const [row, column] = [Number(cell[1]) - 1, Number(cell[2]) - 1]
    matrix[column * 4 + row] = (row === 2) === (column === 2) ? value() : -value()
  }
  // The mirror reverses turns about X and Y, but the format's turn about Y is the reverse of the usual one already.
  else if (step.name === 'rotx') mat4.rotateX(matrix, matrix, -value())
  else if (step.name === 'roty') mat4.rotateY(matrix, matrix, value())
  else if (step.name === 'rotz') mat4.rotateZ(matrix, matrix, value())
  else if (step.name === 'scale') {
    const factors = numbersOf(step, ['x', 'y', 'z'], 1)
    mat4.scale(matrix, matrix, vec3.scale(factors, factors, step.number('all') ?? 1))
  } else if (step.name === 'lookat') {
    const turn = mat4.fromQuat(new Array<number>(16), facing(vectorOf(step.requireChild('to')), step.child('up')))
    mat4.multiply(matrix, matrix, isInverse ? mat4.transpose(turn, turn) : turn)
  } else throw step.error('is no part of a <matrix>, which takes m11 to m33, rotx, roty, rotz, scale and lookat')
}
