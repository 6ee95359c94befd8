import type { App } from 'colonnade'

const WIDTH = 320
const HEIGHT = 180
const FRAMES_PER_SECOND = 20
const RIDGES = ['#b8407f', '#6d2a78', '#2c1650']

/** A real video, of hills passing a sunset, which is streamed from a canvas as that is painted. */
export function playFilm(app: App): HTMLVideoElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT })
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D
  const sky = pen.createLinearGradient(0, 0, 0, HEIGHT)
  for (const [stop, color] of ['#35206e', '#f0527c', '#ffc46b', '#ffc46b'].entries()) sky.addColorStop(stop / 3, color)

  function paint(seconds: number): void {
    pen.fillStyle = sky
    pen.fillRect(0, 0, WIDTH, HEIGHT)
    pen.fillStyle = '#fff3c4'
    pen.beginPath()
    pen.arc(WIDTH / 2, 98 + 10 * Math.sin(seconds / 2), 36, 0, 2 * Math.PI)
    pen.fill()
    for (const [near, color] of RIDGES.entries()) {
      pen.fillStyle = color
      pen.beginPath()
      pen.moveTo(0, HEIGHT)
      for (let x = 0; x <= WIDTH; x += 4) {
        const along = x / 40 + seconds * (near + 1) * 0.5 + near * 7
        pen.lineTo(x, 120 + near * 20 + 8 * Math.sin(along) + 4 * Math.sin(along * 2.3))
      }
      pen.lineTo(WIDTH, HEIGHT)
      pen.fill()
    }
    pen.fillStyle = '#fff'
    pen.font = 'bold 30px system-ui, sans-serif'
    pen.textAlign = 'center'
    pen.fillText('SUNSET CUP', WIDTH / 2, 42)
  }

  let painted = -1
  app.addSystem({
    name: 'paint-film',
    run({ time }) {
      const frame = Math.floor(time.elapsed * FRAMES_PER_SECOND)
      if (frame !== painted) paint(frame / FRAMES_PER_SECOND)
      painted = frame
    },
  })
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true })
  video.srcObject = canvas.captureStream()
  video.play().catch((error) => app.log.warn(`The film does not play: ${error}`))
  return video
}
