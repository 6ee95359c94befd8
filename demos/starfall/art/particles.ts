import { defineResource, particleEffect } from 'colonnade'

/** White, for `Emitter.color` to tint, and of a size for its entity to scale. */
export const Effects = defineResource('Effects', createEffects, { saved: false })

function createEffects() {
  const sparks = { drag: 3, stretch: 0.05, sizeOverLife: [1, 0.3] }
  return {
    crackle: particleEffect({
      ...sparks,
      bursts: [{ count: 7 }],
      life: [0.2, 0.4],
      speed: [10, 26],
      size: 0.3,
      color: [4, 4, 4],
    }),
    sparks: particleEffect({
      ...sparks,
      bursts: [{ count: 44 }],
      life: [0.4, 1.1],
      speed: [6, 24],
      size: [0.12, 0.22],
      color: [5, 5, 5],
    }),
    fireball: particleEffect({
      bursts: [{ count: 9 }],
      life: [0.3, 0.65],
      speed: [2, 6],
      drag: 3,
      size: [1.2, 2],
      sizeOverLife: [0.7, 1.2, 1.3],
      color: [
        [5, 5, 5],
        [1, 1, 1],
        [0.3, 0.15, 0.3],
      ],
      opacity: [1, 0.6, 0],
    }),
    trail: particleEffect({
      rate: 45,
      life: [0.25, 0.5],
      speed: [0, 1.5],
      gravity: [0, -30, 0],
      size: [0.5, 0.9],
      sizeOverLife: [1, 0.1],
      color: [2, 2, 2],
    }),
  }
}
