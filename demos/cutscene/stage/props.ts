import { definePrefab, type Geometry, Mesh, type Prefab, standardMaterial, Transform, unlitMaterial } from 'colonnade'
import { glowMaterial } from '../../shared/glow.ts'
import { altar, capital, cornice, dome, drum, finial, lintel, plinth, slab, step } from '../art/masonry.ts'
import { bird, flame, glow, ring } from '../art/nature.ts'
import { Billboard, Prop, Reflected } from './components.ts'

/** What the script can spawn. It asks for them by name, as `{ param: 'drum' }`, and so holds no geometry itself. */
export function createProps(): Record<string, Prefab> {
  const marble = standardMaterial({ roughness: 0.75 })
  const light = glowMaterial()
  const stone = (geometry: Geometry) => definePrefab({ components: [Mesh({ geometry, material: marble }), Reflected] })
  return {
    slab: stone(slab()),
    step: stone(step()),
    plinth: stone(plinth()),
    drum: stone(drum()),
    capital: stone(capital()),
    lintel: stone(lintel()),
    cornice: stone(cornice()),
    dome: stone(dome()),
    finial: stone(finial()),
    altar: stone(altar()),
    flame: definePrefab({ components: [Mesh({ geometry: flame(), material: unlitMaterial() }), Reflected] }),
    glow: definePrefab({ components: [Mesh({ geometry: glow(), material: light }), Billboard] }),
    bird: definePrefab({ components: [Mesh({ geometry: bird(), material: unlitMaterial({ doubleSided: true }) })] }),
    ripple: definePrefab({
      components: [Transform({ rotation: [-1, 0, 0, 1] }), Mesh({ geometry: ring(), material: light }), Prop],
    }),
  }
}
