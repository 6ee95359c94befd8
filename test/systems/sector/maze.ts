import { box, createRandom, Mesh, Portal, Sector, Static, Transform, unlitMaterial } from '../../../index.ts'

export const CELL = 4
const HEIGHT = 3

/** In the plane z = 0, facing +Z. */
export const rectangle = (left, right, bottom, top) => [left, bottom, 0, right, bottom, 0, right, top, 0, left, top, 0]

export function spawnUnder(world, parent, ...parts) {
  const entity = world.spawn(...parts)
  world.setParent(entity, parent)
  return entity
}

/**
 * `side` by `side` cells, each a sector. Cell (x, z) spans from (x, 0, z) * CELL on. `doors` has the opening, if any, in
 * the wall at the low end of each cell's x and z. Portals are one-way pairs, two-way, or two-way and mirrored.
 */
export function buildMaze(world, seed, { side = 6, doorShare = 0.7, closedShare = 0.15, isStatic = true } = {}) {
  const random = createRandom(seed)
  const between = (low, high) => low + random.next() * (high - low)
  const [geometry, material] = [box(), unlitMaterial()]
  const cells = Array.from({ length: side * side }, () => world.spawn(Sector(), ...(isStatic ? [Static] : [])))
  const sectorAt = (x, z) => (Math.min(x, z) >= 0 && Math.max(x, z) < side ? cells[z * side + x] : null)
  const doors = new Map()

  function addBox(sector, position, scale) {
    const color = [random.next(), random.next(), random.next()]
    return spawnUnder(world, sector, Transform({ position, scale }), Mesh({ geometry, material, color }))
  }

  /** `axis` is the one that the wall is across. Each of its cells gets a skin of its own. */
  function addWall(x, z, axis) {
    const [high, low] = [sectorAt(x, z), axis === 0 ? sectorAt(x - 1, z) : sectorAt(x, z - 1)]
    const place = (along, y, across) =>
      axis === 0 ? [x * CELL + across, y, z * CELL + along] : [x * CELL + along, y, z * CELL + across]
    const hasDoor = high && low && random.next() < doorShare
    const [from, to, top] = hasDoor ? [between(0.3, 1.6), between(2.4, 3.7), between(1.8, 2.8)] : [2, 2, 0]
    for (const [sector, across] of [
      [high, 0.01],
      [low, -0.01],
    ]) {
      for (const [start, end, bottom] of sector
        ? [
            [0, from, 0],
            [to, CELL, 0],
            [from, to, top],
          ]
        : []) {
        const size = [0.02, HEIGHT - bottom, end - start]
        if (end > start)
          addBox(sector, place((start + end) / 2, (bottom + HEIGHT) / 2, across), axis ? size.reverse() : size)
      }
    }
    if (!hasDoor) return
    const open = random.next() >= closedShare
    const points = axis === 0 ? rectangle(-to, -from, 0, top) : rectangle(from, to, 0, top)
    const pose = { position: place(0, 0, 0), rotation: axis === 0 ? [0, Math.SQRT1_2, 0, Math.SQRT1_2] : [0, 0, 0, 1] }
    const style = Math.floor(random.next() * 3)
    if (style < 2) spawnUnder(world, high, Transform(pose), Portal({ to: low, points, open, twoWay: style === 0 }))
    const mirrored = Transform({ ...pose, scale: [1, 1, -1] })
    if (style > 0) spawnUnder(world, low, mirrored, Portal({ to: high, points, open, twoWay: style === 2 }))
    doors.set(`${x},${z},${axis}`, { from, to, top, open, middle: place((from + to) / 2, 1, 0), axis })
  }

  for (let z = 0; z <= side; z++) {
    for (let x = 0; x <= side; x++) {
      addWall(x, z, 0)
      addWall(x, z, 2)
      if (!sectorAt(x, z)) continue
      for (const y of [-0.01, HEIGHT + 0.01])
        addBox(sectorAt(x, z), [(x + 0.5) * CELL, y, (z + 0.5) * CELL], [CELL, 0.02, CELL])
    }
  }

  /** The metres that a ray goes before a wall, a closed door, the floor or the ceiling stops it. It knows no portals. */
  function reach(origin, direction) {
    const cell = origin.map((part) => Math.floor(part / CELL))
    const toFloor = direction[1] === 0 ? Infinity : ((direction[1] > 0 ? HEIGHT : 0) - origin[1]) / direction[1]
    const wallOn = (axis) => cell[axis] + (direction[axis] > 0 ? 1 : 0)
    const toWall = (axis) => (direction[axis] === 0 ? Infinity : (wallOn(axis) * CELL - origin[axis]) / direction[axis])
    for (;;) {
      const axis = toWall(0) < toWall(2) ? 0 : 2
      const distance = toWall(axis)
      if (toFloor <= distance) return toFloor
      const door = doors.get(axis === 0 ? `${wallOn(0)},${cell[2]},0` : `${cell[0]},${wallOn(2)},2`)
      const along = origin[2 - axis] + direction[2 - axis] * distance - cell[2 - axis] * CELL
      if (!door?.open || along < door.from || along > door.to || origin[1] + direction[1] * distance > door.top)
        return distance
      cell[axis] += Math.sign(direction[axis])
    }
  }

  const sectorOf = ([x, , z]) => sectorAt(Math.floor(x / CELL), Math.floor(z / CELL))
  const anywhere = () => [between(0.1, side * CELL - 0.1), between(0.3, HEIGHT - 0.3), between(0.1, side * CELL - 0.1)]
  return { cells, doors: [...doors.values()], between, addBox, reach, sectorOf, anywhere }
}
