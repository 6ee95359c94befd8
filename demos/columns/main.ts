import { Bloom, Camera, Detail, FlyController, flyPlugin, generateLevels } from 'colonnade'
import { debugDrawPlugin } from 'colonnade/devtools'
import { column } from '../shared/column.ts'
import { addFactor, addSwitch } from '../showcase/controls.ts'
import { createShowcase } from '../showcase/page.ts'
import { raiseEvening } from './evening.ts'
import { layGrounds } from './grounds.ts'
import { showCounts } from './panel.ts'
import { steerDetail } from './steer-detail.ts'
import { stroll } from './stroll.ts'
import { buildTemples } from './temples.ts'

const geometry = await generateLevels(column())

const app = createShowcase().use(flyPlugin).use(debugDrawPlugin)
const { world, input } = app

const camera = world.spawn(
  Camera({ fov: 0.85, near: 0.3 }),
  Bloom({ strength: 0.05 }),
  FlyController({ speed: 8 }),
  Detail(),
)
raiseEvening(app, camera)
buildTemples(world, geometry)
layGrounds(world)

const wishes = { hasLevels: true, bias: 1 }
const walking = addSwitch('Walk', true, () => {})
addSwitch('Levels of detail', true, (isOn) => Object.assign(wishes, { hasLevels: isOn }))
addSwitch('Level colours', false, (levelColors) =>
  Object.assign(app.service(debugDrawPlugin).switches, { levelColors }),
)
addFactor('Bias', (bias) => Object.assign(wishes, { bias }))

app.addSystem(stroll(camera, walking, () => input.pressedControl !== null || input.touches.length > 0))
app.addSystem(steerDetail(app, camera, wishes))
app.addSystem(showCounts(app, geometry))
app.start()
