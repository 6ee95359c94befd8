import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { DrawList } from '../../render/draw-list.ts'
import type { Past } from '../../render/g-buffer/past.ts'
import type { MotionSource } from '../../render/g-buffer/write.ts'
import type { View } from '../camera/view.ts'
import { Recollection } from './recollection.ts'

/** Keeps a recollection for each camera, for as long as each of its views asks for motion. */
export class MotionTracker implements MotionSource {
  private readonly byCamera = new Map<Entity, Recollection>()
  private readonly app: Runtime
  private readonly view: View
  private readonly drawList: DrawList

  constructor(app: Runtime, view: View, drawList: DrawList) {
    this.app = app
    this.view = view
    this.drawList = drawList
  }

  beginView(): void {
    this.byCamera.forEach(this.review, this)
  }

  recall(past: Past): void {
    const { app, view, byCamera } = this
    if (view.camera === null) return
    const recollection = byCamera.get(view.camera) ?? new Recollection(app.world, view.camera)
    byCamera.set(view.camera, recollection)
    recollection.exchange(past, view, this.drawList, app.time.elapsed)
  }

  private review(recollection: Recollection, camera: Entity): void {
    const isInView = camera === this.view.camera
    const isGone = this.app.world.resolve(recollection.camera) === null
    if (isGone || (isInView && !recollection.isLatest)) this.byCamera.delete(camera)
    if (isInView) recollection.isLatest = false
  }
}
