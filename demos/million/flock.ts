import { type App, defineComponent, type Geometry, Mesh, standardMaterial, Transform, toColor } from 'colonnade'
import { faceted, mirrored } from '../shared/shapes.ts'

/** It wheels over the lake: `phase` is how far round it was at the start. */
const Bird = /* @__PURE__ */ defineComponent('Bird', { radius: 'f32', height: 'f32', phase: 'f32' })

const BIRDS = 900
const FLOCKS = 5
const RADIANS_PER_SECOND = 0.07

export function releaseFlock(app: App): void {
  const { world, random } = app
  const mesh = Mesh({ geometry: bird(), material: standardMaterial({ doubleSided: true, color: '#4a3c48' }) })
  const spread = (width: number) => (random.next() + random.next() - 1) * width
  for (let index = 0; index < BIRDS; index++) {
    const phase = ((index % FLOCKS) / FLOCKS) * 2 * Math.PI + spread(0.35)
    world.spawn(mesh, Bird({ radius: 135 + spread(22), height: 30 + spread(7), phase }))
  }

  app.addSystem({
    name: 'wheel',
    run({ time }) {
      const { position, rotation, scale } = world.store(Transform)
      const { radius, height, phase } = world.store(Bird)
      const birds = world.query(Bird)
      for (let index = 0; index < birds.length; index++) {
        const e = birds[index]
        const angle = phase[e] + time.elapsed * RADIANS_PER_SECOND
        const distance = radius[e] + 14 * Math.sin(3 * angle)
        position.x[e] = distance * Math.cos(angle)
        position.y[e] = height[e] + 6 * Math.sin(7 * angle)
        position.z[e] = -distance * Math.sin(angle)
        rotation.y[e] = Math.sin(angle / 2)
        rotation.w[e] = Math.cos(angle / 2)
        scale.y[e] = 0.3 + 1.5 * Math.sin(time.elapsed * 8 + e)
      }
    },
  })
}

/** Its wings are raised, so that scaling it along Y beats them. */
function bird(): Geometry {
  return faceted(
    mirrored([
      [[0, 0, -0.35], [0, 0, 0.3], [0.45, 0.22, -0.12], toColor('#fff')],
      [[0.45, 0.22, -0.12], [0.2, 0.1, 0.12], [1, 0.3, 0.2], toColor('#ddd')],
    ]),
  )
}
