import { defineResource } from 'colonnade'
import { mix } from '../../shared/shapes.ts'
import { crown, gem, gunner, lamp, type Prong, prongs, ship } from './hulls.ts'
import { faceted, flat, foremost, glowing } from './materials.ts'
import { PALETTE } from './palette.ts'
import { beam, dart, glow, ring, shot, streak } from './sprites.ts'

const { basalt, ember, gold, ice, lilac, plasma, repair, rose, white } = PALETTE

/** Models point along +Y and are seen from +Z; the white ones are tinted by `Mesh.color`. */
export const Models = defineResource('Models', createModels, { saved: false })

export const UPGRADE_COLORS = { spread: plasma, lance: lilac, seekers: repair, blades: ice }

function createModels() {
  const [solid, light] = [faceted(0.4), glowing()]
  const emblem = (upgrade: keyof typeof UPGRADE_COLORS, ...half: Prong[]) => ({
    geometry: prongs(UPGRADE_COLORS[upgrade], half),
    material: solid,
  })
  return {
    ship: { geometry: ship(), material: solid },
    gunner: { geometry: gunner(), material: solid },
    meteor: { geometry: gem(7, basalt, lamp(mix(basalt, ember, 0.6))), material: solid },
    crown: { geometry: crown(12), material: solid },
    eye: { geometry: gem(6, rose, lamp(gold)), material: solid },
    cell: { geometry: gem(4, lamp(repair), white), material: solid },
    spread: emblem('spread', [0.15, -0.7, 0.2, 2], [0.45, -0.8, 0.7, 1.7]),
    lance: emblem('lance', [0.22, -1, -0.07, 2.8]),
    seekers: emblem('seekers', [0.4, 0, 0, 1.2], [1, -0.8, 0, 1.2]),
    blades: emblem('blades', [0.3, 0.5, 0.52, 1], [0.6, 0, 1.57, 1], [0.3, -0.5, 2.62, 1]),
    mote: { geometry: dart(), material: flat() },
    shot: { geometry: shot(), material: foremost() },
    streak: { geometry: streak(), material: light },
    beam: { geometry: beam(), material: light },
    glow: { geometry: glow(), material: light },
    ring: { geometry: ring(), material: light },
  }
}
