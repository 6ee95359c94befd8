import { mat4 } from 'gl-matrix'
import type { Runtime } from '../../ecs/runtime.ts'
import { type LightTexture, TracedView } from '../../render/effects/traced-view.ts'
import { countCores } from '../../render/threads.ts'
import { captureScene } from './capture/capture.ts'
import { Crew } from './crew.ts'
import { Picture, type Shot } from './picture.ts'

/** More would mostly cost memory, since each has a copy of the scene. */
const MOST_WORKERS = 16

/** Keeps a traced picture up with a camera: a coarse one first, and a fine one for as long as the camera stays. */
export class Session {
  /** `null` until the first coarse picture is there. */
  shown: TracedView | null = null
  /** The fine picture of the latest shot, once it is begun. */
  fine: Picture | null = null
  private readonly app: Runtime
  private readonly crew: Crew
  /** That of the scene which the crew has; `null` if that is to be captured anew. */
  private layers: number | null = null
  private shot: Shot | null = null
  private view: TracedView | null = null
  private stage: 'coarse' | 'coarse done' | 'fine' | 'cancelled' = 'cancelled'

  constructor(app: Runtime, onFailure: (error: unknown) => void) {
    this.app = app
    // One core is left for the page.
    this.crew = new Crew(Math.min(Math.max(countCores() - 1, 1), MOST_WORKERS), app.log, onFailure)
  }

  get workers(): number {
    return this.crew.workers
  }

  /** Call it in each frame, with what the camera wants now. `wanted` is copied. */
  follow(wanted: Shot, layers: number): void {
    // A coarse picture is always finished, or a camera that keeps moving would never see one.
    if (this.stage === 'coarse') return
    if (layers !== this.layers) {
      this.crew.load(captureScene(this.app, { layers }))
      this.layers = layers
      this.shot = null
    }
    if (!this.shot || !isSameShot(this.shot, wanted)) this.beginCoarse(structuredClone(wanted))
    else if (this.stage === 'coarse done') this.beginFine(this.shot, this.view as TracedView)
  }

  restart(): void {
    this.layers = this.fine = null
    if (this.stage === 'fine') this.cancel()
  }

  cancel(): void {
    this.crew.trace(null)
    this.stage = 'cancelled'
  }

  end(): void {
    this.crew.stop()
  }

  private beginCoarse(shot: Shot): void {
    const fits = this.view?.fine.width === shot.width && this.view.fine.height === shot.height
    const view = fits ? (this.view as TracedView) : new TracedView(shot.width, shot.height)
    const picture = pictureIn(view.coarse, { ...shot, samples: 1 })
    picture.onTile = () => {
      if (!picture.isDone) return
      view.coarse.touch(0, view.coarse.height)
      view.showFineRows(0)
      this.shown = view
      this.stage = 'coarse done'
    }
    this.shot = shot
    this.view = view
    this.fine = null
    this.stage = 'coarse'
    this.crew.trace(picture)
  }

  private beginFine(shot: Shot, view: TracedView): void {
    const picture = pictureIn(view.fine, shot)
    picture.onTile = ({ y, height }) => {
      view.fine.touch(y, height)
      view.showFineRows(picture.coveredRows)
    }
    this.fine = picture
    this.stage = 'fine'
    this.crew.trace(picture)
  }
}

function pictureIn({ width, height, texels }: LightTexture, shot: Shot): Picture {
  return new Picture({ ...shot, width, height }, texels)
}

function isSameShot(a: Shot, b: Shot): boolean {
  return (
    a.mode === b.mode &&
    a.width === b.width &&
    a.height === b.height &&
    a.samples === b.samples &&
    a.bounces === b.bounces &&
    a.clamp === b.clamp &&
    a.seed === b.seed &&
    mat4.equals(a.camera.viewMatrix as mat4, b.camera.viewMatrix as mat4) &&
    mat4.equals(a.camera.projection as mat4, b.camera.projection as mat4)
  )
}
