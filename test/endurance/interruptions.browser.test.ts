import {
  animationPlugin,
  assetsPlugin,
  Bloom,
  Camera,
  defineScene,
  Environment,
  Light,
  lookAt,
  Mesh,
  plane,
  proceduralSky,
  renderTexture,
  Static,
  scenesPlugin,
  sphere,
  standardMaterial,
  Transform,
  unlitMaterial,
  Viewport,
  warmUp,
} from 'colonnade'
import { loadPhysics } from 'colonnade/physics'
import { beforeAll, expect, test } from 'vitest'
import { longTest } from '../support/long.ts'
import { causeEvent, createStage, settle } from '../support/stage.ts'
import { FEATURES } from './features.ts'

type Stage = ReturnType<typeof createStage>

function setHidden(hidden: boolean): void {
  if (hidden) Object.defineProperty(document, 'hidden', { value: true, configurable: true })
  else Reflect.deleteProperty(document, 'hidden')
  window.dispatchEvent(new Event(hidden ? 'blur' : 'focus'))
  document.dispatchEvent(new Event('visibilitychange'))
}

/** Each strikes at once, and gives what ends it. */
const INTERRUPTIONS = {
  async 'a lost context'({ app, canvas }: Stage) {
    const extension = app.renderer.gl.getExtension('WEBGL_lose_context')
    await causeEvent(canvas, 'webglcontextlost', () => extension.loseContext())
    return () => causeEvent(canvas, 'webglcontextrestored', () => extension.restoreContext())
  },
  // A headless browser hides no tab, so the page is only told so.
  async 'a hidden tab'() {
    setHidden(true)
    return async () => setHidden(false)
  },
  async 'a size of zero'({ canvas }: Stage) {
    const { cssText } = canvas.style
    canvas.style.cssText = 'width: 0; height: 0'
    canvas.width = canvas.height = 0
    await settle()
    return async () => {
      canvas.style.cssText = cssText
      await settle()
    }
  },
}

const MOMENTS = ['assets', 'warm-up', 'terrain', 'play'] as const

const TENT = 'v -1 0 2\nv 1 0 2\nv 0 1 2\nf 1 2 3\n'
const UPRIGHT = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]

async function paintStripes(): Promise<File> {
  const context = new OffscreenCanvas(4, 4).getContext('2d')
  for (const [column, color] of ['red', 'white', 'blue', 'yellow'].entries()) {
    context.fillStyle = color
    context.fillRect(column, 0, 1, 4)
  }
  return new File([await context.canvas.convertToBlob()], 'stripes.png')
}

/** Loads and plays a scene with much in it, and gives the last picture. Game time passes only in play. */
async function playThrough(interruption?: keyof typeof INTERRUPTIONS, moment?: (typeof MOMENTS)[number]) {
  const stage = createStage({ capacity: 1024, debug: false, quality: { preset: 'medium', shadowAtlas: 512 } })
  const { app, world, camera } = stage
  app.use(assetsPlugin).use(scenesPlugin).use(animationPlugin)
  app.service(assetsPlugin).mount([new File([TENT], 'tent.obj'), await paintStripes()])

  /** Runs frames until the work, which has begun, is done. If this is the moment, the first six are interrupted. */
  async function during(now: typeof moment, isDone: () => boolean, seconds = 0): Promise<void> {
    expect(isDone()).toBe(false)
    async function frame(): Promise<void> {
      app.step(seconds)
      await new Promise((resolve) => setTimeout(resolve))
    }
    if (now === moment) {
      const end = await INTERRUPTIONS[interruption](stage)
      for (let count = 0; count < 6; count++) await frame()
      await end()
    }
    while (!isDone()) await frame()
  }
  async function awaiting(now: typeof moment, work: Promise<unknown>): Promise<void> {
    let isDone = false
    await Promise.all([work.finally(() => (isDone = true)), during(now, () => isDone)])
  }

  const camp = defineScene({
    name: 'camp',
    assets: { tent: 'tent.obj', stripes: 'stripes.png' },
    assemble({ assets }) {
      world.spawn(assets.tent)
      const ball = Mesh({ geometry: sphere(), material: standardMaterial({ colorMap: assets.stripes }) })
      world.spawn(Transform({ position: [0, 1, 0] }), ball, Static)
    },
  })
  await awaiting('assets', app.service(scenesPlugin).switchTo(camp))

  const feed = renderTexture({ width: 16, height: 16 })
  const monitor = { geometry: plane({ size: 1.5 }), material: unlitMaterial({ colorMap: feed }) }
  await awaiting('warm-up', warmUp(app.renderer, [monitor]))

  world.spawn(Transform({ position: [-2, 3, 0], rotation: UPRIGHT }), Mesh(monitor))
  world.spawn(Transform({ position: [0, 1, 1.5] }), Viewport({ target: feed }))
  world.set(camera, Transform, { position: [0, 2, 6] })
  world.set(camera, Camera, { projection: 'perspective' })
  world.set(camera, Environment, { sky: proceduralSky(), fog: 'exponential' })
  world.add(camera, Bloom())
  lookAt(world, world.spawn(Transform({ position: [3, 4, 2] }), Light({ shadows: true })), [0, 0, 0])
  world.spawn(Transform({ position: [1, 1, 1] }), Light({ type: 'point', intensity: 4, range: 6 }))
  const ground = FEATURES.terrain(app)
  app.step(0)
  await during('terrain', () => ground.isLoaded)

  for (const feature of [FEATURES.sound, FEATURES.physics, FEATURES.particles, FEATURES.animation]) feature(app)
  app.step(1 / 16)
  await during('play', () => app.time.elapsed > 0.6, 1 / 16)
  const { bytes } = stage.draw()
  return { bytes, stats: app.stats }
}

let undisturbed: Awaited<ReturnType<typeof playThrough>>

async function expectUndisturbed(...disturbance: Parameters<typeof playThrough>): Promise<void> {
  undisturbed ??= await playThrough()
  expect(new Set(undisturbed.bytes).size).toBeGreaterThan(150)
  const { bytes, stats } = await playThrough(...disturbance)
  expect(bytes.length).toBe(undisturbed.bytes.length)
  expect(bytes.filter((byte, at) => byte !== undisturbed.bytes[at]).length, 'bytes that differ').toBe(0)
  expect(stats).toEqual(undisturbed.stats)
}

beforeAll(() => loadPhysics())

for (const interruption of Object.keys(INTERRUPTIONS) as (keyof typeof INTERRUPTIONS)[]) {
  for (const moment of MOMENTS) {
    // Each compiles every shader anew.
    const each = interruption === 'a lost context' && moment === 'play' ? test : longTest
    each(`${interruption} during ${moment} leaves the picture as it would be`, () =>
      expectUndisturbed(interruption, moment),
    )
  }
}
