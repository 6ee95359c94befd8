import earcut from 'earcut'

/**
 * Cuts a polygon in any plane into triangles of the same winding.
 *
 * @param positions x, y, z for each vertex.
 * @param corners The polygon's vertices in order: the outline, then each hole.
 * @param holeStarts Where in `corners` each hole begins.
 * @returns Places in `corners`, three for each triangle.
 */
export function triangulate(
  positions: ArrayLike<number>,
  corners: ArrayLike<number>,
  holeStarts: readonly number[] = [],
): number[] {
  const outline = holeStarts[0] ?? corners.length
  if (outline < 3) return []
  if (corners.length === 3) return [0, 1, 2]
  const flat = flatten(positions, corners, outline)
  if (holeStarts.length === 0 && canFan(flat)) return fan(outline)
  // Earcut's triangles are anticlockwise, as `flatten` has made the outline.
  return earcut(flat, holeStarts)
}

/** x, y for each corner, seen along the axis that the outline faces most, from the side where it is anticlockwise. */
function flatten(positions: ArrayLike<number>, corners: ArrayLike<number>, outline: number): number[] {
  const areas = [0, 1, 2].map((axis) => areaFacing(axis, positions, corners, outline))
  let axis = 0
  if (Math.abs(areas[1]) > Math.abs(areas[axis])) axis = 1
  if (Math.abs(areas[2]) > Math.abs(areas[axis])) axis = 2
  const mirror = areas[axis] < 0 ? -1 : 1
  const flat: number[] = []
  for (let corner = 0; corner < corners.length; corner++) {
    const at = corners[corner] * 3
    flat.push(positions[at + ((axis + 1) % 3)] * mirror, positions[at + ((axis + 2) % 3)])
  }
  return flat
}

/** Twice the signed area of the outline's shadow along an axis: one component of Newell's normal. */
function areaFacing(axis: number, positions: ArrayLike<number>, corners: ArrayLike<number>, outline: number): number {
  const x = (axis + 1) % 3
  const y = (axis + 2) % 3
  let area = 0
  for (let corner = 0; corner < outline; corner++) {
    const from = corners[corner] * 3
    const to = corners[(corner + 1) % outline] * 3
    area += (positions[from + x] + positions[to + x]) * (positions[to + y] - positions[from + y])
  }
  return area
}

/** Whether every triangle from the first corner is anticlockwise, as in any convex polygon. */
function canFan(flat: readonly number[]): boolean {
  const x = flat[0]
  const y = flat[1]
  for (let at = 2; at + 2 < flat.length; at += 2) {
    if ((flat[at] - x) * (flat[at + 3] - y) < (flat[at + 1] - y) * (flat[at + 2] - x)) return false
  }
  return true
}

function fan(count: number): number[] {
  const triangles: number[] = []
  for (let corner = 2; corner < count; corner++) triangles.push(0, corner - 1, corner)
  return triangles
}
