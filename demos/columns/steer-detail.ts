import { type App, Detail, type Entity, type System } from 'colonnade'
import { createDisplay } from '../shared/display.ts'

/** What the user has asked for. */
export interface DetailWishes {
  hasLevels: boolean
  bias: number
}

/** With this bias, even the furthest column looks large enough for its full shape. */
const FULL_DETAIL = 1000
/** The factor by which the bias may rise in a frame. */
const RISE = 1.2
/** In seconds. */
const SLOWEST_FRAME = 0.24

/**
 * Sets the bias of `camera`. Fewer pixels and a lower quality call for less detail. Levels are turned off by raising
 * the bias for as long as frames keep coming, since a hundred million triangles at once would hang a weak GPU.
 */
export function steerDetail(app: App, camera: Entity, wishes: DetailWishes): System {
  const show = createDisplay()
  const { bias } = app.world.store(Detail)
  return {
    name: 'steer-detail',
    writes: [Detail],
    run({ time }) {
      const { resolution = 1, hdr = true } = app.renderer?.quality ?? {}
      const wanted = wishes.bias * resolution * (hdr ? 1 : 0.5)
      const rise = time.realDelta < SLOWEST_FRAME ? RISE : 1
      bias[camera] = wishes.hasLevels ? wanted : Math.min(bias[camera] * rise, FULL_DETAIL)
      const isHeldBack = !wishes.hasLevels && bias[camera] < FULL_DETAIL
      show('note', isHeldBack ? 'Adding detail as far as this GPU can draw it.' : '')
    },
  }
}
