import { type App, defineComponent, Mesh, revolve, standardMaterial, Transform, Trigger, withNormals } from 'colonnade'
import { ARENA_RADIUS } from './arena.ts'

const GEMS = 8
/** Of a cut stone, as [radius, height] from its tip to its top. */
const PROFILE: [number, number][] = [
  [0, -0.45],
  [0.42, 0.1],
  [0.25, 0.3],
  [0, 0.3],
]

/** `phase` keeps the gems from bobbing in step. */
const Gem = defineComponent('Gem', { phase: 'f32' })

/** Lays out a ring of gems. For each that the player gathers, another appears somewhere. */
export function addGems(app: App, onScore: (score: number) => void): void {
  const { world, events, random } = app
  const look = Mesh({
    geometry: withNormals(revolve({ profile: PROFILE, segments: 6 })),
    material: standardMaterial({ color: '#fb3', emissive: '#530', roughness: 0.25 }),
  })

  function spawnGem(angle: number, distance: number): void {
    world.spawn(
      Transform({ position: [distance * Math.cos(angle), 0, distance * Math.sin(angle)] }),
      Gem({ phase: angle }),
      Trigger({ shape: 'sphere', radius: 0.4 }),
      look,
    )
  }
  for (let i = 0; i < GEMS; i++) spawnGem((2 * Math.PI * i) / GEMS, 4)

  let score = 0
  events.on('trigger.enter', ({ trigger }) => {
    if (!world.has(trigger, Gem)) return
    world.despawn(trigger)
    spawnGem(2 * Math.PI * random.next(), ARENA_RADIUS * Math.sqrt(random.next()))
    onScore(++score)
  })

  app.addSystem({
    name: 'twirl',
    run({ time }) {
      const { position, rotation } = world.store(Transform)
      const { phase } = world.store(Gem)
      for (const e of world.query(Transform, Gem)) {
        const angle = time.elapsed + phase[e]
        position.y[e] = 0.7 + 0.15 * Math.sin(3 * angle)
        rotation.y[e] = Math.sin(angle)
        rotation.w[e] = Math.cos(angle)
      }
    },
  })
}
