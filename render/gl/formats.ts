/** For each texture format: GL's names for its storage, its channels and its numbers, and the bytes of a texel. */
export const FORMATS = {
  r8: ['R8', 'RED', 'UNSIGNED_BYTE', 1],
  rgba8: ['RGBA8', 'RGBA', 'UNSIGNED_BYTE', 4],
  srgba8: ['SRGB8_ALPHA8', 'RGBA', 'UNSIGNED_BYTE', 4],
  r16f: ['R16F', 'RED', 'FLOAT', 2],
  rgba16f: ['RGBA16F', 'RGBA', 'FLOAT', 8],
  rgba32f: ['RGBA32F', 'RGBA', 'FLOAT', 16],
  r32ui: ['R32UI', 'RED_INTEGER', 'UNSIGNED_INT', 4],
  rg32ui: ['RG32UI', 'RG_INTEGER', 'UNSIGNED_INT', 8],
  rgba32ui: ['RGBA32UI', 'RGBA_INTEGER', 'UNSIGNED_INT', 16],
  depth24: ['DEPTH_COMPONENT24', 'DEPTH_COMPONENT', 'UNSIGNED_INT', 4],
} as const

export type TextureFormat = keyof typeof FORMATS
