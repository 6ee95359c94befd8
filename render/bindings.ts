/** The texture unit of each sampler in the mesh shaders. */
export const SAMPLERS = { instanceTable: 0, materialTable: 1, vertexTable: 2 } as const

/** The binding of each uniform block. */
export const BLOCKS = { View: 0 } as const
