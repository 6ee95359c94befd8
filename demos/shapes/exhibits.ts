import {
  arrow,
  box,
  capsule,
  cone,
  createGeometryBuilder,
  customMaterial,
  cylinder,
  disc,
  type Geometry,
  lens,
  type Material,
  Mesh,
  plane,
  revolve,
  sphere,
  standardMaterial,
  Transform,
  torus,
  unlitMaterial,
  type Vec3,
  type World,
  withMargin,
} from 'colonnade'
import flagShader from './flag.glsl'

export interface Exhibit {
  geometry: Geometry
  material: Material
  /** Radians about X. */
  tilt?: number
  /** From the plinth up to its origin. */
  lift?: number
}

const glaze = (color: string) => standardMaterial({ color, roughness: 0.25, doubleSided: true })
const metal = (color: string, roughness: number) => standardMaterial({ color, metallic: 1, roughness })

export function exhibits(): Exhibit[] {
  return [
    { geometry: box({ size: 0.75 }), material: glaze('#e0522f'), lift: 0.375 },
    { geometry: sphere(), material: metal('#f4f4f6', 0.08) },
    { geometry: cylinder({ radius: 0.36, height: 0.9 }), material: glaze('#f0b030'), lift: 0.45 },
    { geometry: cone({ radius: 0.44 }), material: glaze('#2f9e78') },
    { geometry: capsule({ radius: 0.28, height: 1 }), material: glaze('#3474d4') },
    { geometry: torus({ segments: 48 }), material: metal('#ffd078', 0.25), tilt: Math.PI / 2 },
    { geometry: disc({ holeRadius: 0.2, sweep: 5.2 }), material: glaze('#9150c8'), tilt: Math.PI / 2 },
    {
      geometry: arrow({ length: 1.15, radius: 0.09, headLength: 0.4 }),
      material: glaze('#d8384f'),
      tilt: 2,
      lift: 0.58,
    },
    {
      geometry: lens({ bulge: 0.14 }),
      material: standardMaterial({ color: '#58c4dc88', roughness: 0.05, blend: 'alpha' }),
      tilt: Math.PI / 2,
    },
    { geometry: vase(), material: glaze('#1f4e9c'), lift: 0 },
    { geometry: temple(), material: standardMaterial({ roughness: 0.6 }), lift: 0 },
    { geometry: sphere({ segments: 14 }), material: unlitMaterial({ color: '#24304a', wireframe: true }) },
  ]
}

/** Any profile can be turned about the Y axis. */
function vase(): Geometry {
  const profile = Array.from({ length: 25 }, (_, index): [number, number] => {
    const height = index / 24
    return [0.27 + 0.13 * Math.sin(height * 6.6 - 0.55), height * 1.15]
  })
  return revolve({ profile })
}

/** Many parts, merged into one geometry through a stack of matrices. */
function temple(): Geometry {
  const builder = createGeometryBuilder()
  builder
    .push()
    .translate([0, 0.04, 0])
    .add(cylinder({ height: 0.08 }), { color: '#d8ccb4' })
    .pop()
  for (let index = 0; index < 8; index++) {
    builder
      .push()
      .rotate((index * Math.PI) / 4, [0, 1, 0])
      .translate([0.38, 0.38, 0])
    builder.add(cylinder({ radius: 0.05, height: 0.6, segments: 10 }), { color: '#f2ead8' }).pop()
  }
  return builder
    .translate([0, 0.85, 0])
    .add(cone({ radius: 0.54, height: 0.34 }), { color: '#c4603c' })
    .build()
}

export function raiseFlag(world: World, [x, y, z]: Vec3): void {
  const pole = Mesh({
    geometry: cylinder({ radius: 0.04, height: 4.4, segments: 12 }),
    material: metal('#d8dce2', 0.35),
  })
  world.spawn(Transform({ position: [x, y + 2.2, z] }), pole)
  const material = customMaterial({
    vertex: flagShader,
    surface: flagShader,
    params: { wind: 0.2, emblem: '#fff4dc' },
    color: '#e0522f',
    roughness: 0.8,
    alphaTest: true,
    doubleSided: true,
  })
  // Culling cannot see what the shader does to the vertices, so the bounds get some slack.
  const geometry = withMargin(plane({ size: [2, 1.25], segments: 24 }), 0.3)
  world.spawn(Transform({ position: [x + 1.03, y + 3.7, z] }), Mesh({ geometry, material }))
}
