import { customMaterial, type Geometry, libraryOf, type Material, type World } from 'colonnade'
import program from '../../shared/paint.glsl'

/** The fields of a `Mesh`. */
export interface Model {
  readonly geometry: Geometry
  readonly material: Material
}

/** Its own colours, whatever the light. */
export const flat = (order = 0) => customMaterial({ program, order })

/** Lit by the scene's lights, and by `fill` from all sides. */
export const faceted = (fill: number) => customMaterial({ program, params: { fill }, defines: { FACETED: true } })

/** Added light that fades softly with its vertices' alpha. */
export const glowing = () => customMaterial({ program, blend: 'add', defines: { GLOWING: true } })

/** Over all else, so that nothing can hide it. */
export const foremost = () => customMaterial({ program, blend: 'alpha', depth: 'none', order: 1 })

/** A save refers to a shader's material by name, and is smaller if it can do so for geometries too. */
export function nameModels(world: World, models: Record<string, Model>): void {
  for (const [name, { geometry, material }] of Object.entries(models)) {
    libraryOf(world).define(`${name}.geometry`, geometry)
    libraryOf(world).define(`${name}.material`, material)
  }
}
