import {
  type App,
  box,
  type Color,
  Environment,
  Light,
  lookAt,
  Mesh,
  Static,
  standardMaterial,
  Transform,
  toColor,
} from 'colonnade'
import { fir, maple } from '../shared/plants.ts'
import { sheet } from '../shared/shapes.ts'

export const TRACK_RADIUS = 13
const HALF_WIDTH = 2.4
const KERBS = 72
const TREES = 110
const HAZE = '#b5d8f2'

/** A round track on a lawn, in a wood. */
export function buildCircuit(app: App): void {
  const { world, random } = app
  world.spawn(
    Environment({ background: HAZE, ambient: '#a5b8d6', fog: 'linear', fogColor: HAZE, fogNear: 35, fogFar: 130 }),
  )
  const sun = world.spawn(
    Transform({ position: [6, 9, 4] }),
    Light({ color: '#fff0d4', intensity: 2.6, shadows: true, shadowDistance: 30 }),
  )
  lookAt(world, sun, [0, 0, 0])
  app.addSystem({
    name: 'spare-shadows',
    run() {
      // Lighting by vertex shows none, and each view would draw its own.
      world.store(Light).shadows[sun] = app.renderer?.quality.hdr ? 1 : 0
    },
  })

  const material = standardMaterial({ roughness: 0.95 })
  function ring(inner: number, outer: number, color: Color): void {
    const geometry = sheet(KERBS, 1, (u, v) => {
      const radius = v ? inner : outer
      return [[radius * Math.sin(u * 2 * Math.PI), 0, radius * Math.cos(u * 2 * Math.PI)], color]
    })
    world.spawn(Mesh({ geometry, material, castShadow: false }), Static)
  }
  const [inside, outside] = [TRACK_RADIUS - HALF_WIDTH, TRACK_RADIUS + HALF_WIDTH]
  ring(1, inside, toColor('#6aa845'))
  ring(inside, outside, toColor('#565a66'))
  ring(outside, outside + 1.6, toColor('#d9c08c'))
  ring(outside + 1.6, 160, toColor('#5c9c42'))

  const stripe = Mesh({ geometry: box(), material, castShadow: false })
  function lay(radius: number, step: number, width: number, height: number, color: string): void {
    const angle = (step / KERBS) * 2 * Math.PI
    const position = [radius * Math.sin(angle), 0, radius * Math.cos(angle)]
    const scale = [(2 * Math.PI * radius) / KERBS, height, width]
    const rotation = [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)]
    world.spawn(Transform({ position, rotation, scale }), stripe, Mesh({ color }), Static)
  }
  for (let step = 0; step < KERBS; step++) {
    for (const radius of [inside, outside]) lay(radius, step, 0.45, 0.1, step % 2 ? '#e23b30' : '#f4f4f4')
    if (step % 2) lay(TRACK_RADIUS, step, 0.12, 0.01, '#e8e8e8')
  }

  const kinds = [
    Mesh({ geometry: fir(), material, color: '#3d7a4a' }),
    Mesh({ geometry: fir(), material, color: '#56913f' }),
    Mesh({ geometry: maple(), material, color: '#d9962e' }),
  ]
  for (let tree = 0; tree < TREES; tree++) {
    const angle = ((tree + random.next()) / TREES) * 2 * Math.PI
    const [radius, size] = [random.range(27, 52), random.range(0.7, 1.2)]
    const position = [radius * Math.sin(angle), 0, radius * Math.cos(angle)]
    world.spawn(Transform({ position, scale: [size, size, size] }), kinds[tree % kinds.length], Static)
  }
}
