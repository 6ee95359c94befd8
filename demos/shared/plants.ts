import {
  type ColorInput,
  cone,
  createGeometry,
  createGeometryBuilder,
  cylinder,
  type Geometry,
  type GeometryBuilder,
  revolve,
  toColor,
  type Vec3,
  withLevels,
} from 'colonnade'

// Leaves, blades and petals are pale, and take their colour from their placement.

export function fir(): Geometry {
  function tiers(count: number, segments: number): Geometry {
    const builder = trunk(0.2, 2, '#a8705c')
    for (let tier = 0; tier < count; tier++) {
      const share = tier / count
      const height = 7.8 * (1 - share) * (tier < count - 1 ? 0.45 + 0.7 / count : 1)
      const shade = 0.7 + 0.4 * share
      builder
        .push()
        .translate([0, 1.2 + 7.8 * share + height / 2, 0])
        .rotate(tier, [0, 1, 0])
      builder.add(cone({ radius: 2.2 * (1 - 0.8 * share), height, segments, caps: false }), {
        color: [shade, shade, shade],
      })
      builder.pop()
    }
    return builder.build()
  }
  const spike = createGeometryBuilder().translate([0, 4.7, 0])
  spike.add(cone({ radius: 2.6, height: 8.6, segments: 4, caps: false }), { color: [0.8, 0.8, 0.8] })
  return withLevels(tiers(4, 7), [
    { geometry: tiers(2, 5), below: 64 },
    { geometry: spike.build(), below: 32 },
  ])
}

export function maple(): Geometry {
  const full = trunk(0.2, 3.6, '#6b6470')
  const crowns = [
    [0, 5.4, 0, 2.3],
    [1.4, 3.9, 0.5, 1.6],
    [-1.1, 4.1, -0.8, 1.7],
  ]
  for (const [x, y, z, size] of crowns)
    full.push().translate([x, y, z]).rotate(x, [0, 1, 1]).scale(size).add(lump(6, 4)).pop()
  const crown = (builder: GeometryBuilder, sides: number, rings: number, size: number) =>
    builder.translate([0, 4.6, 0]).scale(size).add(lump(sides, rings)).build()
  return withLevels(full.build(), [
    { geometry: crown(trunk(0.2, 3, '#6b6470'), 5, 3, 2.9), below: 40 },
    { geometry: crown(createGeometryBuilder().translate([0, -1, 0]), 4, 2, 3.4), below: 20 },
  ])
}

export function rock(): Geometry {
  const squat = (sides: number, rings: number) =>
    createGeometryBuilder().scale([1, 0.65, 0.8]).rotate(0.5, [1, 0, 1]).add(lump(sides, rings)).build()
  return withLevels(squat(6, 4), [
    { geometry: squat(4, 2), below: 18 },
    { geometry: null, below: 5 },
  ])
}

export function tuft(): Geometry {
  const blades = (count: number, width: number) =>
    Array.from({ length: count }, (_, index): Blade => {
      const at = fanned(index)
      return [at(0.08, 0, -width), at(0.08, 0, width), at(0.3, 0.6 - index * 0.05, 0), '#d8d8d8', [1.5, 1.4, 1]]
    })
  return withLevels(litFromAbove(blades(5, 0.05)), [
    { geometry: litFromAbove(blades(2, 0.09)), below: 22 },
    { geometry: null, below: 9 },
  ])
}

/** A spike, as of a lupin. */
export function flower(): Geometry {
  const spike = (x: number, z: number): Blade => [[-x, 0.3, -z], [x, 0.3, z], [0, 0.8, 0], '#ccc', [1.3, 1.3, 1.3]]
  const stalk: Blade = [[-0.015, 0.3, 0], [0.015, 0.3, 0], [0, 0, 0], '#494', '#494']
  return withLevels(litFromAbove([spike(0.07, 0), spike(0, 0.07), stalk]), [
    { geometry: litFromAbove([spike(0.07, 0.07)]), below: 20 },
    { geometry: null, below: 7 },
  ])
}

/** A spray of sprigs in flower. It has its own colours, for a pale tint to vary. */
export function heather(): Geometry {
  const sprigs = (count: number, width: number) =>
    Array.from({ length: count }, (_, index): Blade => {
      const at = fanned(index)
      const out = 0.12 + (0.4 * index) / count
      return [at(out * 0.6, 0, -width), at(out * 0.6, 0, width), at(out, 0.55 - out * 0.45, 0), '#6a4a72', '#dc86d6']
    })
  return withLevels(litFromAbove(sprigs(13, 0.08)), [
    { geometry: litFromAbove(sprigs(4, 0.16)), below: 40 },
    { geometry: null, below: 15 },
  ])
}

function trunk(radius: number, height: number, color: ColorInput): GeometryBuilder {
  const shape = cylinder({ radius, height: height + 1, segments: 3, caps: false })
  return createGeometryBuilder()
    .push()
    .translate([0, height / 2 - 0.5, 0])
    .add(shape, { color })
    .pop()
}

/** A ball of radius 1 with few faces. */
function lump(segments: number, rings: number): Geometry {
  const profile = Array.from({ length: rings + 1 }, (_, ring): [number, number] => [
    ring % rings === 0 ? 0 : Math.sin((ring / rings) * Math.PI),
    -Math.cos((ring / rings) * Math.PI),
  ])
  return revolve({ profile, segments })
}

type Blade = [left: Vec3, right: Vec3, tip: Vec3, color: ColorInput, tipColor: ColorInput]

/** Places the corners of the blade of this number, each of which faces another way. */
function fanned(index: number): (out: number, y: number, side: number) => Vec3 {
  const [x, z] = [Math.cos(index * 2.4), Math.sin(index * 2.4)]
  return (out, y, side) => [x * out - z * side, y, z * out + x * side]
}

/** Triangles with two sides, whose normals point up, so that they are lit like the ground that they stand on. */
function litFromAbove(blades: Blade[]): Geometry {
  const positions = blades.flatMap(([left, right, tip]) => [left, right, tip, right, left, tip].flat())
  const colors = blades.flatMap(([, , , root, tip]) =>
    [root, root, tip, root, root, tip].flatMap((each) => toColor(each)),
  )
  return createGeometry({ positions, colors, normals: positions.map((_, index) => (index % 3 === 1 ? 1 : 0)) })
}
