/** The texture unit of each sampler that the engine's shader library declares. */
export const SAMPLERS = {
  instanceTable: 0,
  materialTable: 1,
  vertexTable: 2,
  lightTable: 3,
  clusterTable: 4,
  shadowAtlas: 5,
  skyMap: 6,
  // Also the last of a material's units: one that needs it goes without probes.
  probeAtlas: 14,
  // No shader has both of these. Uploads use their unit too, so they are bound last, just before a draw.
  rowList: 15,
  poseTable: 15,
} as const

/** A material's or a pass's own textures follow, in order. */
export const FIRST_FREE_UNIT = 7
export const MOST_MATERIAL_TEXTURES = 8

/** The binding of each uniform block. */
export const BLOCKS = { View: 0, Lights: 1, Shadows: 2, Probes: 3 } as const
