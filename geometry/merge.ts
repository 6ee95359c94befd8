import { mat3, type ReadonlyMat4, vec3 } from 'gl-matrix'
import type { Color } from '../ecs/color.ts'
import { Geometry } from './geometry.ts'
import { makeTangent, readVector } from './vectors.ts'
import { withTangents } from './with-tangents.ts'

export interface Part {
  readonly geometry: Geometry
  /** Affine. */
  readonly matrix: ReadonlyMat4
  readonly color: Color | null
}

type Merged = ReturnType<typeof allocate>

/** Joins parts of one topology into a geometry that has every attribute that any of them has. */
export function merge(given: readonly Part[]): Geometry {
  const parts = given.some(({ geometry }) => geometry.tangents) ? deriveTangents(given) : given
  const merged = allocate(parts)
  let firstVertex = 0
  let firstCorner = 0
  for (const part of parts) {
    const { indices, topology, uvs, uvs2, vertexCount } = part.geometry
    const linear = mat3.fromMat4(new Float64Array(9), part.matrix)
    const handedness = mat3.determinant(linear) < 0 ? -1 : 1
    writePositions(merged, firstVertex, part)
    writeFrames(merged, firstVertex, part.geometry, linear, handedness)
    writeColors(merged, firstVertex, part)
    if (uvs) merged.uvs?.set(uvs, firstVertex * 2)
    if (uvs2) merged.uvs2?.set(uvs2, firstVertex * 2)
    // A mirror turns triangles inside out. Swapping the last two corners of each turns them back.
    const order = handedness < 0 && topology === 'triangles' ? [0, 1, -1] : [0, 0, 0]
    for (let corner = 0; corner < indices.length; corner++) {
      merged.indices[firstCorner + corner] = firstVertex + indices[corner + order[corner % 3]]
    }
    firstVertex += vertexCount
    firstCorner += indices.length
  }
  return new Geometry(merged)
}

/** No tangent is neutral on a textured surface: a made-up one would turn its normal map. */
function deriveTangents(parts: readonly Part[]): Part[] {
  const derived = new Map<Geometry, Geometry>()
  return parts.map((part) => {
    const { tangents, uvs, topology } = part.geometry
    if (tangents || !uvs || topology !== 'triangles') return part
    const geometry = derived.get(part.geometry) ?? withTangents(part.geometry)
    derived.set(part.geometry, geometry)
    return { ...part, geometry }
  })
}

function allocate(parts: readonly Part[]) {
  const vertexCount = parts.reduce((count, { geometry }) => count + geometry.vertexCount, 0)
  const ifAny = (size: number, has: (part: Part) => unknown) =>
    parts.some(has) ? new Float32Array(vertexCount * size) : null
  return {
    topology: parts[0]?.geometry.topology,
    indices: new Uint32Array(parts.reduce((count, { geometry }) => count + geometry.indices.length, 0)),
    positions: new Float32Array(vertexCount * 3),
    normals: ifAny(3, ({ geometry }) => geometry.normals),
    tangents: ifAny(4, ({ geometry }) => geometry.tangents),
    uvs: ifAny(2, ({ geometry }) => geometry.uvs),
    uvs2: ifAny(2, ({ geometry }) => geometry.uvs2),
    colors: ifAny(4, ({ geometry, color }) => geometry.colors ?? color),
  }
}

function writePositions({ positions }: Merged, first: number, { geometry, matrix }: Part): void {
  const position: vec3 = [0, 0, 0]
  for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
    vec3.transformMat4(position, readVector(position, geometry.positions, vertex * 3), matrix)
    positions.set(position, (first + vertex) * 3)
  }
}

function writeFrames(merged: Merged, first: number, geometry: Geometry, linear: mat3, handedness: number): void {
  const { normals, tangents } = geometry
  // The inverse transpose but for a factor, and unlike it still there when a scale is 0.
  const cofactors = mat3.adjoint(new Float64Array(9), linear)
  mat3.multiplyScalar(cofactors, mat3.transpose(cofactors, cofactors), handedness)
  const normal: vec3 = [0, 0, 0]
  const tangent: vec3 = [0, 0, 0]
  for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
    if (normals) vec3.transformMat3(normal, readVector(normal, normals, vertex * 3), cofactors)
    if (!normals || vec3.squaredLength(normal) === 0) vec3.set(normal, 0, 1, 0)
    vec3.normalize(normal, normal)
    merged.normals?.set(normal, (first + vertex) * 3)
    if (!merged.tangents) continue
    if (tangents) vec3.transformMat3(tangent, readVector(tangent, tangents, vertex * 4), linear)
    else vec3.zero(tangent)
    merged.tangents.set(makeTangent(tangent, normal), (first + vertex) * 4)
    merged.tangents[(first + vertex) * 4 + 3] = tangents ? tangents[vertex * 4 + 3] * handedness : 1
  }
}

function writeColors({ colors }: Merged, first: number, { geometry, color }: Part): void {
  if (!colors) return
  for (let at = 0; at < geometry.vertexCount * 4; at++) {
    colors[first * 4 + at] = (geometry.colors?.[at] ?? 1) * (color?.[at % 4] ?? 1)
  }
}
