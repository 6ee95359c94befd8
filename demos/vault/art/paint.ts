import { createTexture, type Texture } from 'colonnade'

/** Red, green and blue as they are seen, and the height of the relief: all from 0 to 1. */
export type Texel = readonly [red: number, green: number, blue: number, height: number]

const SIDE = 256

/** From 0 to 1, and always the same for the same whole numbers. */
export function hash(x: number, y: number, seed = 0): number {
  let bits = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 31, 0x165667b1) ^ Math.imul(seed + 7, 0x2c1b3c6d)
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b)
  return (Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32
}

export function ramp(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)))
  return share * share * (3 - 2 * share)
}

/** Value noise from 0 to 1 that tiles, with so many cells along each side. */
export function noise(u: number, v: number, across: number, down = across): number {
  const column = Math.floor(u * across)
  const row = Math.floor(v * down)
  const share = ramp(0, 1, u * across - column)
  const along = (line: number) =>
    hash(column % across, line % down, across) * (1 - share) + hash((column + 1) % across, line % down, across) * share
  const above = along(row)
  return above + (along(row + 1) - above) * ramp(0, 1, v * down - row)
}

export const grain = (u: number, v: number) => 0.45 * noise(u, v, 5) + 0.33 * noise(u, v, 21) + 0.22 * noise(u, v, 83)

/** Of a stone: the distance to its nearest joint, in shares of the texture, and a number of its own from 0 to 1. */
export type Stone = readonly [inset: number, lot: number]

/** Blocks in rows, each row set off from the last. */
export function coursed(u: number, v: number, across: number, rows: number, bond = 0.5): Stone {
  const row = Math.floor(v * rows)
  const along = u * across + row * bond
  const toJoint = (place: number, count: number) => (0.5 - Math.abs((place % 1) - 0.5)) / count
  return [Math.min(toJoint(along, across), toJoint(v * rows, rows)), hash(Math.floor(along) % across, row)]
}

/** Voronoi cells. */
export function cobbled(u: number, v: number, across: number, down = across): Stone {
  let [nearest, second, lot] = [9, 9, 0]
  for (let near = 0; near < 9; near++) {
    const column = Math.floor(u * across) + (near % 3) - 1
    const row = Math.floor(v * down) + Math.floor(near / 3) - 1
    const own = hash((column + across) % across, (row + down) % down)
    const x = column + 0.15 + 0.7 * own - u * across
    const y = row + 0.15 + 0.7 * ((own * 97) % 1) - v * down
    const distance = Math.sqrt(x * x + y * y)
    second = Math.min(second, Math.max(distance, nearest))
    if (distance < nearest) [nearest, lot] = [distance, own]
  }
  return [(second - nearest) / 2 / down, lot]
}

/** A colour map, and the normal map of its relief. The colours hint at the relief too, for when normals are not used. */
export function paint(
  texelAt: (u: number, v: number) => Texel,
  filter: 'linear' | 'nearest',
): [color: Texture, normals: Texture] {
  const texels = Array.from({ length: SIDE * SIDE }, (_, at) =>
    texelAt((at % SIDE) / SIDE, Math.floor(at / SIDE) / SIDE),
  )
  const heightAt = (x: number, y: number) => texels[((y + SIDE) % SIDE) * SIDE + ((x + SIDE) % SIDE)][3]
  const colors = new Uint8ClampedArray(SIDE * SIDE * 4).fill(255)
  const normals = colors.slice()
  texels.forEach((texel, at) => {
    const [x, y] = [at % SIDE, Math.floor(at / SIDE)]
    const right = heightAt(x - 1, y) - heightAt(x + 1, y)
    const up = heightAt(x, y + 1) - heightAt(x, y - 1)
    for (let lane = 0; lane < 3; lane++) colors[at * 4 + lane] = texel[lane] * (1 + 0.4 * up - 0.15 * right) * 255
    normals[at * 4] = 128 + right * 170
    normals[at * 4 + 1] = 128 + up * 170
  })
  const size = { width: SIDE, height: SIDE, anisotropy: 8, filter }
  return [createTexture({ source: colors, ...size }), createTexture({ source: normals, ...size })]
}
