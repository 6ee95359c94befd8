import { messageOf } from '../../../../ecs/errors.ts'
import { takeScreenshot } from '../../../screenshot.ts'
import type { Workbench } from '../workbench.ts'
import { create } from './dom.ts'

const VIDEO_TYPES = ['video/webm;codecs=vp8', 'video/webm', 'video/mp4']
const BITS_PER_SECOND = 12_000_000
/** A video is held in memory until it ends. */
const LONGEST_VIDEO = 180_000
/** The browser needs the address only until the download has begun. */
const ADDRESS_LIFE = 10_000

/** Saves what the canvas shows, as a PNG or a video. Neither has the inspector in it, or the page's own elements. */
export class Capture {
  private recorder: MediaRecorder | null = null
  private startedAt = 0
  private readonly workbench: Workbench
  private readonly canvas: HTMLCanvasElement
  private readonly tell: (news: string) => void

  constructor(workbench: Workbench, canvas: HTMLCanvasElement, tell: (news: string) => void) {
    this.workbench = workbench
    this.canvas = canvas
    this.tell = tell
    workbench.lifetime.signal.addEventListener('abort', () => this.stopVideo())
  }

  /** `null` while none is being recorded. */
  get videoSeconds(): number | null {
    return this.recorder && (performance.now() - this.startedAt) / 1000
  }

  screenshot(): void {
    const { workbench } = this
    workbench.captures++
    takeScreenshot(workbench.app).then(
      (blob) => this.save(blob, 'png'),
      (error) => this.tell(messageOf(error)),
    )
    workbench.captures--
  }

  startVideo(): void {
    const mimeType = VIDEO_TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type))
    if (!mimeType) throw new Error('This browser cannot record video.')
    const { workbench } = this
    const stream = this.canvas.captureStream()
    const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: BITS_PER_SECOND })
    recorder.start()
    const releaseQuality = this.pinQuality()
    const timer = setTimeout(() => this.stopVideo(), LONGEST_VIDEO)
    const parts: Blob[] = []
    recorder.ondataavailable = ({ data }) => parts.push(data)
    recorder.onstop = () => {
      clearTimeout(timer)
      for (const track of stream.getTracks()) track.stop()
      releaseQuality()
      workbench.captures--
      this.recorder = null
      this.save(new Blob(parts, { type: mimeType }), mimeType.includes('mp4') ? 'mp4' : 'webm')
    }
    workbench.captures++
    this.recorder = recorder
    this.startedAt = performance.now()
  }

  stopVideo(): void {
    this.recorder?.stop()
  }

  /** Automatic quality would answer the cost of encoding by changing the size of the picture. */
  private pinQuality(): () => void {
    const { renderer } = this.workbench.app
    if (!renderer || renderer.chosen) return () => {}
    const pinned = renderer.quality
    renderer.chosen = pinned
    return () => {
      if (renderer.chosen === pinned) renderer.chosen = null
    }
  }

  private save(blob: Blob, extension: string): void {
    if (this.workbench.lifetime.signal.aborted) return
    if (!blob.size) {
      this.tell('Nothing was captured: the canvas gave no picture.')
      return
    }
    const download = `capture-${new Date().toISOString().slice(0, 19).replace(/\D/g, '-')}.${extension}`
    const href = URL.createObjectURL(blob)
    create('a', { href, download }).click()
    setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE)
    this.tell(`Saved ${download}`)
  }
}
