// A corner is a place in a triangle mesh's indices: triangle t has corners 3t, 3t + 1 and 3t + 2.

/** The corner that follows this one around its triangle. */
export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1
}
