import type { App, Vec3 } from 'colonnade'
import { vec3 } from 'gl-matrix'
import { element } from '../../shared/display.ts'
import type { Group } from '../game/groups.ts'
import { groundIn } from '../game/state.ts'
import { FOLD } from '../land/glen.ts'

/** The CSS pixels that pins keep from the sides, the top and the bottom. */
const MARGIN = { side: 30, top: 112, bottom: 84 }
const AT_HAND = 42
const FEW = 6

/** Markers over the fold and the flocks. One whose place is out of view waits at the edge, and points to it. */
export function createPins({ view, world }: App): (groups: readonly Group[]) => void {
  const fold = element('fold-pin')
  const flocks = [...document.querySelectorAll<HTMLElement>('.pin.flock')]
  const point: Vec3 = [0, 0, 0]

  function place(pin: HTMLElement, x: number, y: number, z: number): boolean {
    const [across, up, behind] = vec3.transformMat4(point, vec3.set(point, x, y, z), view.viewMatrix)
    const [halfWidth, halfHeight] = [view.width / 2, view.height / 2]
    const zoom = view.projection[5] * halfHeight
    const wantedX = (across * zoom) / Math.max(-behind, 0.01)
    const reach = halfWidth - MARGIN.side
    const isInView = behind < 0 && Math.abs(wantedX) < reach
    // Out of view, it slides down the side as its place falls behind, and then along the bottom.
    const bearing = Math.atan2(across, -behind)
    const astern = Math.abs(bearing) / Math.PI
    const left = isInView ? wantedX : Math.sign(bearing) * reach * Math.min((1 - astern) * 5, 1)
    const down = isInView ? (up * zoom) / behind : (astern - 0.4) * 2.2 * halfHeight
    const top = Math.min(Math.max(halfHeight + down, MARGIN.top), view.height - MARGIN.bottom)
    pin.style.translate = `${Math.round(halfWidth + left)}px ${Math.round(top)}px`
    pin.style.setProperty('--point', `${isInView ? 180 : Math.round((bearing * 36) / Math.PI) * 5}deg`)
    return isInView
  }

  /** Tells whether the pin is worth showing: a flock at hand needs none, and a few strays do not crowd the edges. */
  function mark(pin: HTMLElement, { x, z, count, strays }: Group, isLargest: boolean): boolean {
    if (pin.textContent !== String(count)) pin.textContent = String(count)
    pin.classList.toggle('stray', strays === count)
    const isInView = place(pin, x, groundIn(world).heightAt(x, z) + 4.5, z)
    return isInView ? Math.hypot(x - view.position[0], z - view.position[2]) > AT_HAND : isLargest || count > FEW
  }

  return (groups) => {
    place(fold, 0, FOLD.level + 8, 0)
    flocks.forEach((pin, index) => {
      const group = groups.at(index)
      pin.hidden = !group || !mark(pin, group, index === 0)
    })
  }
}
