// What the components' values must satisfy. Checked writes are refused at once, and raw ones by the next step.

import { vec3 } from 'gl-matrix'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Values } from '../../ecs/schema.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import type { BODY_FIELDS, CHARACTER_FIELDS, COLLIDER_FIELDS } from './fields.ts'
import { loadedRapier } from './rapier.ts'

/** Rapier squares and cubes its numbers in 32 bits. */
export const LARGEST = 1e9
/** A hull must be thicker than this share of its length. */
const THINNEST = 1e-5

export function validateBody(body: Values<typeof BODY_FIELDS>): string | undefined {
  loadedRapier()
  if (body.type === undefined) return '"type" holds none of its choices.'
  return (
    outside(body, ['mass', 'damping', 'angularDamping'], 0, LARGEST) ??
    outside(body, ['velocity', 'angularVelocity', 'gravityScale'], -LARGEST, LARGEST)
  )
}

export function validateCollider(collider: Values<typeof COLLIDER_FIELDS>): string | undefined {
  loadedRapier()
  const { shape, geometry } = collider
  if (shape === undefined) return '"shape" holds none of its choices.'
  if (shape === 'hull' || shape === 'mesh') {
    if (!geometry) return `a ${shape} needs a "geometry".`
    if (shape === 'hull') checkHull(geometry)
    else checkMesh(geometry)
  } else if (geometry) {
    return `a ${shape} takes no "geometry". Give the shape 'hull' or 'mesh'.`
  }
  return (
    outside(collider, ['size', 'radius', 'height', 'density'], 1e-6, LARGEST) ??
    outside(collider, ['offset'], -LARGEST, LARGEST) ??
    outside(collider, ['friction'], 0, LARGEST) ??
    outside(collider, ['bounce'], 0, 1)
  )
}

export function validateCharacter(character: Values<typeof CHARACTER_FIELDS>): string | undefined {
  return (
    outside(character, ['move', 'verticalSpeed', 'gravityScale'], -LARGEST, LARGEST) ??
    outside(character, ['stepHeight', 'strength'], 0, LARGEST) ??
    outside(character, ['maxSlope'], 0, 1.5)
  )
}

function outside<Name extends string>(
  values: Record<Name, number | number[]>,
  names: readonly Name[],
  min: number,
  max: number,
): string | undefined {
  const isWithin = (value: number) => value >= Math.fround(min) && value <= max
  const name = names.find((each) => ![values[each]].flat().every(isWithin as (value: unknown) => boolean))
  return name && `"${name}" must be from ${min} to ${max}; got ${show(values[name])}.`
}

function checkMesh({ topology, indices }: Geometry): void {
  if (topology === 'triangles' && indices.length > 0) return
  throw new ColonnadeError('INVALID_GEOMETRY', 'Collider: a mesh needs a geometry that has triangles.')
}

/** Grows a tetrahedron: each corner is the point farthest from the point, line or plane of those before it. */
function checkHull({ positions, bounds }: Geometry): void {
  const axes: vec3[] = []
  const away: vec3 = [0, 0, 0]
  while (axes.length < 3) {
    const farthest: vec3 = [0, 0, 0]
    for (let at = 3; at < positions.length; at += 3) {
      for (let axis = 0; axis < 3; axis++) away[axis] = positions[at + axis] - positions[axis]
      for (const axis of axes) vec3.scaleAndAdd(away, away, axis, -vec3.dot(away, axis))
      if (vec3.squaredLength(away) > vec3.squaredLength(farthest)) vec3.copy(farthest, away)
    }
    if (!(vec3.length(farthest) > THINNEST * bounds.radius)) {
      const where = ['at one place', 'on a line', 'in a plane'][axes.length]
      throw new ColonnadeError(
        'INVALID_GEOMETRY',
        `Collider: a hull needs a volume, and the points of this geometry lie ${where}. Use a thin box, or a mesh.`,
      )
    }
    axes.push(vec3.normalize(farthest, farthest))
  }
}
