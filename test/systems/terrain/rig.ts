import { onTestFinished } from 'vitest'
import { Camera, createApp, Mesh, Scatter, Transform } from '../../../index.ts'
import { groundOf, perlin, Terrain } from '../../../systems/terrain/index.ts'

export const HILLS = { graph: perlin({ octaves: 3, seed: 3 }), horizontalScale: 90, heightScale: 30 }

/** A headless app with a camera and a terrain. */
export function createRig(settings = {}, position = [0, 0, 0]) {
  const app = createApp({ capacity: 4096 })
  onTestFinished(() => app.dispose())
  const { world } = app
  const camera = world.spawn(Transform({ position }), Camera())
  const terrain = world.spawn(Terrain({ ...HILLS, viewDistance: 300, ...settings }))
  const ground = groundOf(world, terrain)
  const moveTo = (x, z) => world.set(camera, Transform, { position: [x, ground.heightAt(x, z) + 2, z] })
  return { app, world, camera, terrain, ground, moveTo }
}

/** The squares of ground that are drawn, or with `isWater`, those of water. */
export function chunksOf(world, isWater = false) {
  return world.query(Mesh).flatMap((entity) => {
    const { geometry } = world.get(entity, Mesh)
    if (world.has(entity, Scatter) || (geometry.uvs !== null) !== isWater) return []
    const { position, scale } = world.get(entity, Transform)
    return [{ geometry, x: position[0], y: position[1], z: position[2], size: geometry.bounds.max[0] * scale[0] }]
  })
}

export function placementsOf(world) {
  return world.query(Scatter).flatMap((entity) => {
    const { count, positions, rotations, scales, colors } = world.get(entity, Scatter).placements
    return Array.from({ length: count }, (_, index) => ({
      position: [...positions.subarray(index * 3, index * 3 + 3)],
      rotation: [...rotations.subarray(index * 4, index * 4 + 4)],
      scale: scales[index],
      color: [...colors.subarray(index * 3, index * 3 + 3)],
    }))
  })
}

export function covers({ x, z, size }, atX, atZ) {
  return atX >= x && atX < x + size && atZ >= z && atZ < z + size
}
