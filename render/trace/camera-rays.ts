import { mat4, vec4 } from 'gl-matrix'
import type { Tile } from './scene.ts'

/** The vectors of the kernel's `Job`: the eye, and how the origins and directions of rays vary over the picture. */
export function cameraRays({ camera, pictureWidth, pictureHeight }: Tile): number[] {
  const p = camera.projection
  const toWorld = new Array<number>(16).fill(0)
  mat4.invert(toWorld, Array.from(camera.viewMatrix))
  const right = [2 / (p[0] * pictureWidth), 0, 0, 0]
  const down = [0, -2 / (p[5] * pictureHeight), 0, 0]
  const none = [0, 0, 0, 0]

  // Rays start on the near plane.
  let rays: number[][]
  if (p[11] === 0) {
    const corner = [(-1 - p[12]) / p[0], (1 - p[13]) / p[5], -(p[14] + 1) / p[10], 1]
    rays = [corner, right, down, [0, 0, -1, 0], none, none]
  } else {
    const near = p[14] / (p[10] - 1)
    const directions = [[(p[8] - 1) / p[0], (p[9] + 1) / p[5], -1, 0], right, down]
    const origins = directions.map((direction) => direction.map((value) => value * near))
    origins[0][3] = 1
    rays = [...origins, ...directions]
  }
  return [[0, 0, 0, 1], ...rays].flatMap((inView) => [...vec4.transformMat4([0, 0, 0, 0], inView, toWorld)].with(3, 0))
}
