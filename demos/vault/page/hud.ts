import { type App, definePlugin, type Entity, sequencesPlugin, type World } from 'colonnade'
import { createDisplay, element } from '../../shared/display.ts'
import { Guard, Prop, Thief } from '../game/components.ts'
import { bonusesOf, Heist } from '../game/heist.ts'
import { createPointers } from './pointers.ts'

type Display = ReturnType<typeof createDisplay>

/** Fades in, stays and fades out. */
const APPEAR = { opacity: [0, 1, 1, 0], offset: [0, 0.08, 0.85, 1] }
const PROMPTS = { pot: { held: 'Throw', near: 'Pick up' }, crate: { held: 'Put down', near: 'Haul' } }

/** Mirrors the game into the page, where style.css does the rest. */
export const hud = definePlugin({
  name: 'hud',
  start(app) {
    const { world } = app
    const { variables } = app.service(sequencesPlugin)
    const show = createDisplay()
    const pointers = createPointers(app)
    announceEvents(app, show)

    app.addSystem({
      name: 'hud',
      phase: 'render',
      run() {
        const { goal, loot, seconds, deadline } = world.resource(Heist)
        const thief = world.first(Thief)
        const place = goal.place ? world.find(goal.place) : null
        const watcher = mostSuspicious(world)
        const suspicion = watcher === null ? 0 : world.store(Guard).suspicion[watcher]
        pointers.markThreat(watcher, suspicion)
        show('ready', thief !== null)
        show('goal', goal.text)
        show('distance', place === null ? 0 : Math.ceil(pointers.markGoal(place)))
        show('loot', loot)
        show('brass', variables.get('brass') === true)
        show('silver', variables.get('silver') === true)
        show('spotted', suspicion === 1)
        show('alarm', deadline !== null)
        show('countdown', Math.ceil(Math.max((deadline ?? 0) - seconds, 0)))
        if (thief === null) return
        show('hearts', world.store(Thief).hearts[thief])
        show('sneaking', world.store(Thief).isSneaking[thief] === 1)
        show('dashing', world.store(Thief).isDashing[thief] === 1)
        show('prompt', promptFor(world, thief))
      },
    })
  },
})

function announceEvents({ world, events }: App, show: Display): void {
  function announce(id: string, text: string, seconds: number): void {
    element(id).textContent = text
    for (const earlier of element(id).getAnimations()) earlier.cancel()
    element(id).animate(APPEAR, seconds * 1000)
  }
  events.on('game.start', () => announce('banner', 'The Great Hall', 3))
  events.on('wing', (name) => announce('banner', name, 3))
  events.on('say', (text) => announce('saying', text, 2 + text.length / 14))
  events.on('loot.take', ({ worth }) => announce('gain', `+${worth}`, 1.2))
  events.on('thief.hurt', () => element('wound').animate({ opacity: [1, 0] }, 700))
  for (const name of ['key.take', 'plate.press', 'wing'])
    events.on(name, () => element('goal').animate({ scale: [1.25, 1] }, 400))
  for (const name of ['game.won', 'game.lost'] as const) {
    events.on(name, ({ score }) => {
      const { haste, stealth } = bonusesOf(world.resource(Heist))
      show('haste', haste)
      show('stealth', stealth)
      show('score', score)
    })
  }
}

function mostSuspicious(world: World): Entity | null {
  const { suspicion } = world.store(Guard)
  let most: Entity | null = null
  for (const guard of world.query(Guard)) if (suspicion[guard] > (most === null ? 0 : suspicion[most])) most = guard
  return most
}

function promptFor(world: World, thief: Entity): string {
  const { carrying, inReach } = world.store(Thief)
  const held = carrying.get(thief)
  const prop = held ?? inReach.get(thief)
  return prop === null ? '' : PROMPTS[world.get(prop, Prop).kind][held === null ? 'near' : 'held']
}
