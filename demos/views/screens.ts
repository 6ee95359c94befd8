import {
  box,
  cylinder,
  Mesh,
  plane,
  standardMaterial,
  type Texture,
  Transform,
  unlitMaterial,
  type World,
} from 'colonnade'

const WIDTH = 8
const HEIGHT = 4.5
const FRAME = 0.25
/** The height of the columns that bear them. */
const LIFT = 3

/** Four screens on a colonnade, which show `feed` and `video` by turns. Returns a function that changes the video. */
export function raiseScreens(world: World, feed: Texture, video: Texture): (video: Texture) => void {
  const side = WIDTH + 2 * FRAME
  const stone = standardMaterial({ color: '#f0e8da', roughness: 0.8 })
  const slab = (y: number, width: number, height: number, material = stone) =>
    world.spawn(
      Transform({ position: [0, y + height / 2, 0], scale: [width, height, width] }),
      Mesh({ geometry: box(), material }),
    )
  slab(0, side + 1.4, 0.2)
  slab(0.2, side + 0.6, 0.2)
  slab(LIFT - 0.3, side + 0.3, 0.3)
  slab(LIFT, side, HEIGHT + 2 * FRAME, standardMaterial({ color: '#1a1d26' }))
  slab(LIFT + HEIGHT + 2 * FRAME, side + 0.6, 0.3)

  const shaft = Mesh({ geometry: cylinder({ radius: 0.26, height: LIFT - 0.3, segments: 12 }), material: stone })
  const screen = Mesh({ geometry: plane({ size: [WIDTH, HEIGHT] }), castShadow: false })
  const screens = [0, 1, 2, 3].map((face) => {
    const turn = (face * Math.PI) / 4
    const wall = world.spawn(Transform({ rotation: [0, Math.sin(turn), 0, Math.cos(turn)] }))
    for (const x of [-3.8, -1.9, 0, 1.9]) {
      world.setParent(world.spawn(Transform({ position: [x, LIFT / 2, 3.8] }), shaft), wall)
    }
    const position = [0, LIFT + FRAME + HEIGHT / 2, side / 2 + 0.02]
    const entity = world.spawn(Transform({ position, rotation: [Math.SQRT1_2, 0, 0, Math.SQRT1_2] }), screen)
    world.setParent(entity, wall)
    return entity
  })

  function show(colorMap: Texture, first: number): void {
    const material = unlitMaterial({ colorMap })
    for (const face of [first, first + 2]) world.set(screens[face], Mesh, { material })
  }
  show(feed, 0)
  show(video, 1)
  return (other) => show(other, 1)
}
