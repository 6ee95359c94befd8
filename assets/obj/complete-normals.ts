import { vec3 } from 'gl-matrix'
import { NONE, type ObjData } from './data.ts'
import { NumberList } from './number-list.ts'
import { TripleSet } from './triple-set.ts'

/**
 * Points each corner of a face that has no usable normal at a new one, and returns the file's normals followed by
 * those, at unit length. A new normal is the face's own, or the mean by area of the faces that share its position and
 * smoothing group. This spans the whole file, so that no seam shows where the material changes.
 */
export function completeNormals(obj: ObjData): Float32Array {
  const { corners, starts, smoothing, normals: given } = obj
  const keys = new TripleSet()
  const sums = new NumberList(Float64Array)
  const normal: vec3 = [0, 0, 0]
  for (let face = 0; face < smoothing.length; face++) {
    const group = smoothing[face]
    if (group === NONE) continue
    let made = NONE
    for (let at = starts[face] * 3; at < starts[face + 1] * 3; at += 3) {
      if (isUsable(given, corners[at + 2])) continue
      if (made === NONE) faceNormal(normal, obj, face)
      if (made === NONE || group !== 0) {
        made = group === 0 ? keys.add(NONE, face, 0) : keys.add(corners[at], group | 0, 0)
        while (sums.length < keys.size * 3) sums.push(0)
        for (let axis = 0; axis < 3; axis++) sums.items[made * 3 + axis] += normal[axis]
      }
      corners[at + 2] = given.length / 3 + made
    }
  }
  const normals = new Float32Array(given.length + sums.length)
  normalize(normals, given)
  normalize(normals.subarray(given.length), sums.view())
  return normals
}

function isUsable(normals: Float32Array, index: number): boolean {
  return index !== NONE && (normals[index * 3] !== 0 || normals[index * 3 + 1] !== 0 || normals[index * 3 + 2] !== 0)
}

/** Newell's normal, which is right for concave faces too. Its length is twice the area. */
function faceNormal(out: vec3, { positions, corners, starts }: ObjData, face: number): void {
  vec3.zero(out)
  let from = corners[(starts[face + 1] - 1) * 3] * 3
  for (let corner = starts[face]; corner < starts[face + 1]; corner++) {
    const to = corners[corner * 3] * 3
    for (let axis = 0; axis < 3; axis++) {
      const x = (axis + 1) % 3
      const y = (axis + 2) % 3
      out[axis] += (positions[from + x] + positions[to + x]) * (positions[to + y] - positions[from + y])
    }
    from = to
  }
}

/** One with no length points up. */
function normalize(out: Float32Array, vectors: Float32Array | Float64Array): void {
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2)
    if (length === 0) out[at + 1] = 1
    else for (let axis = 0; axis < 3; axis++) out[at + axis] = vectors[at + axis] / length
  }
}
