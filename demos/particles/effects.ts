import { Emitter, type ParticleEffectOptions, type ParticleMaterial, particleEffect, particleMaterial } from 'colonnade'
import { BOOK_SIDE, flameBook, smokeBook } from './sprites.ts'

const WIND = [0.45, 0, -0.1] as const
const GRAVITY = [0, -9.8, 0] as const
const frames = [BOOK_SIDE, BOOK_SIDE] as const

// Smoke, flames, sparks and snow are drawn in that order, wherever the camera is.
const billows = particleMaterial({ blend: 'alpha', colorMap: smokeBook(), frames, fadeFrames: true })
// Added to the blue of the snow, flames would be pink.
const tongues = particleMaterial({ blend: 'alpha', colorMap: flameBook(), frames, fadeFrames: true, order: 1 })
const light = particleMaterial({ order: 2 })
const specks = particleMaterial({ blend: 'alpha', order: 3 })

function emitter(material: ParticleMaterial, options: ParticleEffectOptions) {
  return Emitter({ material, effect: particleEffect({ prewarm: true, ...options }) })
}

export const flames = emitter(tongues, {
  rate: 42,
  shape: { type: 'cone', radius: 0.36, angle: 0.1 },
  life: [0.8, 1.3],
  speed: [0.2, 0.6],
  gravity: [0.15, 1.9, 0],
  turbulence: 0.12,
  turbulenceSize: 0.7,
  turbulenceRate: 1.1,
  size: [0.8, 1.35],
  sizeOverLife: [0.6, 1, 0.9, 0.45],
  angle: [-0.25, 0.25],
  color: [
    [3.2, 2.4, 0.5],
    [2, 1.05, 0.06],
    [1.5, 0.4, 0.01],
    [1, 0.12, 0],
  ],
  opacity: [0, 0.9, 0.8, 0.7, 0.45, 0],
})

export const sparks = emitter(light, {
  rate: 45,
  shape: { type: 'cone', radius: 0.35, angle: 0.55 },
  life: [1, 3.2],
  speed: [1.2, 4],
  gravity: [0, 1.1, 0],
  drag: 1.2,
  wind: WIND,
  turbulence: 0.45,
  turbulenceSize: 1.3,
  turbulenceRate: 0.5,
  size: [0.02, 0.04],
  stretch: 0.05,
  color: [
    [14, 6, 1.2],
    [9, 2, 0.2],
    [4, 0.4, 0.03],
  ],
})

const SMOKE: ParticleEffectOptions = {
  drag: 0.5,
  wind: WIND,
  turbulence: 0.5,
  turbulenceSize: 3,
  turbulenceRate: 0.1,
  angle: [0, 2 * Math.PI],
  spin: [-0.5, 0.5],
  spinOverLife: [1, 0.3],
}

/** Particles are not lit, so it is their colour that goes from firelight to moonlight as they rise. */
export const fireSmoke = emitter(billows, {
  ...SMOKE,
  rate: 7,
  shape: { type: 'cone', radius: 0.2, angle: 0.15 },
  life: [5, 7],
  speed: [0.9, 1.3],
  gravity: [0, 0.45, 0],
  size: [2.2, 3.2],
  sizeOverLife: [0.3, 0.65, 0.9, 1.2],
  color: ['#d8803c', '#96684f', '#6f6368', '#5f6379', '#555d7a', '#4c5676'],
  opacity: [0, 0.6, 0.55, 0.45, 0.3, 0.15, 0],
})

export const chimneySmoke = emitter(billows, {
  ...SMOKE,
  rate: 2.5,
  shape: { type: 'cone', angle: 0.1 },
  life: [5, 7],
  speed: 0.8,
  gravity: [0.1, 0.25, 0],
  size: [2, 2.8],
  sizeOverLife: [0.25, 0.7, 1.2],
  color: '#77809f',
  opacity: [0, 0.6, 0.45, 0.3, 0.2, 0.1, 0],
})

const WATER: ParticleEffectOptions = {
  gravity: GRAVITY,
  size: [0.02, 0.045],
  stretch: 0.03,
  color: [0.45, 0.8, 1.15],
  opacity: [0.3, 0.5, 0.5, 0.4],
}

export const jet = emitter(light, {
  ...WATER,
  rate: 900,
  shape: { type: 'cone', radius: 0.02, angle: 0.15 },
  life: [1.2, 1.35],
  speed: [5, 6],
})

/** One of the streams that arch in from the rim. */
export const arc = emitter(light, {
  ...WATER,
  rate: 130,
  shape: { type: 'cone', angle: 0.025 },
  life: 0.82,
  speed: [4.1, 4.3],
})

export const splashes = emitter(light, {
  ...WATER,
  rate: 500,
  shape: { type: 'cone', radius: 1.3, angle: 0.6 },
  life: [0.2, 0.35],
  speed: [0.8, 1.7],
})

export const mist = emitter(billows, {
  ...SMOKE,
  rate: 3,
  shape: { type: 'cone', radius: 0.9 },
  life: [3, 4],
  speed: 0.5,
  size: [1.4, 2],
  color: '#8fc4e8',
  opacity: [0, 0.2, 0.12, 0],
})

/** The glow of snowy air about a lamp: each one fades in as the one before fades out. */
export const halo = emitter(light, { rate: 1, life: 2, speed: 0, size: 1.5, color: '#ffb866', opacity: [0, 0.2, 0] })

export const snow = emitter(specks, {
  rate: 650,
  shape: { type: 'box', size: [38, 1, 36] },
  life: 11,
  speed: [-1.4, -0.5],
  gravity: [0, -0.3, 0],
  drag: 0.3,
  wind: WIND,
  turbulence: 0.6,
  turbulenceSize: 3.5,
  turbulenceRate: 0.12,
  size: [0.04, 0.09],
  color: '#e4ecff',
  opacity: [0, 0.9, 0.9, 0.9, 0.9, 0.9],
})
