import { type App, type Entity, type System, type Vec3, worldPosition } from 'colonnade'
import { element } from '../../shared/display.ts'
import { Hull, Pilot } from '../shared/protocol.ts'
import { nameOf } from './pilots.ts'

/** A name and a health bar over each craft. It runs after the camera, or they would trail by a frame. */
export function nameTags({ view }: App): System {
  const tags = new Map<Entity, HTMLElement>()
  const point: Vec3 = [0, 0, 0]
  return {
    name: 'name-tags',
    phase: 'render',
    run({ world, time, added, removed }) {
      for (const e of removed(Pilot)) {
        tags.get(e)?.remove()
        tags.delete(e)
      }
      for (const e of added(Pilot)) {
        const tag = element('tags').appendChild(document.createElement('p'))
        tag.append(nameOf(world, e))
        tags.set(e, tag)
      }
      const { health, shield } = world.store(Hull)
      for (const [e, tag] of tags) {
        worldPosition(world, e, point, time.alpha)
        point[2] -= 2
        view.toScreen(point, point)
        tag.style.translate = `${Math.round(point[0])}px ${Math.round(point[1])}px`
        tag.style.setProperty('--health', String(health[e]))
        tag.style.setProperty('--extra', String(shield[e]))
        tag.toggleAttribute('hidden', health[e] === 0)
      }
    },
  }
}
