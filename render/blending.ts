import type { DrawState } from './gl/state.ts'

/** How a material's colour joins what is behind it. */
export type Blend = 'opaque' | 'alpha' | 'add'

export const BLENDS: readonly Blend[] = ['opaque', 'alpha', 'add']

/** Whether the picture depends on the order in which things with this blend are drawn. */
export function orderingOf(blend: Blend): Ordering {
  return blend === 'opaque' ? 'none' : blend === 'add' ? 'commuting' : 'back-to-front'
}

/** `'commuting'` things are sorted against other blended things, but may swap among themselves. */
export type Ordering = 'none' | 'commuting' | 'back-to-front'

export function drawStateOf(gl: WebGL2RenderingContext, blend: Blend, doubleSided: boolean): DrawState {
  const behind = blend === 'add' ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA
  return {
    blend: blend === 'opaque' ? null : [gl.SRC_ALPHA, behind, gl.ZERO, gl.ONE],
    depthTest: gl.LEQUAL,
    depthWrite: blend === 'opaque',
    cullBackFaces: !doubleSided,
  }
}
