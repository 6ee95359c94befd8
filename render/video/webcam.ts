import { ColonnadeError, checkOptions, messageOf } from '../../ecs/errors.ts'
import { LIVE_OPTIONS, type LiveTextureOptions } from '../live-texture.ts'
import { VideoTexture } from './video-texture.ts'

/** The options of `webcamTexture`. */
export interface WebcamOptions extends LiveTextureOptions {
  /** Which camera, and at what size, as `getUserMedia` takes it: `{ facingMode: 'user', width: 640 }`. */
  constraints?: MediaTrackConstraints
}

/** By the name of the browser's error. */
const REASONS: Readonly<Record<string, string>> = {
  NotAllowedError: 'The use of the camera was refused. Allow it in the settings for this site.',
  NotFoundError: 'No camera was found. Connect one.',
  NotReadableError: 'The camera cannot be started. Close any other program that is using it.',
  OverconstrainedError: 'No camera meets the "constraints". Loosen them.',
}

/** A video texture that has a camera to itself. */
export class WebcamTexture extends VideoTexture {
  /** Turns the camera off, for good. */
  stop(): void {
    for (const track of (this.video.srcObject as MediaStream | null)?.getTracks() ?? []) track.stop()
    this.video.pause()
  }
}

/** Asks for the user's camera, and resolves once that is playing. */
export async function webcamTexture(options: WebcamOptions = {}): Promise<WebcamTexture> {
  checkOptions('webcamTexture', options, ['constraints', ...LIVE_OPTIONS])
  const devices = globalThis.navigator?.mediaDevices
  if (!devices) throw new ColonnadeError('WEBCAM_UNAVAILABLE', 'A camera needs a page on https or localhost.')
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true })
  // First, so that nobody is asked for a camera only to have the options refused.
  const texture = new WebcamTexture(video, options)
  try {
    video.srcObject = await devices.getUserMedia({ video: options.constraints ?? true })
    await video.play()
    return texture
  } catch (cause) {
    texture.stop()
    const reason = REASONS[(cause as Error).name] ?? `The camera cannot be used: ${messageOf(cause)}`
    throw new ColonnadeError('WEBCAM_UNAVAILABLE', reason, { cause })
  }
}
