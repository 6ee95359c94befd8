import { type Color, createGeometry, type ModelMesh, type Vec3 } from 'colonnade'
import { vec3 } from 'gl-matrix'

/** A cross-section of a tube. With a size of 0, it is a point that closes an end. */
export interface Ring {
  readonly at: Vec3
  /** Half its width, along the tube's `across`, and half its depth. */
  readonly size: readonly [number, number]
  /** The two joints that it follows, and the share of the second. */
  readonly skin: readonly [number, number, number]
  /** `height` runs from -1 to 1 through its depth: from belly to back, for a tube that heads along -Z. */
  readonly paint: (height: number) => Color
}

export interface Tube {
  readonly sides: number
  readonly rings: readonly Ring[]
  /** Default +X. */
  readonly across?: Vec3
}

/** Stretches a skin over each tube's rings, and makes one mesh of them all. */
export function loft(tubes: readonly Tube[]): Omit<ModelMesh, 'material'> {
  const positions: number[] = []
  const colors: number[] = []
  const indices: number[] = []
  const joints: number[] = []
  const weights: number[] = []

  for (const { sides, rings, across = [1, 0, 0] } of tubes) {
    const loops = rings.map(({ at, size, skin: [first, second, share], paint }, index) => {
      const along = vec3.subtract(vec3.create(), rings[index + 1]?.at ?? at, rings[index - 1]?.at ?? at)
      const up = unitCross(across, along)
      const right = unitCross(along, up)
      const start = positions.length / 3
      const count = size[0] > 0 ? sides : 1
      for (let corner = 0; corner < count; corner++) {
        const angle = (2 * Math.PI * corner) / sides
        const point = vec3.scaleAndAdd(vec3.create(), at, right, size[0] * Math.sin(angle))
        positions.push(...vec3.scaleAndAdd(point, point, up, size[1] * Math.cos(angle)))
        colors.push(...paint(count > 1 ? Math.cos(angle) : 0))
        joints.push(first, second, 0, 0)
        weights.push(1 - share, share, 0, 0)
      }
      return (corner: number) => start + (corner % count)
    })

    for (let index = 1; index < loops.length; index++) {
      const [near, far] = [loops[index - 1], loops[index]]
      for (let corner = 0; corner < sides; corner++) {
        const [a, b, c, d] = [near(corner), near(corner + 1), far(corner + 1), far(corner)]
        // The diagonals change direction halfway round, so that left mirrors right.
        const halves =
          corner < sides / 2
            ? [
                [a, b, c],
                [a, c, d],
              ]
            : [
                [a, b, d],
                [b, c, d],
              ]
        indices.push(...halves.filter((triangle) => new Set(triangle).size === 3).flat())
      }
    }
  }
  return {
    geometry: createGeometry({ positions, colors, indices }),
    joints: Uint16Array.from(joints),
    weights: Float32Array.from(weights),
  }
}

function unitCross(a: vec3, b: vec3): vec3 {
  const out = vec3.cross(vec3.create(), a, b)
  return vec3.normalize(out, out)
}
