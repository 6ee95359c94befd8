import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Runtime } from '../../../ecs/runtime.ts'
import { inputPlugin } from '../../../systems/input/plugin.ts'

const CONTROLS = ['Space', 'MouseLeft', 'GamepadA', 'KeyW']
/** Each name that is watched, with the controls that hold it down. */
const WATCHED = { ...Object.fromEntries(CONTROLS.map((name) => [name, [name]])), fire: CONTROLS.slice(0, 3) }

const change = fc.oneof(
  { weight: 9, arbitrary: fc.record({ control: fc.constantFrom(...CONTROLS), down: fc.boolean() }) },
  { weight: 1, arbitrary: fc.constant('blur') },
)
const frame = fc.record({
  changes: fc.array(change, { maxLength: 6 }),
  seconds: fc.oneof(
    fc.double({ min: 0, max: 0.5, noNaN: true }),
    fc.integer({ min: 0, max: 24 }).map((n) => n / 2),
  ),
  paused: fc.integer({ min: 0, max: 4 }).map((n) => n === 0),
})

/** Edges go into two letter boxes, and each reader empties its own. */
class Model {
  down = new Set()
  boxes = { update: [], fixedUpdate: [] }

  isHeld(name) {
    return WATCHED[name].some((control) => this.down.has(control))
  }

  apply(change, paused) {
    const before = Object.keys(WATCHED).map((name) => [name, this.isHeld(name)])
    if (change === 'blur') this.down.clear()
    else this.down[change.down ? 'add' : 'delete'](change.control)
    for (const [name, wasHeld] of before) {
      if (wasHeld === this.isHeld(name)) continue
      this.boxes.update.push({ name, down: !wasHeld })
      if (!paused) this.boxes.fixedUpdate.push({ name, down: !wasHeld })
    }
  }

  read(phase) {
    const edges = this.boxes[phase].splice(0)
    return Object.keys(WATCHED).map((name) => {
      const count = (down) => edges.filter((edge) => edge.name === name && edge.down === down).length
      return [name, count(true), count(true) > 0, count(false) > 0, this.isHeld(name)]
    })
  }
}

test('frames and fixed steps each see every edge once, whatever the frame lengths', () => {
  const property = fc.property(fc.array(frame, { minLength: 5, maxLength: 30 }), (frames) => {
    const app = new Runtime({ capacity: 1, fixedStep: 1 }).use(inputPlugin)
    const input = app.service(inputPlugin).bind('fire', WATCHED.fire)
    const model = new Model()
    const read = (name) => [
      name,
      input.presses(name),
      input.justPressed(name),
      input.justReleased(name),
      input.held(name),
    ]
    for (const phase of ['fixedUpdate', 'update']) {
      app.addSystem({
        name: phase,
        phase,
        run: () => expect(Object.keys(WATCHED).map(read)).toEqual(model.read(phase)),
      })
    }

    for (const { changes, seconds, paused } of frames) {
      app.time.paused = paused
      for (const change of changes) {
        if (change === 'blur') input.inject({ type: 'blur' })
        else input.drive(change.control, change.down ? 1 : 0)
        model.apply(change, paused)
      }
      app.step(seconds)
    }
  })
  fc.assert(property, { seed: 7, numRuns: 200 })
})
