import { type App, animationPlugin, box, Camera, createApp, Mesh, Transform, unlitMaterial } from 'colonnade'
import { loadPhysics } from 'colonnade/physics'
import { FEATURES } from '../features.ts'
import { takeCensus } from './census.ts'

const census = takeCensus()
const features = Object.values(FEATURES)
const marker = Mesh({ geometry: box(), material: unlitMaterial({ color: '#0f0' }) })
const apps: WeakRef<App>[] = []
/** A page may well hold on to these, which must hold on to nothing. */
const canvases: HTMLCanvasElement[] = []

function open(): App {
  const canvas = document.body.appendChild(document.createElement('canvas'))
  canvas.style.cssText = 'width: 16px; height: 16px'
  const app = createApp({ canvas, capacity: 1024, quality: 'low' })
  app.world.spawn(Transform({ position: [0, 3, 6] }), Camera({ toneMapping: 'none' }))
  app.world.spawn(Transform({ position: [0, 3, 4] }), marker)
  return app
}

function drawsMarker(app: App): boolean {
  app.step()
  const { gl } = app.renderer
  const pixel = new Uint8Array(4)
  gl.readPixels(8, 8, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
  return pixel.join() === '0,255,0,255'
}

/** Makes, draws and disposes of apps, of which every `nth` has one of the features. Tells how many drew right. */
async function churn(count: number, nth: number): Promise<number> {
  let drawn = 0
  for (let index = 0; index < count; index++) {
    const app = open()
    app.start()
    if (index % nth === 0) {
      features[(index / nth) % features.length](app.use(animationPlugin))
      while (app.time.frame < 4) await new Promise(requestAnimationFrame)
    }
    if (drawsMarker(app)) drawn++
    app.dispose()
    app.canvas.remove()
    apps.push(new WeakRef(app))
    canvases.push(app.canvas)
    await new Promise((resolve) => setTimeout(resolve))
  }
  return drawn
}

await loadPhysics()
// It draws only on demand, which makes its context the first that a browser would take away.
const bystander = open()
drawsMarker(bystander)

Object.assign(globalThis, {
  churn,
  census,
  bystanderDraws: () => drawsMarker(bystander),
  countApps: () => apps.filter((app) => app.deref()).length,
})
