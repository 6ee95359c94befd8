import {
  arrow,
  box,
  createGeometryBuilder,
  createModel,
  type Geometry,
  lookRotation,
  type Model,
  revolve,
  sphere,
  standardMaterial,
  torus,
} from 'colonnade'

const X = [1, 0, 0]
const Y = [0, 1, 0]
const Z = [0, 0, 1]
/** Of the Earth's axis, in radians. */
const OBLIQUITY = 0.409
const TILT = 0.7

/** A model made by code is the same thing as one that was read: nodes, with meshes and cameras. */
export function armillary(): Model {
  const brass = standardMaterial({ color: '#f2c675', metallic: 1, roughness: 0.28 })
  const copper = standardMaterial({ color: '#e8916a', metallic: 1, roughness: 0.35 })
  const lapis = standardMaterial({ color: '#1746a8', roughness: 0.15 })
  const marble = standardMaterial({ color: '#e4ddd0', roughness: 0.4 })
  return createModel({
    nodes: [
      { name: 'Plinth', meshes: [{ geometry: plinth(), material: marble }] },
      { name: 'Frame', pose: { position: [0, 0.44, 0] }, meshes: [{ geometry: frame(), material: brass }] },
      {
        name: 'Heavens',
        parent: 1,
        pose: { rotation: [0, 0, -Math.sin(TILT / 2), Math.cos(TILT / 2)] },
        meshes: [
          { geometry: circles(), material: brass },
          { geometry: zodiac(), material: copper },
          { geometry: sphere({ radius: 0.07, segments: 48 }), material: lapis },
        ],
      },
      {
        name: 'Close-up',
        parent: 1,
        pose: { position: [-0.25, 0.2, 0.55], rotation: lookRotation([0, 0, 0, 1], [0.25, -0.2, -0.55]) },
        camera: { fov: 0.7, near: 0.01, far: 10 },
      },
    ],
  })
}

/** A flat-sided ring about the Y axis. */
function band(radius: number, depth: number, height: number): Geometry {
  const [inner, top] = [radius - depth, height / 2]
  // biome-ignore format: a profile
  return revolve({ profile: [[inner, -top], [radius, -top], [radius, top], [inner, top], [inner, -top]], segments: 96 })
}

function plinth(): Geometry {
  // biome-ignore format: a profile
  const profile = [[0, 0], [0.17, 0], [0.17, 0.025], [0.15, 0.025], [0.15, 0.04], [0.13, 0.055], [0, 0.055]] as const
  return revolve({ profile, segments: 64 })
}

/** What stands still: the stem, the meridian and the horizon. */
function frame(): Geometry {
  const stem = Array.from({ length: 33 }, (_, index): [number, number] => {
    const share = index / 32
    return [0.016 + 0.075 * (1 - share) ** 4 + 0.018 * Math.exp(-(((share - 0.65) * 7) ** 2)), share * 0.125 - 0.385]
  })
  const builder = createGeometryBuilder()
    .add(revolve({ profile: stem }))
    .add(band(0.305, 0.036, 0.008))
  const stud = sphere({ radius: 0.006, segments: 10 })
  for (let hour = 0; hour < 24; hour++)
    builder
      .push()
      .rotate((hour * Math.PI) / 12, Y)
      .translate([0.287, 0.004, 0])
      .add(stud)
      .pop()
  return builder
    .rotate(Math.PI / 2, X)
    .add(band(0.27, 0.022, 0.012))
    .build()
}

/** The axis, the equator, the tropics and the polar circles, and the two hoops that hold them. */
function circles(): Geometry {
  const builder = createGeometryBuilder()
  for (const latitude of [0, OBLIQUITY, -OBLIQUITY, Math.PI / 2 - OBLIQUITY, OBLIQUITY - Math.PI / 2]) {
    const ring = torus({ radius: 0.22 * Math.cos(latitude), tubeRadius: 0.004, segments: 72, tubeSegments: 8 })
    builder
      .push()
      .translate([0, 0.22 * Math.sin(latitude), 0])
      .add(ring)
      .pop()
  }
  builder.rotate(Math.PI / 2, X).add(arrow({ length: 0.76, radius: 0.005, headRadius: 0.018, headLength: 0.06 }))
  const hoop = band(0.226, 0.012, 0.006)
  return builder
    .rotate(Math.PI / 4, Z)
    .add(hoop)
    .rotate(Math.PI / 2, Z)
    .add(hoop)
    .build()
}

function zodiac(): Geometry {
  const builder = createGeometryBuilder()
    .rotate(OBLIQUITY, [-0.6, 0, -1])
    .add(band(0.234, 0.005, 0.05))
  const divider = box({ size: [0.004, 0.05, 0.004] })
  for (let sign = 0; sign < 12; sign++)
    builder
      .push()
      .rotate((sign * Math.PI) / 6, Y)
      .translate([0.235, 0, 0])
      .add(divider)
      .pop()
  return builder.build()
}
