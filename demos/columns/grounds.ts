import {
  createRandom,
  createTexture,
  type Geometry,
  type Material,
  Mesh,
  plane,
  type Random,
  Static,
  standardMaterial,
  Transform,
  toColor,
  type World,
} from 'colonnade'
import { mix, sheet } from '../shared/shapes.ts'
import { ROWS } from './temples.ts'

const GROUND = 1400
/** The paving's texture: texels along a side, the metres that they cover, and its courses of slabs. */
const PAVING = { texels: 512, metres: 12, courses: 8 }

/** Paving, cypresses along the avenue, and hills all around. */
export function layGrounds(world: World): void {
  const random = createRandom(8)
  const matte = standardMaterial({ roughness: 1 })
  world.spawn(
    Mesh({ geometry: plane({ size: GROUND, segments: 8 }), material: paving(random), castShadow: false }),
    Static,
  )
  world.spawn(Mesh({ geometry: hills(), material: matte, castShadow: false }), Static)

  const tree = Mesh({ geometry: cypress(random), material: standardMaterial({ roughness: 1, flatShading: true }) })
  for (const z of ROWS) {
    for (const x of [-24, -16, 16, 24]) {
      const [girth, height] = [random.range(0.75, 1), random.range(8, 12)]
      world.spawn(
        Transform({ position: [x, 0, z + 19 + random.range(-2, 2)], scale: [girth, height, girth] }),
        tree,
        Static,
      )
    }
  }
}

function paving(random: Random): Material {
  const { texels, metres, courses } = PAVING
  const depth = texels / courses
  const source = new Uint8Array(texels * texels * 4)
  for (let course = 0; course < courses; course++) {
    const shift = Math.floor(random.range(0, texels))
    for (let start = 0, end = 0; start < texels; start = end) {
      end = texels - start < depth * 2.5 ? texels : start + Math.floor(depth * random.range(1, 1.8))
      const [tone, warmth] = [random.range(0.84, 1), random.range(0, 10)]
      for (let y = 0; y < depth; y++) {
        for (let x = start; x < end; x++) {
          const fromEdge = Math.min(x - start, end - x, y, depth - y)
          const shade = tone * random.range(0.96, 1) * (1 - 0.45 * Math.exp(-fromEdge * 1.2))
          const at = (course * depth + y) * texels + ((x + shift) % texels)
          source.set([226 * shade, (204 - warmth / 2) * shade, (172 - warmth) * shade, 255], at * 4)
        }
      }
    }
  }
  const colorMap = createTexture({ source, width: texels, height: texels, anisotropy: 16 })
  return standardMaterial({ colorMap, roughness: 0.75, uvTransform: { scale: [GROUND / metres, GROUND / metres] } })
}

function hills(): Geometry {
  const color = toColor('#5d6070')
  return sheet(120, 2, (u, v) => {
    const angle = u * 2 * Math.PI
    const ridge = 55 + 22 * Math.sin(angle * 5 + 1) + 12 * Math.sin(angle * 13) + 5 * Math.sin(angle * 29)
    const distance = 520 + 200 * v
    return [[distance * Math.cos(angle), ridge * v, distance * Math.sin(angle)], color]
  })
}

/** A metre tall, to be stretched. */
function cypress(random: Random): Geometry {
  const [dark, light] = [toColor('#24381c'), toColor('#5a6e2c')]
  const [sides, rings] = [7, 11]
  const lumps = Array.from({ length: sides * (rings + 1) }, () => random.next())
  return sheet(sides, rings, (u, v) => {
    const lump = lumps[Math.round(v * rings) * sides + (Math.round(u * sides) % sides)]
    const radius = Math.sin(Math.PI * (0.04 + 0.96 * v ** 0.65)) * (0.8 + 0.35 * lump)
    const angle = u * 2 * Math.PI + v
    return [[radius * Math.sin(angle), v, radius * Math.cos(angle)], mix(dark, light, 0.6 * lump + 0.4 * v)]
  })
}
