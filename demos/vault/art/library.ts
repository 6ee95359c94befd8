import { customMaterial } from 'colonnade'
import { ORDERS } from '../game/measures.ts'
import { FURNITURE } from './furniture.ts'
import { masonry } from './masonry.ts'
import { paint } from './paint.ts'
import raysProgram from './rays.glsl'
import { night, RAYS } from './rays.ts'
import { PATTERNS } from './textures.ts'
import { TREASURE } from './treasure.ts'
import { WATCHMAN } from './watchman.ts'
import waterProgram from './water.glsl'

/** All that is made by code, under the names that the scene files and saves know it by. Apps can share it. */
export function createArt(): Map<string, object> {
  const art = new Map<string, object>()
  for (const [name, make] of Object.entries({ ...FURNITURE, ...TREASURE, ...WATCHMAN, ...RAYS, night }))
    art.set(name, make())
  for (const [name, order] of Object.entries(ORDERS)) {
    for (const [piece, geometry] of Object.entries(masonry(order))) art.set(`${name} ${piece}`, geometry)
  }
  for (const [name, pattern] of Object.entries(PATTERNS)) {
    // Limestone covers much of the screen, and is so soft that it can do without filtering, which is dear with no GPU.
    const [color, normals] = paint(pattern, name === 'limestone' ? 'nearest' : 'linear')
    art.set(name, color).set(`${name} relief`, normals)
    if (name === 'ripples')
      art.set(
        'water',
        customMaterial({ program: waterProgram, textures: { ripples: color }, blend: 'alpha', order: -1 }),
      )
  }
  for (const kind of ['halo', 'beam', 'glimmer', 'flat']) {
    const defines = { [kind.toUpperCase()]: true }
    art.set(
      `${kind} light`,
      customMaterial({
        program: raysProgram,
        defines,
        blend: 'add',
        doubleSided: kind === 'glimmer' || kind === 'beam',
      }),
    )
  }
  return art
}
