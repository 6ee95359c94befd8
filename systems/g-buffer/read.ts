import { ColonnadeError } from '../../ecs/errors.ts'
import type { Plugin } from '../../ecs/plugin.ts'
import type { CorePlugin, Runtime } from '../../ecs/runtime.ts'
import type { Entity } from '../../ecs/schema.ts'
import { checkField, type GBufferField } from '../../render/g-buffer/fields.ts'
import { type FieldImage, type Reading, readbackPass } from '../../render/g-buffer/readback.ts'
import type { Renderer } from '../../render/renderer.ts'
import { Camera } from '../camera/components.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import { passesPlugin } from '../passes/plugin.ts'
import { gBufferPlugin } from './plugin.ts'

type Host = Runtime & { readonly renderer: Renderer | null }

interface Request extends Reading {
  readonly camera: Entity
  /** The frame in or after which it was made. */
  readonly frame: number
  reject(error: ColonnadeError): void
}

const NONE: readonly Request[] = []

/** Its service is the requests that wait for a frame. */
const readbackPlugin: Plugin<Set<Request>, Host> = {
  name: 'g-buffer-readback',
  requires: [gBufferPlugin, passesPlugin, cameraPlugin],
  start(app) {
    const view = app.service(cameraPlugin)
    const waiting = new Set<Request>()
    const isOfView = ({ camera }: Request) => camera === view.camera
    app.service(passesPlugin).add(readbackPass(() => (waiting.size > 0 ? [...waiting].filter(isOfView) : NONE)))
    app.addSystem({
      name: 'g-buffer-readback',
      phase: 'render',
      after: ['render'],
      runIf: () => waiting.size > 0 && !app.renderer?.gl.isContextLost(),
      run({ time }) {
        for (const { camera, frame, reject } of waiting) {
          if (frame === time.frame) continue
          const message = `The frame drew no G-buffer for camera ${camera}. Make it active, and keep its passes enabled.`
          reject(new ColonnadeError('WRONG_MOMENT', message))
        }
      },
    })
    return waiting
  },
  stop(waiting) {
    for (const { reject } of waiting)
      reject(new ColonnadeError('DISPOSED', 'The app was disposed before its next frame.'))
  },
}

/** One field of a camera's G-buffer, as the next frame draws it. */
export async function readGBuffer(app: Host, camera: Entity, field: GBufferField): Promise<FieldImage> {
  checkField(field)
  if (!app.renderer) throw new ColonnadeError('NO_WEBGL2', 'A headless app has no G-buffer. Give createApp a canvas.')
  if (app.renderer.listeners.signal.aborted) throw new ColonnadeError('DISPOSED', 'The app has been disposed.')
  // For its errors, which name the entity.
  app.world.get(camera, Camera)
  app.world.registry.bring?.(readbackPlugin as CorePlugin<unknown>)
  const waiting = app.service(readbackPlugin)

  return new Promise((resolve, reject) => {
    const request: Request = {
      camera,
      field,
      frame: app.time.frame,
      answer(image) {
        waiting.delete(request)
        resolve(image)
      },
      reject(error) {
        waiting.delete(request)
        reject(error)
      },
    }
    waiting.add(request)
  })
}
