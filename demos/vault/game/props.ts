import {
  type App,
  defineSystem,
  type Entity,
  InCollection,
  InSector,
  inputPlugin,
  type Vec3,
  type World,
  worldPosition,
} from 'colonnade'
import { Body, Character, Collider } from 'colonnade/physics'
import { isPlaying } from '../../shared/shell/round.ts'
import { headingOf, turnBetween } from './compass.ts'
import { Guard, Prop, Thief } from './components.ts'
import { justUsed } from './controls.ts'
import { daze } from './guards.ts'
import { LAYER } from './measures.ts'

const REACH = 2
/** Where each kind is held: metres ahead of the eyes, to their right and below them. */
const HOLDS = { pot: [0.8, 0.42, 0.42], crate: [1.25, 0, 0.92] }
const THROW = { speed: 11, lob: 0.24 }
/** In metres a second. A pot that lands faster than this breaks. */
const BRITTLE = 3.6

const feet: Vec3 = [0, 0, 0]
const spot: Vec3 = [0, 0, 0]

export const handleProps = defineSystem({
  name: 'handle-props',
  runIf: isPlaying,
  run({ world, events, service }) {
    const { carrying, inReach } = world.store(Thief)
    for (const thief of world.query(Thief)) {
      const held = carrying.get(thief)
      worldPosition(world, thief, feet)
      const near = held === null ? findProp(world, thief) : null
      inReach.set(thief, near)
      const isUsed = justUsed(service(inputPlugin))
      if (held !== null && isUsed) {
        letGo(world, thief, held, world.get(held, Prop).kind === 'pot')
        events.notify('thief.throw')
      } else if (held !== null) hold(world, thief, held)
      else if (near !== null && isUsed) {
        lift(world, thief, near)
        events.notify('thief.lift')
      }
    }
  },
})

/** The nearest that is roughly ahead. Its height does not count, so nobody has to aim. */
function findProp(world: World, thief: Entity): Entity | null {
  let found: Entity | null = null
  let nearest = REACH
  for (const prop of world.query(Prop)) {
    worldPosition(world, prop, spot)
    const distance = Math.hypot(spot[0] - feet[0], spot[2] - feet[2])
    const aside = turnBetween(world.store(Thief).heading[thief], headingOf(spot[0] - feet[0], spot[2] - feet[2]))
    if (distance >= nearest || Math.abs(aside) > 0.9) continue
    found = prop
    nearest = distance
  }
  return found
}

function lift(world: World, thief: Entity, prop: Entity): void {
  world.set(thief, Thief, { carrying: prop })
  world.set(prop, Body, { gravityScale: 0 })
  world.set(prop, Collider, { collidesWith: LAYER.stone })
  // It may now outlast the wing that it was found in.
  world.setParent(prop, null, { keepWorldPose: true })
  world.add(prop, InSector, InCollection({ name: 'thief' }))
}

/** It is steered and not placed, so that it cannot be pushed through a wall. */
function hold(world: World, thief: Entity, prop: Entity): void {
  const { heading, eyeHeight } = world.get(thief, Thief)
  const [ahead, right, below] = HOLDS[world.get(prop, Prop).kind]
  const [sin, cos] = [Math.sin(heading), Math.cos(heading)]
  const { move } = world.store(Character)
  worldPosition(world, prop, spot)
  const x = feet[0] - ahead * sin + right * cos - spot[0]
  const y = feet[1] + eyeHeight - below - spot[1]
  const z = feet[2] - ahead * cos - right * sin - spot[2]
  const velocity: Vec3 = [x * 14 + move.x[thief], y * 14, z * 14 + move.z[thief]]
  world.set(prop, Body, { velocity, angularVelocity: [0, 0, 0] })
  // It has caught on something.
  if (Math.hypot(x, y, z) > REACH + 1) letGo(world, thief, prop, false)
}

function letGo(world: World, thief: Entity, prop: Entity, isThrown: boolean): void {
  const { heading, pitch } = world.get(thief, Thief)
  const speed = isThrown ? THROW.speed : 0
  const [level, up] = [Math.cos(pitch + THROW.lob) * speed, Math.sin(pitch + THROW.lob) * speed]
  // From the right hand, a little towards the middle of the view.
  const velocity: Vec3 = [-Math.sin(heading + 0.05) * level, up, -Math.cos(heading + 0.05) * level]
  world.set(thief, Thief, { carrying: null })
  world.set(prop, Body, { gravityScale: 1, velocity, angularVelocity: [speed / 2, 0, speed / 3] })
  world.set(prop, Collider, { collidesWith: 0xffff })
}

/** A pot that breaks draws the guards, and dazes the one that it breaks on. */
export function breakPots(app: App): void {
  const { world, events } = app
  events.on('contact.begin', ({ bodyA, bodyB, speed, point }) => {
    const [prop, other] = world.has(bodyA, Prop) ? [bodyA, bodyB] : [bodyB, bodyA]
    const isCarried = world.query(Thief).some((thief) => world.store(Thief).carrying.get(thief) === prop)
    if (!world.has(prop, Prop) || isCarried || speed < 1.2) return
    const at: Vec3 = [point[0], point[1], point[2]]
    if (world.get(prop, Prop).kind === 'crate' || speed < BRITTLE) return events.notify('prop.knock', { at })
    world.despawn(prop)
    events.notify('pot.break', { at })
    if (world.has(other, Guard)) daze(app, other, 6)
    events.notify('noise', { at, reach: 11 })
  })
}
