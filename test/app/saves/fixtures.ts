import {
  type App,
  type AppOptions,
  box,
  createApp,
  defineComponent,
  fixedSequencesPlugin,
  handle,
  Mesh,
  Name,
  standardMaterial,
  Transform,
} from 'colonnade'
import { onTestFinished } from 'vitest'

export const Everything = defineComponent('Everything', {
  real: 'f32',
  exact: 'f64',
  small: 'i8',
  large: 'u32',
  flag: 'bool',
  at: 'vec3',
  tint: 'color',
  mood: ['calm', 'angry', 'asleep'],
  label: 'string',
  friend: 'entity',
  bag: handle<object>(),
})
export const Tag = defineComponent('Tag')

export function openApp(options: AppOptions = {}): App {
  const app = createApp({ capacity: 256, ...options })
  app.world.register(Everything, Tag)
  onTestFinished(() => app.dispose())
  return app
}

/** A world as its public methods tell it. */
export function observe({ world }: App) {
  return world.query().map((entity) => ({
    ref: world.ref(entity),
    children: world.childrenOf(entity),
    tag: world.has(entity, Tag),
    pose: world.has(entity, Transform) && world.get(entity, Transform),
    values: world.has(entity, Everything) && world.get(entity, Everything),
  }))
}

/** The game that the frozen files were made with. Changing it means that they no longer fit. */
export function openFrozenGame(): App {
  const app = openApp().use(fixedSequencesPlugin)
  app.input.bind('go', ['KeyD'])
  app.addSystem({
    name: 'walk',
    phase: 'fixedUpdate',
    run({ world, random }) {
      const { exact, large } = world.store(Everything)
      for (const e of world.query(Everything)) {
        exact[e] += app.input.value('go') * random.next()
        large[e] += app.input.presses('go')
      }
    },
  })
  return app
}

export function populateFrozenGame(app: App): void {
  const { world } = app
  const gone = world.spawn()
  const crate = world.spawn(
    Name({ value: 'crate' }),
    Mesh({ geometry: box(), material: standardMaterial({ color: '#e63' }) }),
  )
  const hero = world.spawn(
    Name({ value: 'héro' }),
    Everything({ mood: 'angry', friend: crate, bag: { keys: [1, 2] } }),
    Tag,
  )
  world.setParent(hero, crate)
  world.despawn(gone)
  app
    .service(fixedSequencesPlugin)
    .run([{ do: 'tween', target: crate, component: Transform, field: 'position.x', to: 8, duration: 1 }])
  app.input.press('KeyD')
  for (let tick = 0; tick < 15; tick++) app.step()
}
