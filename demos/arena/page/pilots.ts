import type { Entity, World } from 'colonnade'
import { SEAT_COLORS } from '../art/palette.ts'
import { Pilot } from '../shared/protocol.ts'
import { ownCraft } from '../view/own-craft.ts'

/** The only way by which a name reaches the page: as text, in an element that keeps its direction to itself. */
export function nameOf(world: World, craft: Entity): HTMLElement {
  const { name, seat, isBot } = world.get(craft, Pilot)
  const label = document.createElement('bdi')
  label.textContent = name
  label.style.color = SEAT_COLORS[seat]
  label.classList.toggle('bot', isBot)
  label.classList.toggle('own', craft === ownCraft(world))
  return label
}

export function standings(world: World): Entity[] {
  const { kills, deaths, seat } = world.store(Pilot)
  return world.query(Pilot).toSorted((a, b) => kills[b] - kills[a] || deaths[a] - deaths[b] || seat[a] - seat[b])
}
