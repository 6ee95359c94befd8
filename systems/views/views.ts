import type { Entity } from '../../ecs/schema.ts'
import type { Pane } from '../../render/views/pane.ts'
import type { View } from '../camera/view.ts'
import type { Extra } from './roster.ts'

/** Finds what each camera saw when it was last drawn. For the main camera, that is `app.view`. */
export class Views {
  private readonly main: View
  private readonly mainPane: Pane
  private readonly extras: readonly Extra[]

  /** @internal */
  constructor(main: View, mainPane: Pane, extras: readonly Extra[]) {
    this.main = main
    this.mainPane = mainPane
    this.extras = extras
  }

  /** `null` if the camera is not being drawn. With a `target`, its screen points are texels of that. */
  of(camera: Entity): View | null {
    const { extras, main } = this
    for (let index = 0; index < extras.length; index++) {
      if (extras[index].view.camera === camera) return extras[index].view
    }
    return main.camera === camera ? main : null
  }

  /** The one on top at a point of the canvas, in CSS pixels. */
  at(x: number, y: number): View | null {
    const { extras, main } = this
    for (let index = extras.length - 1; index >= 0; index--) {
      if (!extras[index].target && shows(extras[index].view, x, y)) return extras[index].view
    }
    // A drag may leave the canvas, and a view that fills it still has rays there.
    return shows(main, x, y) || (main.camera !== null && this.mainPane.isWholeCanvas) ? main : null
  }
}

function shows({ camera, left, top, width, height }: View, x: number, y: number): boolean {
  return camera !== null && x >= left && x < left + width && y >= top && y < top + height
}
