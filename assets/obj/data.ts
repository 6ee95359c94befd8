import type { Topology } from '../../geometry/geometry.ts'
import type { NumberList } from './number-list.ts'

/** In place of an index that a corner does not give. */
export const NONE = -1

/**
 * What an OBJ file says. An element is a face, a line or a run of points:
 *
 *   starts     0           3               7      for each element its first corner, and then the number of corners
 *   corners    ptn ptn ptn ptn ptn ptn ptn        indexes from 0 of a position, a uv and a normal
 */
export interface ObjData {
  readonly positions: Float32Array
  /** Linear r, g, b for each position, if any has a colour. */
  readonly colors: Float32Array | undefined
  /** With v running down. */
  readonly uvs: Float32Array
  /** Of any length; they may be zero. */
  readonly normals: Float32Array
  readonly corners: Int32Array
  readonly starts: Int32Array
  /** For each element: its smoothing group, 0 if it is flat, or `NONE` if it is no face. 3ds Max uses all 32 bits. */
  readonly smoothing: Float64Array
  readonly nodes: readonly ObjNode[]
  /** The MTL files that it names. */
  readonly libraries: readonly string[]
}

/** An object, or a group. */
export interface ObjNode {
  readonly name: string | undefined
  readonly parent: number | undefined
  readonly parts: ObjPart[]
}

/** The elements of a node that make one mesh. */
export interface ObjPart {
  readonly material: string
  readonly topology: Topology
  readonly elements: NumberList<Int32Array>
  cornerCount: number
}
