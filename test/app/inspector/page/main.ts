import * as colonnade from 'colonnade'
import { inspectOnKey } from '../../../../demos/shared/inspect.ts'

const { box, Camera, createApp, defineComponent, Environment, Mesh, Name, Static, Transform, unlitMaterial } = colonnade

const MARKUP = '<img src=x onerror="console.error(1)">'
const Guard = defineComponent('Guard', {
  health: 'u8',
  mood: ['calm', 'angry'],
  awake: 'bool',
  foe: 'entity',
  post: 'vec2',
})
const Spark = defineComponent('Spark')

const sparks = Number(new URLSearchParams(location.search).get('sparks'))
const app = createApp({ canvas: document.querySelector('canvas'), quality: 'low', capacity: sparks + 1000 })
const { world } = app

// A metre is 30 pixels. The crate is about (100, 120), and the runner goes to and fro above it.
const cube = (value, color, position) => [
  Name({ value }),
  Transform({ position }),
  Mesh({ geometry: box(), material: unlitMaterial({ color }) }),
]
world.spawn(Transform({ position: [0, 0, 10] }), Camera({ projection: 'orthographic', height: 8, toneMapping: 'none' }))
world.spawn(Environment({ background: '#000' }))
const crate = world.spawn(...cube('crate', '#f00', [-2, 0, 0]), Static())
const runner = world.spawn(...cube('runner', '#00f', [0, 3, 0]), Guard({ health: 7, foe: crate }))
world.setParent(world.spawn(Name({ value: MARKUP })), runner)
for (let count = 0; count < sparks; count++) world.spawn(Name({ value: `spark ${count}` }), Spark())

const heard = []
app.events.on('input', (_, name) => void (name === 'input.mouse.move' || heard.push(name)))
addEventListener('click', () => heard.push('click'))
app.addSystem({ name: 'run-on', phase: 'input', run: ({ time }) => Object.assign(time, { paused: false }) })
app.addSystem({
  name: 'run',
  phase: 'fixedUpdate',
  run({ time }) {
    world.store(Transform).position.x[runner] = 4 * Math.sin(time.elapsed * 3)
  },
})
app.addSystem({
  name: 'churn',
  runIf: () => sparks > 0,
  run({ time }) {
    const doomed = world.query(Spark).slice(0, 100)
    for (const spark of doomed) world.despawn(spark)
    for (const spark of doomed) world.spawn(Name({ value: `ember ${time.frame} ${spark}` }), Spark())
  },
})

const cheats = { lives: 3 }
function build(rows) {
  rows.edit(cheats, 'lives')
  rows.watch('motto', () => MARKUP)
  rows.button('Ring', () => app.events.notify('bell.ring', { by: MARKUP }))
}
inspectOnKey(app, [{ title: 'Cheats', build }])

/** The picture of a frame that is drawn now, as a function from a point to its colour. */
function picture() {
  app.step(0)
  const copy = new OffscreenCanvas(320, 240).getContext('2d')
  copy.drawImage(app.canvas, 0, 0, 320, 240)
  return (x, y) => [...copy.getImageData(x, y, 1, 1).data.slice(0, 3)]
}

Object.assign(window, colonnade, { app, world, crate, runner, heard, cheats, picture, Guard, MARKUP })
app.start()
