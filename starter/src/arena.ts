import {
  type App,
  cylinder,
  Environment,
  Light,
  lookAt,
  Mesh,
  proceduralSky,
  standardMaterial,
  Transform,
} from 'colonnade'

/** In metres. */
export const ARENA_RADIUS = 9

const COLUMNS = 14

export function addArena({ world }: App): void {
  world.spawn(Environment({ sky: proceduralSky({ ground: '#5b9bd0' }) }))
  const sun = world.spawn(
    Transform({ position: [5, 6, 3] }),
    Light({ color: '#fff1dc', shadows: true, shadowDistance: 40 }),
  )
  lookAt(world, sun, [0, 0, 0])

  const lawn = Mesh({
    geometry: cylinder({ radius: ARENA_RADIUS + 2, height: 1 }),
    material: standardMaterial({ color: '#69a850', roughness: 1 }),
  })
  world.spawn(Transform({ position: [0, -0.5, 0] }), lawn)

  // Entities that share a mesh are drawn together, however many there are.
  const column = Mesh({
    geometry: cylinder({ radius: 0.35, height: 2.4 }),
    material: standardMaterial({ color: '#eee4d2' }),
  })
  for (let i = 0; i < COLUMNS; i++) {
    const angle = (2 * Math.PI * i) / COLUMNS
    const distance = ARENA_RADIUS + 1
    world.spawn(Transform({ position: [distance * Math.cos(angle), 1.2, distance * Math.sin(angle)] }), column)
  }
}
