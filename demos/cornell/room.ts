import {
  box,
  Camera,
  type Entity,
  Environment,
  Light,
  lookAt,
  type Material,
  Mesh,
  physicalMaterial,
  plane,
  sphere,
  standardMaterial,
  Transform,
  unlitMaterial,
  type Vec3,
  type World,
} from 'colonnade'

/** The room is a cube of this many metres, which stands on the origin and is open towards +Z. */
export const SIDE = 2
export const MIDDLE: Vec3 = [0, SIDE / 2, 0]
const WALL = 0.08
const LAMP_SIDE = 0.75

const paint = (color: Vec3) => standardMaterial({ color, roughness: 1 })

export function buildRoom(world: World): { camera: Entity; lamp: Entity } {
  function block(material: Material, size: Vec3, position: Vec3, turn = 0): void {
    const rotation = [0, Math.sin(turn / 2), 0, Math.cos(turn / 2)]
    world.spawn(Transform({ position, rotation }), Mesh({ geometry: box({ size }), material }))
  }

  function ball(material: Material, radius: number, [x, y, z]: Vec3): void {
    const geometry = sphere({ radius, segments: 64 })
    world.spawn(Transform({ position: [x, y + radius, z] }), Mesh({ geometry, material }))
  }

  const white = paint([0.74, 0.73, 0.7])
  const [reach, outer] = [(SIDE + WALL) / 2, SIDE + 2 * WALL]
  block(white, [outer, WALL, SIDE], [0, MIDDLE[1] - reach, 0])
  block(white, [outer, WALL, SIDE], [0, MIDDLE[1] + reach, 0])
  block(white, [outer, outer, WALL], [0, MIDDLE[1], -reach])
  block(paint([0.66, 0.06, 0.05]), [WALL, SIDE, SIDE], [-reach, MIDDLE[1], 0])
  block(paint([0.1, 0.48, 0.12]), [WALL, SIDE, SIDE], [reach, MIDDLE[1], 0])

  block(white, [0.56, 1.2, 0.56], [-0.38, 0.6, -0.38], 0.33)
  block(white, [0.56, 0.44, 0.56], [0.44, 0.22, 0.08], -0.3)
  ball(standardMaterial({ color: [0.95, 0.93, 0.88], metallic: 1, roughness: 0 }), 0.28, [0.44, 0.44, 0.08])
  ball(physicalMaterial({ transmission: 1, roughness: 0, thickness: 0.4 }), 0.26, [-0.3, 0, 0.52])

  world.spawn(Environment({ background: '#0d1017', ambient: [0.03, 0.03, 0.035] }))
  const camera = world.spawn(
    Transform({ position: [0, MIDDLE[1], 4.5] }),
    Camera({ fov: 0.64, near: 0.3, far: 20, toneMapping: 'neutral' }),
  )
  return { camera, lamp: hangLamp(world) }
}

function hangLamp(world: World): Entity {
  const lamp = world.spawn(
    Transform({ position: [0, SIDE - 0.02, 0] }),
    Light({
      type: 'area',
      size: [LAMP_SIDE, LAMP_SIDE],
      color: '#fff0dc',
      intensity: 11,
      shadows: true,
      shadowSoftness: 2,
    }),
  )
  lookAt(world, lamp, [0, 0, 0])
  // A light is not drawn, so a panel just behind it stands for it.
  const panel = world.spawn(
    Transform({ position: [0, 0, 0.01], rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2] }),
    Mesh({
      geometry: plane({ size: LAMP_SIDE }),
      material: unlitMaterial({ color: [1.6, 1.5, 1.3] }),
      castShadow: false,
    }),
  )
  world.setParent(panel, lamp)
  return lamp
}
