import { compileNoise, simplex } from 'colonnade/noise'

type Point = readonly [x: number, y: number, z: number]

/** The box, in metres, and the voxels along each of its sides. */
export const BOX: Point = [4, 2, 4]
export const VOXELS = { width: 128, height: 64, depth: 128 }

const BEADS = 240
/** How far from its thread the smoke reaches, before noise frays it. */
const THICKNESS = 0.34
const FRAYING = 0.09

/** A trefoil knot of smoke about the Y axis: 255 along its thread, and falling to 0 in billows around that. */
export function smokeKnot(): Uint8ClampedArray {
  const distances = distancesToThread()
  const region = { ...VOXELS, x: [0, BOX[0]], y: [0, BOX[1]], z: [0, BOX[2]] } as const
  const noise = compileNoise(simplex({ frequency: 1.9, octaves: 3, persistence: 0.55, seed: 4 }))
  const billows = noise.fillVolume(new Float32Array(distances.length), region)
  return Uint8ClampedArray.from(distances, (distance, voxel) => {
    const frayed = distance + FRAYING * billows[voxel] * Math.min(0.3 + distance / THICKNESS, 1)
    return 255 * (1 - frayed / THICKNESS)
  })
}

function threadAt(turn: number): Point {
  const angle = turn * 2 * Math.PI
  const radius = 1.08 + 0.44 * Math.cos(3 * angle)
  return [radius * Math.cos(2 * angle), 0.5 * Math.sin(3 * angle), radius * Math.sin(2 * angle)]
}

/** Each bead of the thread visits only the voxels that its smoke can reach. */
function distancesToThread(): Float32Array {
  const { width, height, depth } = VOXELS
  const reach = THICKNESS + 2 * FRAYING
  const squares = new Float32Array(width * height * depth).fill(reach ** 2)
  for (let bead = 0; bead < BEADS; bead++) {
    const [xs, ys, zs] = [width, height, depth].map((count, axis) =>
      slicesNear(threadAt(bead / BEADS)[axis], reach, count, BOX[axis]),
    )
    for (const z of zs) {
      for (const y of ys) {
        const row = (z.index * height + y.index) * width
        for (const x of xs) squares[row + x.index] = Math.min(squares[row + x.index], x.square + y.square + z.square)
      }
    }
  }
  return squares.map(Math.sqrt)
}

/** The slices along one axis that are within `reach` of a place, and the squares of their distances. */
function slicesNear(place: number, reach: number, count: number, side: number) {
  const squareOf = (index: number) => ((index / (count - 1) - 0.5) * side - place) ** 2
  const slices = Array.from({ length: count }, (_, index) => ({ index, square: squareOf(index) }))
  return slices.filter(({ square }) => square < reach ** 2)
}
