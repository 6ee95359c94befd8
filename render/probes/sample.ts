import { DISTANCE_MAP, LIGHT_MAP, type ProbeGrid } from './grid.ts'
import { readMap } from './octahedral.ts'

// Scratch space, which carries nothing from one call to the next.
const lifted = /* @__PURE__ */ new Float32Array(3)
const first = /* @__PURE__ */ new Int32Array(3)
const across = /* @__PURE__ */ new Float32Array(3)
const offset = /* @__PURE__ */ new Float32Array(3)
const texel = /* @__PURE__ */ new Float32Array(4)

/** What a white surface sends back of a grid's light, at a point from the middle of the box. As in probes.glsl. */
export function sampleGrid(grid: ProbeGrid, point: Float32Array, normal: Float32Array, out: Float32Array): void {
  const { size, counts, spacing, tiles } = grid
  for (let axis = 0; axis < 3; axis++) {
    lifted[axis] = (point[axis] + normal[axis] * grid.lift + size[axis] / 2) / spacing[axis] - 0.5
    const within = Math.min(Math.max(lifted[axis], 0), counts[axis] - 1)
    first[axis] = within
    across[axis] = within - first[axis]
    out[axis] = 0
  }

  let total = 1e-20
  for (let corner = 0; corner < 8; corner++) {
    let probe = 0
    let nearness = 1
    for (let axis = 2; axis >= 0; axis--) {
      const step = (corner >> axis) & 1
      const cell = Math.min(first[axis] + step, counts[axis] - 1)
      probe = probe * counts[axis] + cell
      nearness *= Math.max(step ? across[axis] : 1 - across[axis], 0.001)
      offset[axis] = (lifted[axis] - cell) * spacing[axis] + 1e-6
    }
    const distance = Math.sqrt(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2])
    const facing = 0.5 - (0.5 * (offset[0] * normal[0] + offset[1] * normal[1] + offset[2] * normal[2])) / distance

    readMap(tiles, probe, DISTANCE_MAP, offset, texel)
    const variance = Math.max(texel[1] - texel[0] * texel[0], 1e-6)
    const beyond = Math.max(Math.min(distance / grid.reach, 1) - texel[0], 0)
    const seen = variance / (variance + beyond * beyond)
    const trust = Math.max(seen * seen * seen * (facing * facing + 0.2), 1e-3)

    readMap(tiles, probe, LIGHT_MAP, normal, texel)
    const weight = nearness * texel[3] * trust * Math.min(trust * trust * 25, 1)
    for (let channel = 0; channel < 3; channel++) out[channel] += texel[channel] * weight
    total += weight
  }
  for (let channel = 0; channel < 3; channel++) out[channel] /= total
}
