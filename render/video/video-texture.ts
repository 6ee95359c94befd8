import { ColonnadeError, checkOptions, messageOf, show } from '../../ecs/errors.ts'
import type { Device } from '../gl/device.ts'
import type { TextureFormat } from '../gl/formats.ts'
import { GpuTexture } from '../gl/texture.ts'
import { LIVE_OPTIONS, LiveTexture, type LiveTextureOptions } from '../live-texture.ts'

/** A texture's storage has one size for life, so materials hold this, which stands for the latest. */
class Resizable extends GpuTexture {
  current: GpuTexture | null = null
  mostAnisotropy = 1
  hasFailed = false

  override bind(unit: number): void {
    if (this.current) this.current.bind(unit)
    else super.bind(unit)
  }

  protected override destroy(gl: WebGL2RenderingContext): void {
    this.current?.dispose()
    super.destroy(gl)
  }
}

/** Shows a video's latest frame, at whatever size that has. */
export class VideoTexture extends LiveTexture {
  readonly video: HTMLVideoElement

  /** @internal */
  constructor(video: HTMLVideoElement, options: LiveTextureOptions) {
    super({ ...options, mips: options.mips ?? false })
    this.video = video
    this.layers = [video]
    const onFrame = () => {
      this.noteFrame()
      video.requestVideoFrameCallback(onFrame)
    }
    if (typeof video.requestVideoFrameCallback === 'function') onFrame()
    else video.addEventListener('timeupdate', () => this.noteFrame())
    // Callbacks come only as the page is painted, and a game that has waited for one of these expects its picture.
    for (const type of ['loadeddata', 'seeked', 'resize']) video.addEventListener(type, () => this.noteFrame())
  }

  /** @internal */
  override allocate(device: Device, format: TextureFormat): GpuTexture {
    return new Resizable(device, { format, width: 1, height: 1 })
  }

  /** @internal */
  override upload(device: Device, holder: Resizable, report: (failure: ColonnadeError) => void): void {
    if (this.video.readyState < this.video.HAVE_CURRENT_DATA || !this.measure()) return
    try {
      super.upload(device, this.fit(device, holder), report)
      holder.hasFailed = false
    } catch (cause) {
      const message = `The video ${show(this.video.currentSrc)} cannot be shown: ${messageOf(cause)}`
      if (!holder.hasFailed) report(new ColonnadeError('VIDEO_FAILED', message, { cause }))
      holder.hasFailed = true
    }
  }

  /** @internal */
  override sharpen(device: Device, holder: Resizable, mostAnisotropy: number): void {
    holder.mostAnisotropy = mostAnisotropy
    if (holder.current) super.sharpen(device, holder.current, mostAnisotropy)
  }

  private noteFrame(): void {
    this.measure()
    this.version++
  }

  /** Tells whether the video has a size. */
  private measure(): boolean {
    const { videoWidth, videoHeight } = this.video
    if (videoWidth === 0) return false
    this.width = videoWidth
    this.height = videoHeight
    return true
  }

  private fit(device: Device, holder: Resizable): GpuTexture {
    const old = holder.current
    if (old?.width === this.width && old.height === this.height) return old
    holder.current = super.allocate(device, holder.format)
    old?.dispose()
    super.sharpen(device, holder.current, holder.mostAnisotropy)
    return holder.current
  }
}

/** A texture that follows a video, which need not have loaded. Playing it is up to you. `mips` defaults to false. */
export function videoTexture(video: HTMLVideoElement, options: LiveTextureOptions = {}): VideoTexture {
  checkOptions('videoTexture', options, LIVE_OPTIONS)
  if (typeof video?.videoWidth === 'number') return new VideoTexture(video, options)
  throw new ColonnadeError('INVALID_ARGUMENT', `videoTexture takes a video element; got ${show(video)}.`)
}
