import { createRandom } from 'colonnade'

export const KINDS = 16
export const CAMERA = { fov: Math.PI / 3, aspect: 16 / 9, near: 0.1, far: 1000 }

/**
 * The swarm that every contender draws. Thing `i` is of kind `i % KINDS`. It swings along its axis about its home,
 * and turns about that axis: see `motionAt`.
 */
export function createSwarm(size: number) {
  const random = createRandom(7)
  const columns = () => ({ x: new Float32Array(size), y: new Float32Array(size), z: new Float32Array(size) })
  const home = columns()
  const axis = columns()
  for (let i = 0; i < size; i++) {
    for (const lane of [home.x, home.y, home.z]) lane[i] = random.range(-500, 500)
    const height = random.range(-1, 1)
    const angle = random.range(0, 2 * Math.PI)
    axis.x[i] = Math.sqrt(1 - height * height) * Math.cos(angle)
    axis.y[i] = height
    axis.z[i] = Math.sqrt(1 - height * height) * Math.sin(angle)
  }
  return { home, axis }
}

/** position = home + axis * swing; rotation = (axis * sine, cosine); the camera has turned by `yaw`. */
export function motionAt(frame: number) {
  const time = frame / 60
  return { swing: 5 * Math.sin(time), sine: Math.sin(time / 2), cosine: Math.cos(time / 2), yaw: time / 2 }
}

/** A flat-shaded tetrahedron, of another size for each kind. */
export function tetrahedron(kind: number): { positions: number[]; normals: number[] } {
  const reach = (1 + kind / KINDS) / Math.sqrt(3)
  // biome-ignore format: one corner to a group
  const corners = [[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]]
  // biome-ignore format: face n lies opposite corner n
  const faces = [[1, 3, 2], [0, 2, 3], [0, 3, 1], [0, 1, 2]]
  return {
    positions: faces.flatMap((face) => face.flatMap((corner) => corners[corner].map((part) => part * reach))),
    normals: faces.flatMap((face, opposite) =>
      face.flatMap(() => corners[opposite].map((part) => -part / Math.sqrt(3))),
    ),
  }
}

export function colorOf(kind: number): [number, number, number] {
  return [0.2 + 0.25 * (kind & 3), 0.2 + 0.25 * (kind >> 2), 0.5]
}

/** The swarm split by kind, each with its things side by side: the best layout for one instance buffer per kind. */
export function splitByKind({ home, axis }: ReturnType<typeof createSwarm>): Float32Array[] {
  return Array.from({ length: KINDS }, (_, kind) => {
    const things = new Float32Array(Math.ceil((home.x.length - kind) / KINDS) * 6)
    for (let i = kind, at = 0; i < home.x.length; i += KINDS, at += 6) {
      things.set([home.x[i], home.y[i], home.z[i], axis.x[i], axis.y[i], axis.z[i]], at)
    }
    return things
  })
}

/** The hand-tuned way to move one kind: straight into a buffer of 4x4 matrices, with no object in between. */
export function writeMatrices(things: Float32Array, frame: number, out: Float32Array): void {
  const { swing, sine, cosine: w } = motionAt(frame)
  for (let from = 0, to = 0; from < things.length; from += 6, to += 16) {
    const x = things[from + 3] * sine
    const y = things[from + 4] * sine
    const z = things[from + 5] * sine
    out[to] = 1 - 2 * (y * y + z * z)
    out[to + 1] = 2 * (x * y + w * z)
    out[to + 2] = 2 * (x * z - w * y)
    out[to + 4] = 2 * (x * y - w * z)
    out[to + 5] = 1 - 2 * (x * x + z * z)
    out[to + 6] = 2 * (y * z + w * x)
    out[to + 8] = 2 * (x * z + w * y)
    out[to + 9] = 2 * (y * z - w * x)
    out[to + 10] = 1 - 2 * (x * x + y * y)
    out[to + 12] = things[from] + things[from + 3] * swing
    out[to + 13] = things[from + 1] + things[from + 4] * swing
    out[to + 14] = things[from + 2] + things[from + 5] * swing
    out[to + 15] = 1
  }
}
