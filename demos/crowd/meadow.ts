import {
  type Color,
  cone,
  createGeometry,
  createGeometryBuilder,
  createRandom,
  cylinder,
  type Geometry,
  Mesh,
  type Random,
  standardMaterial,
  Transform,
  toColor,
  type Vec3,
  type World,
} from 'colonnade'
import { mix, sheet } from '../shared/shapes.ts'
import { heightAt, PASTURE } from './land.ts'

const LUSH = toColor('#55802f')
const DRY = toColor('#93a347')
const PETALS = ['#fff8e8', '#ffd84a'].map((color) => toColor(color))

export function plantMeadow(world: World): void {
  const random = createRandom(3)
  const matte = standardMaterial({ roughness: 1 })
  for (const geometry of [ground(), grass(random)]) world.spawn(Mesh({ geometry, material: matte, castShadow: false }))

  const tree = Mesh({ geometry: fir(), material: standardMaterial({ roughness: 1, flatShading: true }) })
  for (let attempt = 0; attempt < 1500; attempt++) {
    const position = onGround(random.range(PASTURE + 12, 250), random.range(0, 2 * Math.PI))
    const isInGrove = patchiness(position[0] / 8, position[2] / 8) > 0.52
    const size = random.range(0.8, 1.6)
    if (isInGrove) world.spawn(Transform({ position, scale: [size, size, size] }), tree)
  }
}

function onGround(distance: number, angle: number): Vec3 {
  const [x, z] = [distance * Math.cos(angle), distance * Math.sin(angle)]
  return [x, heightAt(x, z), z]
}

/** From 0 to 1, in blotches a few metres across. */
function patchiness(x: number, z: number): number {
  return 0.5 + 0.25 * Math.sin(x * 0.5 + 2 * Math.sin(z * 0.23)) + 0.25 * Math.sin(z * 0.41 + 2 * Math.sin(x * 0.17))
}

const greenAt = ([x, , z]: Vec3) => mix(LUSH, DRY, patchiness(x, z))

/** Rings that widen outwards, so that the detail is near the middle. */
function ground(): Geometry {
  return sheet(96, 44, (u, v) => {
    const position = onGround(60 * v + 390 * v ** 4, u * 2 * Math.PI)
    return [position, greenAt(position)]
  })
}

/** Tufts and flowers as one mesh. Their normals point up, so that they are lit like the ground that they stand on. */
function grass(random: Random): Geometry {
  const positions: number[] = []
  const colors: number[] = []
  function triangle(a: Vec3, b: Vec3, tip: Vec3, color: Color, tipColor: Color): void {
    positions.push(...a, ...b, ...tip, ...b, ...a, ...tip)
    colors.push(...color, ...color, ...tipColor, ...color, ...color, ...tipColor)
  }
  for (let tuft = 0; tuft < 4000; tuft++) {
    const root = onGround(26 * random.next() ** 0.75, random.range(0, 2 * Math.PI))
    const green = greenAt(root)
    const at = (x: number, y: number, z: number): Vec3 => [root[0] + x, root[1] + y, root[2] + z]
    for (let blade = 0; blade < 3; blade++) {
      const [x, z] = [random.range(-0.08, 0.08), random.range(-0.08, 0.08)]
      const tip = at(2 * x, random.range(0.08, 0.22), 2 * z)
      triangle(at(x - 0.02, 0, z - x / 4), at(x + 0.02, 0, z + x / 4), tip, mix(green, LUSH, 0.6), mix(green, DRY, 0.9))
    }
    if (tuft % 5 > 0) continue
    const petal = random.pick(PETALS)
    triangle(at(-0.03, 0.19, -0.02), at(0.03, 0.19, -0.02), at(0, 0.15, 0.02), petal, petal)
  }
  return createGeometry({ positions, colors, normals: positions.map((_, index) => (index % 3 === 1 ? 1 : 0)) })
}

function fir(): Geometry {
  const builder = createGeometryBuilder()
  builder.add(cylinder({ radius: 0.2, height: 3, segments: 4, caps: false }), { color: '#5a4030' }).translate([0, 1, 0])
  for (const radius of [1.8, 1.4, 0.95])
    builder.translate([0, 1.3, 0]).add(cone({ radius, height: 2.8, segments: 6 }), { color: '#2f5a38' })
  return builder.build()
}
