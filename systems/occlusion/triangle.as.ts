import { Depths, HEIGHT, WIDTH } from './layout.as'
import { fill, trace } from './sheet.as'

// Triangles are given by the addresses of their corners in view space.

/** Room for what the near plane leaves of a triangle: up to four of `Corner`. */
declare const polygon: usize

// @unmanaged
class Corner {
  x: f64
  y: f64
  /** Whether the edge from here to the next corner is part of the outline. */
  isOutline: bool
}

const CORNER_BYTES: usize = 32
/** Pixels, against rounding. The outline gets twice as much, and so encloses whatever its triangles touch. */
const MARGIN: f64 = 1.0 / 256

// The plane of the latest triangle: normal · point = offset.
let normalX: f64 = 0
let normalY: f64 = 0
let normalZ: f64 = 0
let offset: f64 = 0
// Its polygon.
let cornerCount: u32 = 0
let furthest: f64 = 0

/** Positive if the corners run anticlockwise on the screen, negative if clockwise. Otherwise it covers nothing. */
export function facing(depths: Depths, a: usize, b: usize, c: usize): f64 {
  const ux = part(b, 0) - part(a, 0)
  const uy = part(b, 1) - part(a, 1)
  const uz = part(b, 2) - part(a, 2)
  const vx = part(c, 0) - part(a, 0)
  const vy = part(c, 1) - part(a, 1)
  const vz = part(c, 2) - part(a, 2)
  normalX = uy * vz - uz * vy
  normalY = uz * vx - ux * vz
  normalZ = ux * vy - uy * vx
  offset = normalX * part(a, 0) + normalY * part(a, 1) + normalZ * part(a, 2)
  if (!(abs(offset) < Infinity)) return 0
  return depths.isOrthographic ? normalZ : offset
}

/** Adds a triangle to the sheet. The bits of `outline` tell which of ab, bc and ca it shares with no other there. */
export function drawTriangle(depths: Depths, a: usize, b: usize, c: usize, outline: u32): void {
  cornerCount = 0
  furthest = -Infinity
  clipEdge(depths, a, b, (outline & 1) !== 0)
  clipEdge(depths, b, c, (outline & 2) !== 0)
  clipEdge(depths, c, a, (outline & 4) !== 0)
  if (cornerCount === 0) return
  for (let index: u32 = 0; index < cornerCount; index++) traceEdge(index, MARGIN)

  const divisor = facing(depths, a, b, c)
  const perX = normalX / (divisor * f32x4.extract_lane(depths.scale, 0))
  const perY = normalY / (divisor * f32x4.extract_lane(depths.scale, 1))
  const atMiddle = (depths.isOrthographic ? -offset : normalZ) / divisor
  // Each pixel takes the value at its furthest corner.
  const toFurthest = (perX + perY) / 2 - (abs(perX) + abs(perY)) * (0.5 + MARGIN)
  const base = atMiddle - perX * (WIDTH / 2) - perY * (HEIGHT / 2) + toFurthest
  fill(perX, perY, base, f32(depths.isOrthographic ? -furthest : 1 / furthest))

  for (let index: u32 = 0; index < cornerCount; index++) {
    if (!cornerAt(index).isOutline) continue
    traceEdge(index, 2 * MARGIN)
    fill(0, 0, -Infinity, -Infinity)
  }
}

/** Where the near plane cuts, the sheet ends. The far plane needs no cut: what lies behind that is not seen anyway. */
function clipEdge(depths: Depths, from: usize, to: usize, isOutline: bool): void {
  const near = f64(depths.near)
  const startsInside = part(from, 2) >= near
  if (startsInside) addCorner(depths, part(from, 0), part(from, 1), part(from, 2), isOutline)
  if (startsInside === part(to, 2) >= near) return
  // From the inner end, so that both triangles of an edge find the same point.
  const inner = startsInside ? from : to
  const outer = startsInside ? to : from
  const share = (near - part(inner, 2)) / (part(outer, 2) - part(inner, 2))
  const x = part(inner, 0) + (part(outer, 0) - part(inner, 0)) * share
  const y = part(inner, 1) + (part(outer, 1) - part(inner, 1)) * share
  addCorner(depths, x, y, near, startsInside || isOutline)
}

function addCorner(depths: Depths, x: f64, y: f64, depth: f64, isOutline: bool): void {
  const corner = cornerAt(cornerCount++)
  const shrink = depths.isOrthographic ? 1 : 1 / depth
  corner.x = x * shrink * f32x4.extract_lane(depths.scale, 0) + WIDTH / 2
  corner.y = y * shrink * f32x4.extract_lane(depths.scale, 1) + HEIGHT / 2
  corner.isOutline = isOutline
  furthest = max(furthest, depth)
}

// @inline
function traceEdge(index: u32, margin: f64): void {
  const from = cornerAt(index)
  const to = cornerAt(index + 1 === cornerCount ? 0 : index + 1)
  trace(from.x, from.y, to.x, to.y, margin)
}

// @inline
function cornerAt(index: u32): Corner {
  return changetype<Corner>(polygon + index * CORNER_BYTES)
}

// @inline
function part(point: usize, axis: usize): f64 {
  return f64(load<f32>(point + (axis << 2)))
}
