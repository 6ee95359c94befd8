import {
  defineSystem,
  type Entity,
  type Geometry,
  libraryOf,
  type Material,
  Mesh,
  type Part,
  Static,
  Transform,
  type Vec3,
  type World,
} from 'colonnade'
import { Collider } from 'colonnade/physics'
import { turnOf } from './compass.ts'
import { Opening, Room } from './components.ts'
import { BAY, DOORWAY, INSET, ORDERS } from './measures.ts'

/** Gives each new room its floor, vaults, piers and walls: static meshes and colliders, as its children. */
export const buildRooms = defineSystem({
  name: 'build-rooms',
  run({ world }) {
    const { isBuilt } = world.store(Room)
    for (const room of world.query(Room)) {
      if (!isBuilt[room]) build(world, room)
      isBuilt[room] = 1
    }
  },
})

function build(world: World, room: Entity): void {
  const { order, bays, floor, walls, vault, trim } = world.get(room, Room)
  const { spring, rise, girth, sill } = ORDERS[order]
  const [width, depth, height] = [bays[0] * BAY, bays[1] * BAY, spring + rise]
  const openings = world.childrenOf(room).filter((child) => world.has(child, Opening))
  const piece = (name: string, material: Material | null) =>
    Mesh({ geometry: libraryOf(world).get(`${order} ${name}`) as Geometry, material, castShadow: name === 'pier' })
  function place(position: Vec3, heading: number, ...parts: Part[]): void {
    for (const part of parts)
      world.setParent(world.spawn(Transform({ position, rotation: turnOf(heading) }), part, Static), room)
  }

  function wall(x: number, z: number, heading: number): void {
    const isOpen = openings.some((opening) => {
      const { position } = world.get(opening, Transform)
      return Math.hypot(position[0] - x, position[2] - z) < BAY / 2
    })
    const slab = (middle: number, span: number, foot: number, head: number, thick = INSET + 0.15) =>
      Collider({ size: [span, head - foot, thick], offset: [middle, (foot + head) / 2, thick / 2] })
    const jamb = (BAY - DOORWAY.width) / 2
    const name = isOpen ? 'doorway' : 'wall'
    const solids = isOpen
      ? [
          slab((jamb - BAY) / 2, jamb, 0, height),
          slab((BAY - jamb) / 2, jamb, 0, height),
          slab(0, BAY, sill + 3.2, height),
        ]
      : [slab(0, BAY, 0, height)]
    if (isOpen && sill > 0) solids.push(slab(0, DOORWAY.width + 0.8, 0, sill, 1))
    place([x, 0, z], heading, piece(name, walls), piece(`${name}Trim`, trim), ...solids)
  }

  const pier = Collider({ shape: 'cylinder', radius: girth + 0.05, height, offset: [0, height / 2, 0] })
  for (const y of [-0.5, height + 0.5]) place([0, y, 0], 0, Collider({ size: [width, 1, depth] }))
  for (let x = (BAY - width) / 2; x < width / 2; x += BAY) {
    wall(x, -depth / 2, 0)
    wall(x, depth / 2, Math.PI)
  }
  for (let z = (BAY - depth) / 2; z < depth / 2; z += BAY) {
    wall(-width / 2, z, Math.PI / 2)
    wall(width / 2, z, -Math.PI / 2)
    for (let x = (BAY - width) / 2; x < width / 2; x += BAY) {
      place([x, 0, z], 0, piece('floor', floor), piece('vault', vault), piece('ribs', trim))
      if (x + BAY < width / 2 && z + BAY < depth / 2) place([x + BAY / 2, 0, z + BAY / 2], 0, piece('pier', trim), pier)
    }
  }
}
