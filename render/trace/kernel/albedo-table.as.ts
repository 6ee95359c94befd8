import { sampleFacet } from './facet.as'
import { atLeast, atMost, saturate, square } from './maths.as'
import { addScaled, all, dot, mix, reflect, scale, zOf } from './vector.as'

// What one bounce off GGX microfacets sends back. The rasteriser has a fit for this, but its errors of a few percent
// would be energy made or lost at every bounce. Rows go by roughness, and columns by the root of the view's cosine.
declare const albedoTableAt: usize
const STEPS: u32 = 16
const ENTRY: u32 = 8
const ROW: u32 = (STEPS + 1) * ENTRY

/** The points of a Fibonacci lattice. */
const POINTS: u32 = 233
const STRIDE: u32 = 144

export function fillAlbedoTable(): void {
  for (let row: u32 = 0; row <= STEPS; row++) {
    for (let column: u32 = 0; column <= STEPS; column++) {
      const entry = integrate(atLeast(f32(row) / f32(STEPS), 0.01), atLeast(square(f32(column) / f32(STEPS)), 1e-3))
      v128.store_lane<u64>(albedoTableAt + row * ROW + column * ENTRY, entry, 0)
    }
  }
}

/** The share of even light that comes back: as x if facets reflect all of it, and as y if their f0 is 0. */
// @inline
export function singleBounce(roughness: f32, cosView: f32): v128 {
  const down = roughness * f32(STEPS)
  const across = sqrt(cosView) * f32(STEPS)
  const row = atMost(floor(down), f32(STEPS - 1))
  const column = atMost(floor(across), f32(STEPS - 1))
  const entry = albedoTableAt + u32(row) * ROW + u32(column) * ENTRY
  const pair = mix(v128.load(entry), v128.load(entry + ROW), down - row)
  return mix(pair, f32x4.shuffle(pair, pair, 2, 3, 2, 3), across - column)
}

function integrate(roughness: f32, cosView: f32): v128 {
  const widthSquared = square(square(roughness))
  const view = f32x4(sqrt<f32>(1 - square(cosView)), 0, cosView, 0)
  const viewTerm = sqrt(widthSquared + (1 - widthSquared) * square(cosView))
  let sum = all(0)
  for (let point: u32 = 0; point < POINTS; point++) {
    const random = scale(f32x4(f32((point * STRIDE) % POINTS) + 0.5, f32(point) + 0.5, 0, 0), 1 / f32(POINTS))
    const facet = sampleFacet(f32x4(0, 0, 1, 0), view, roughness, random)
    const cosLight = zOf(reflect(f32x4.neg(view), facet))
    if (cosLight <= 0) continue
    const lightTerm = sqrt(widthSquared + (1 - widthSquared) * square(cosLight))
    const unshadowed = (cosLight * (cosView + viewTerm)) / (cosLight * viewTerm + cosView * lightTerm)
    const grazing: f32 = 1 - saturate(dot(view, facet))
    sum = addScaled(sum, f32x4(1, square(square(grazing)) * grazing, 0, 0), unshadowed)
  }
  return scale(sum, 1 / f32(POINTS))
}
