import { onTestFinished } from 'vitest'
import { createApp, Emitter, particleEffect, particlesPlugin, Transform } from '../../../index.ts'

/** A headless app, disposed when the test ends. */
export function createRig() {
  const logged = []
  const app = createApp({ capacity: 2000, log: { sinks: [(entry) => logged.push(entry)] } }).use(particlesPlugin)
  onTestFinished(() => app.dispose())
  const { world } = app
  return {
    app,
    world,
    logged,
    particles: app.service(particlesPlugin),
    emit: (options, fields = {}, pose = {}) =>
      world.spawn(Transform(pose), Emitter({ effect: particleEffect(options), seed: 7, ...fields })),
    run(seconds, steps = Math.round(seconds * 60)) {
      for (let step = 0; step < steps; step++) app.step(seconds / steps)
    },
  }
}

export const UP = { type: 'cone', angle: 0 }

/** The farthest that any point of one list is from the nearest of the other. */
export function gapBetween(a, b) {
  const gap = (from, to) =>
    Math.max(...from.map((p) => Math.min(...to.map((q) => Math.hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2])))))
  return Math.max(gap(a, b), gap(b, a))
}
