import { vec3 } from 'gl-matrix'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import type { Bounds } from '../../geometry/bounds.ts'
import { checkGeometry } from '../../geometry/checks.ts'
import type { DeformableMesh } from '../../geometry/deform.ts'
import { Geometry } from '../../geometry/geometry.ts'
import { isDrawn, type Level, levelsOf, levelsOfMesh, MOST_LEVELS } from '../../geometry/levels.ts'
import { detailPlugin } from './plugin.ts'

/**
 * The same shape, drawn as one of `levels` wherever it looks small enough. They go from the finest to the coarsest,
 * and replace any that it had. It serves wherever a geometry does.
 */
export function withLevels(geometry: Geometry, levels: readonly Level[]): Geometry {
  checkGeometry('withLevels', geometry)
  checkLevels('withLevels', levels)
  const additions = {
    bounds: levels.reduce((sum, level) => (level.geometry ? around(sum, level.geometry) : sum), geometry.bounds),
    recipe: undefined,
    levels: Object.freeze(levels.map((level) => Object.freeze({ ...level }))),
    plugin: detailPlugin,
  }
  // The constructor would copy the arrays.
  return Object.assign(Object.create(Geometry.prototype), geometry, additions)
}

/** What `convert` makes of a mesh, with what it makes of the mesh's levels as its own. */
export function convertWithLevels(mesh: DeformableMesh, convert: (shape: DeformableMesh) => Geometry): Geometry {
  const finest = convert(mesh)
  const levels = levelsOfMesh(mesh).map((level) => ({
    geometry: isDrawn(level) ? convert(level) : null,
    below: level.below,
  }))
  return levels.length + levelsOf(finest).length > 0 ? withLevels(finest, levels) : finest
}

export function checkLevels(owner: string, levels: readonly Level[], moreFields: readonly string[] = []): void {
  const invalid = (problem: string) => new ColonnadeError('INVALID_ARGUMENT', `${owner}: ${problem}.`)
  if (!Array.isArray(levels)) throw invalid(`it takes a list of { geometry, below }; got ${show(levels)}`)
  if (levels.length > MOST_LEVELS) {
    throw new ColonnadeError('LIMIT_EXCEEDED', `${owner} takes up to ${MOST_LEVELS} levels; got ${levels.length}.`)
  }
  for (const [index, level] of levels.entries()) {
    const label = `${owner}: level ${index + 1}`
    checkOptions(label, level, ['geometry', 'below', ...moreFields])
    checkNumber(`${label}: "below", in pixels,`, level.below, { above: 0, max: 1e9 })
    if (index > 0 && level.below >= levels[index - 1].below) {
      throw invalid(
        `"below" must fall from each level to the next; got ${levels[index - 1].below}, then ${level.below}`,
      )
    }
    if (level.geometry === null && index === levels.length - 1) continue
    if (level.geometry === null) throw invalid(`level ${index + 1} draws nothing, which only the last may`)
    checkGeometry(label, level.geometry)
    if (levelsOf(level.geometry).length > 0) throw invalid(`level ${index + 1} has levels of its own`)
  }
}

/** Bounds about the same centre that hold a level too, which may be larger than what it stands for. */
function around({ min, max, center, radius }: Bounds, { positions, bounds }: Geometry): Bounds {
  let furthest = 0
  let furthestFromOwn = 0
  for (let at = 0; at < positions.length; at += 3) {
    const point = positions.subarray(at, at + 3)
    furthest = Math.max(furthest, vec3.distance(point, center))
    furthestFromOwn = Math.max(furthestFromOwn, vec3.distance(point, bounds.center))
  }
  const margin = Math.max(0, bounds.radius - furthestFromOwn)
  return {
    min: vec3.min([0, 0, 0], min, bounds.min) as [number, number, number],
    max: vec3.max([0, 0, 0], max, bounds.max) as [number, number, number],
    center,
    radius: Math.max(radius, furthest + margin),
  }
}
