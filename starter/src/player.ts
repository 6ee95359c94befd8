import {
  type App,
  Camera,
  defineComponent,
  FollowController,
  followPlugin,
  Interpolated,
  Mesh,
  sphere,
  standardMaterial,
  Transform,
  Visitor,
} from 'colonnade'
import { ARENA_RADIUS } from './arena.ts'

const RADIUS = 0.5
/** In metres a second. */
const TOP_SPEED = 8
/** How quickly the ball takes up the speed that the player asks for. */
const GRIP = 4

const Velocity = defineComponent('Velocity', { x: 'f32', z: 'f32' })

export function addPlayer(app: App): void {
  const { world, input } = app.use(followPlugin)
  input.bind('right', [
    { negative: 'KeyA', positive: 'KeyD' },
    { negative: 'ArrowLeft', positive: 'ArrowRight' },
    'GamepadLeftX',
  ])
  input.bind('back', [
    { negative: 'KeyW', positive: 'KeyS' },
    { negative: 'ArrowUp', positive: 'ArrowDown' },
    'GamepadLeftY',
  ])

  const ball = world.spawn(
    Transform({ position: [0, RADIUS, 0] }),
    Mesh({ geometry: sphere({ radius: RADIUS }), material: standardMaterial({ color: '#e53', roughness: 0.3 }) }),
    Velocity,
    Visitor({ radius: RADIUS }), // triggers notice it
    Interpolated, // drawn smoothly between fixed steps
  )
  world.spawn(
    Transform({ position: [0, 5, 9] }),
    Camera(),
    FollowController({ target: ball, offset: [0, 4.5, 9], space: 'world' }),
  )

  app.addSystem({
    name: 'roll',
    phase: 'fixedUpdate',
    run({ time }) {
      // A store has an array for each field, indexed by entity.
      const { position } = world.store(Transform)
      const velocity = world.store(Velocity)
      const right = input.value('right')
      const back = input.value('back')
      const speed = TOP_SPEED / Math.max(1, Math.hypot(right, back))

      for (const e of world.query(Transform, Velocity)) {
        velocity.x[e] += (right * speed - velocity.x[e]) * GRIP * time.delta
        velocity.z[e] += (back * speed - velocity.z[e]) * GRIP * time.delta
        const x = position.x[e] + velocity.x[e] * time.delta
        const z = position.z[e] + velocity.z[e] * time.delta
        const keepInside = Math.min(1, ARENA_RADIUS / Math.hypot(x, z))
        position.x[e] = x * keepInside
        position.z[e] = z * keepInside
      }
    },
  })
}
