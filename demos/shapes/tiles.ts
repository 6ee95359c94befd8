import { createRandom, createTexture, type Material, standardMaterial } from 'colonnade'

const SIZE = 512
const TILE = 128
const BEVEL = 4

/** Glazed floor tiles: a colour map, and a normal map that bevels their edges. */
export function tiles(repeats: number): Material {
  const random = createRandom(3)
  const tints = Array.from({ length: (SIZE / TILE) ** 2 }, () => random.range(0.93, 1))
  const colors = new Uint8Array(SIZE * SIZE * 4)
  const normals = new Uint8Array(SIZE * SIZE * 4)
  const slope = (at: number) => (at < BEVEL ? -60 : at >= TILE - BEVEL ? 60 : 0)
  for (let y = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++) {
      const [across, down] = [x % TILE, y % TILE]
      const isJoint = Math.min(across, down, TILE - 1 - across, TILE - 1 - down) < 1
      const shade = isJoint ? 0.6 : tints[Math.floor(y / TILE) * (SIZE / TILE) + Math.floor(x / TILE)]
      colors.set([212 * shade, 198 * shade, 168 * shade, 255], (y * SIZE + x) * 4)
      normals.set([128 + slope(across), 128 - slope(down), 255, 255], (y * SIZE + x) * 4)
    }
  }
  const map = (source: Uint8Array) => createTexture({ source, width: SIZE, height: SIZE, anisotropy: 8 })
  return standardMaterial({
    colorMap: map(colors),
    normalMap: map(normals),
    roughness: 0.6,
    uvTransform: { scale: [repeats, repeats] },
  })
}
