import { type Color, createGeometry, defineResource, type Geometry, Mesh, standardMaterial, type Vec3 } from 'colonnade'
import { glowMaterial } from '../../shared/glow.ts'
import { type Face, faceted, mirrored, mix, radial, withAlpha } from '../../shared/shapes.ts'
import { PALETTE } from './palette.ts'

const { basalt, ember, gold, hull, nebula, plasma, repair, rose, trim, white } = PALETTE
const CLEAR = withAlpha(white, 0)

/** Ready `Mesh` parts. Models point along +Y and are seen from +Z; the white ones are tinted by `Mesh.color`. */
export const Models = defineResource('Models', createModels, { saved: false })

function createModels() {
  const solid = standardMaterial()
  const light = glowMaterial()
  return {
    ship: Mesh({ geometry: ship(), material: solid }),
    gunner: Mesh({ geometry: gunner(), material: solid }),
    meteor: Mesh({ geometry: gem(7, basalt, mix(basalt, ember, 0.6)), material: solid }),
    cell: Mesh({ geometry: gem(4, repair, white), material: standardMaterial({ emissive: '#184' }) }),
    shard: Mesh({ geometry: shard(), material: standardMaterial({ doubleSided: true }) }),
    mote: Mesh({ geometry: dart(), material: light }),
    streak: Mesh({ geometry: streak(), material: light }),
    spark: Mesh({ geometry: spark(), material: light }),
    glow: Mesh({ geometry: glow(), material: light }),
    shot: Mesh({ geometry: shot(), material: light }),
    ring: Mesh({ geometry: ring(), material: light }),
  }
}

function ship(): Geometry {
  const nose: Vec3 = [0, 2.2, 0]
  const canopy: Vec3 = [0, 0.9, 0.45]
  const spine: Vec3 = [0, -0.4, 0.7]
  const tail: Vec3 = [0, -1.1, 0.1]
  const cheek: Vec3 = [0.42, 0.4, 0.1]
  const hip: Vec3 = [0.6, -1.2, 0.1]
  const elbow: Vec3 = [1.5, -0.5, 0]
  const tip: Vec3 = [1.9, -1.6, -0.2]
  return faceted(
    mirrored([
      [nose, canopy, cheek, hull],
      [canopy, spine, cheek, plasma],
      [spine, hip, cheek, hull],
      [spine, tail, hip, trim],
      [cheek, hip, elbow, hull],
      [hip, tip, elbow, trim],
      [elbow, tip, [1.6, 0.8, 0.1], plasma],
    ]),
  )
}

function gunner(): Geometry {
  const eye: Vec3 = [0, 0.1, 1]
  const jaw: Vec3 = [0, 1.2, 0]
  const back: Vec3 = [0, -1.5, 0]
  const side: Vec3 = [0.8, 0, 0.2]
  const shoulder: Vec3 = [1.5, -1.3, 0.6]
  const elbow: Vec3 = [2.6, -0.2, 0]
  const wrist: Vec3 = [1.7, 0.2, 0.6]
  return faceted(
    mirrored([
      [eye, side, jaw, gold],
      [eye, back, side, rose],
      [back, shoulder, side, mix(rose, hull, 0.7)],
      [side, shoulder, wrist, mix(nebula, rose, 0.3)],
      [shoulder, elbow, wrist, rose],
      [wrist, elbow, [1.2, 2.4, 0], hull],
    ]),
  )
}

/** Two staggered belts of facets between two points. */
function gem(sides: number, dark: Color, bright: Color): Geometry {
  const corner = (step: number, z: number): Vec3 => {
    const angle = (step / sides) * 2 * Math.PI
    const radius = 0.92 + 0.12 * Math.sin(angle * 3 + z * 5)
    return [radius * Math.cos(angle), radius * Math.sin(angle), z]
  }
  const slice = (_: unknown, i: number): Face[] => [
    [[0, 0, 0.95], corner(i, 0.45), corner(i + 1, 0.45), i % 3 ? dark : bright],
    [corner(i, 0.45), corner(i + 0.5, -0.45), corner(i + 1, 0.45), dark],
    [corner(i + 1, 0.45), corner(i + 0.5, -0.45), corner(i + 1.5, -0.45), i % 2 ? dark : bright],
    [[0, 0, -0.95], corner(i + 1.5, -0.45), corner(i + 0.5, -0.45), dark],
  ]
  return faceted(Array.from({ length: sides }, slice).flat())
}

/** One triangle, since there are tens of thousands. Tumbling, it glints like a solid. */
function shard(): Geometry {
  return createGeometry({ positions: [0, 1.1, 0, -0.8, -0.5, 0, 0.9, -0.7, 0] })
}

function dart(): Geometry {
  const wing = withAlpha(white, 0.7)
  return createGeometry({
    positions: [0, 0.8, 0, -0.42, -0.5, 0, 0, -0.15, 0, 0.42, -0.5, 0],
    colors: [[2, 3, 2, 1], wing, white, wing].flat(),
    indices: [0, 1, 2, 0, 2, 3],
  })
}

/** A hot head with a fading tail. */
function streak(): Geometry {
  const edge = withAlpha(white, 0.25)
  return createGeometry({
    positions: [0, 0, 0, 0, 0.2, 0, -0.5, 0, 0, 0, -1, 0, 0.5, 0, 0],
    colors: [[3, 3, 3, 1], edge, edge, CLEAR, edge].flat(),
    indices: [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1],
  })
}

function spark(): Geometry {
  return createGeometry({
    positions: [0, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0, 1, 0, 0],
    colors: [[3, 3, 3, 1], CLEAR, CLEAR, CLEAR, CLEAR].flat(),
    indices: [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1],
  })
}

function glow(): Geometry {
  return radial(8, [
    [0, [4, 4, 4, 1]],
    [0.35, withAlpha(white, 0.45)],
    [1, CLEAR],
  ])
}

function shot(): Geometry {
  return radial(8, [
    [0, [4, 4, 4, 1]],
    [0.5, rose],
    [1, withAlpha(rose, 0)],
  ])
}

function ring(): Geometry {
  return radial(48, [
    [0.8, CLEAR],
    [0.96, withAlpha(white, 0.4)],
    [0.985, white],
    [1, CLEAR],
  ])
}
