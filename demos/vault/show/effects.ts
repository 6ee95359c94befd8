import {
  type App,
  Cosmetic,
  Emitter,
  particleEffect,
  particleMaterial,
  Transform,
  type Vec3,
  worldPosition,
} from 'colonnade'

const COVERING = particleMaterial({ blend: 'alpha' })

const SHARDS = particleEffect({
  bursts: [{ count: 36 }],
  shape: { type: 'cone', angle: 1.3 },
  life: [0.4, 0.8],
  speed: [1.5, 4],
  gravity: [0, -9, 0],
  size: [0.05, 0.13],
  color: '#d8743c',
})
const GLITTER = particleEffect({
  bursts: [{ count: 30 }],
  life: [0.4, 0.9],
  speed: [0.8, 2.4],
  drag: 2.5,
  size: 0.06,
  color: [2.5, 1.6, 0.4],
})
const STARS = particleEffect({
  rate: 14,
  duration: 5,
  shape: { type: 'sphere', radius: 0.35, surface: true },
  life: 0.6,
  speed: 0.2,
  size: 0.1,
  color: [1.2, 1.6, 3],
})
const DUST = particleEffect({
  rate: 130,
  duration: 3,
  shape: { type: 'box', size: [4, 0.2, 14] },
  life: 0.9,
  speed: 0,
  gravity: [0, -8, 0],
  size: [0.03, 0.08],
  stretch: 0.03,
  color: '#a8947c',
})

export function showEffects({ world, events }: App): void {
  function burst(position: Vec3, effect: typeof SHARDS, material: typeof COVERING | null = null): void {
    world.spawn(Transform({ position }), Emitter({ effect, material, despawn: true }), Cosmetic)
  }
  events.on('pot.break', ({ at }) => burst(at, SHARDS, COVERING))
  events.on('loot.take', ({ at }) => burst(at, GLITTER))
  events.on('guard.dazed', ({ guard }) => {
    const [x, y, z] = worldPosition(world, guard, [0, 0, 0])
    burst([x, y + 2, z], STARS)
  })
  events.on('cave-in', () => {
    const gallery = world.find('gallery')
    if (gallery === null) return
    const [x, y, z] = worldPosition(world, gallery, [0, 0, 0])
    burst([x, y + 3.6, z], DUST, COVERING)
  })
}
