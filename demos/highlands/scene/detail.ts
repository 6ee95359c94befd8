import { type App, Cosmetic, Detail, Light, type Quality, type System } from 'colonnade'
import { Terrain } from 'colonnade/noise'

/** Spends on the scenery what the renderer's quality says there is to spend. */
export function scaleDetail({ renderer, world }: App): System {
  const detail = world.spawn(Detail, Cosmetic)
  let suited: Quality | undefined
  return {
    name: 'scale-detail',
    run() {
      if (!renderer || renderer.quality === suited) return
      suited = renderer.quality
      const { hdr, resolution } = suited
      // Levels of detail go by CSS pixels, however few are drawn.
      world.set(detail, Detail, { bias: hdr ? 2 : resolution, minPixels: 3 })
      world.set(world.query(Light)[0], Light, { shadowDistance: hdr ? 42 : 24 })
      const [terrain] = world.query(Terrain)
      const chunkCells = hdr ? 32 : 8
      if (world.store(Terrain).chunkCells[terrain] !== chunkCells) world.set(terrain, Terrain, { chunkCells })
    },
  }
}
