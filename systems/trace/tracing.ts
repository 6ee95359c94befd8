import { ColonnadeError, messageOf } from '../../ecs/errors.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { TracedView } from '../../render/effects/traced-view.ts'
import type { Shot } from './picture.ts'
import { Session } from './session.ts'

/** How far the picture of a `Traced` camera has got. The service of `tracingPlugin`. */
export class Tracing {
  private readonly app: Runtime
  private session: Session | null = null
  /** It is not tried again in every frame. */
  private hasFailed = false
  private unreported: ColonnadeError | null = null

  /** @internal */
  constructor(app: Runtime) {
    this.app = app
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.session?.fine?.progress ?? 0
  }

  /** How many a pixel has had, on average. */
  get samples(): number {
    return this.progress * (this.session?.fine?.shot.samples ?? 0)
  }

  /** How many have been cast for this picture. */
  get rays(): number {
    return this.session?.fine?.rays ?? 0
  }

  /** With 0, the main thread does their job, or nothing is traced. */
  get workers(): number {
    return this.session?.workers ?? 0
  }

  /** Whether the canvas shows a traced picture. Until the first is there, the view is rasterised. */
  get isShown(): boolean {
    return this.shown !== null
  }

  /** @internal */
  get shown(): TracedView | null {
    return this.session?.shown ?? null
  }

  /** Starts anew in the next frame, with the world as it is then. Call it when the world has changed. */
  restart(): void {
    this.hasFailed = false
    this.session?.restart()
  }

  /** Leaves the picture as it is, until the camera changes or `restart` is called. */
  cancel(): void {
    this.session?.cancel()
  }

  /** @internal */
  follow(shot: Shot, layers: number): void {
    try {
      if (!this.hasFailed) this.session ??= new Session(this.app, (error) => this.fail(error))
      this.session?.follow(shot, layers)
    } catch (error) {
      this.fail(error)
    }
    const failure = this.unreported
    this.unreported = null
    if (failure) this.app.report(failure)
  }

  /** @internal Ends the workers, and frees the picture. */
  end(): void {
    this.session?.end()
    this.session = null
    this.hasFailed = false
  }

  /** It may come between frames, where nobody could catch it, so the next frame reports it. */
  private fail(cause: unknown): void {
    this.end()
    this.hasFailed = true
    const code = cause instanceof ColonnadeError ? cause.code : 'PASS_FAILED'
    this.unreported = new ColonnadeError(code, `Tracing has failed, and the view is rasterised: ${messageOf(cause)}`, {
      cause,
    })
  }
}
