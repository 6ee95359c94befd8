import { defineComponent } from '../../ecs/component.ts'
import type { Resource } from '../../ecs/resource.ts'
import type { CorePlugin } from '../../ecs/runtime.ts'
import { type Entity, handle } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { AnyNoiseModule } from '../../noise/custom-module.ts'
import type { NoiseGraph } from '../../noise/graph.ts'
import type { HeightMap } from '../../noise/height-map.ts'
import { Material } from '../../render/materials/material.ts'
import { Camera } from '../camera/components.ts'
import { staticPlugin } from '../static/plugin.ts'
import { describe } from './description.ts'
import type { Ground } from './ground.ts'
import type { ScatterRule } from './scatter-rule.ts'
import { Sites } from './sites.ts'

const WorldSites: Resource<Sites> = { name: 'Terrains', saved: false }

/** Streams each terrain around the camera. It comes with `Terrain`. */
const terrainPlugin: CorePlugin<Sites> = {
  name: 'terrain',
  requires: [staticPlugin],
  start(app) {
    const { world } = app
    const sites = new Sites(app, Terrain, (entity) => world.get(entity, Terrain))
    world.setResource(WorldSites, sites)
    app.addSystem({
      name: 'terrain',
      phase: 'visibility',
      before: ['static'],
      reads: [Terrain, Camera],
      run: () => sites.update(),
    })
    return sites
  },
  stop: (sites) => sites.stopWorkers(),
}

const isMaterial = (value: unknown) => value instanceof Material

/** Endless ground, in the world's coordinates, that streams in around the camera. Change it with `world.set`. */
export const Terrain = /* @__PURE__ */ defineComponent(
  'Terrain',
  {
    /** Read where y is 0. Give this or `map`. */
    graph: /* @__PURE__ */ handle<NoiseGraph>('a noise graph, such as perlin()'),
    /** Its middle is at the origin, and its rim goes on for ever. */
    map: /* @__PURE__ */ handle<HeightMap>('a height map'),
    /** Those of your own that the graph or a mask uses. With any, the main thread does the workers' job. */
    modules: /* @__PURE__ */ handle<readonly AnyNoiseModule[]>('a list of noise modules', Array.isArray),
    /** The metres that one unit of the graph covers, or the whole width of the map. */
    horizontalScale: 'f64',
    /** The height in metres where the graph or the map is 1. */
    heightScale: 'f64',
    /** The metres between the vertices of the finest level: a multiple of 1/16. */
    cellSize: 'f64',
    /** Along a side of a chunk: 8, 16, 32 or 64. Fewer make for fewer triangles, and coarser ground far off. */
    chunkCells: 'u8',
    /** There is ground for at least this many metres around the camera. */
    viewDistance: 'f32',
    /** From 1 to 4: a chunk is split in four when the camera is within this many of its widths. */
    detail: 'f32',
    water: 'bool',
    waterLevel: 'f32',
    /** With none, `terrainMaterial()`. */
    material: /* @__PURE__ */ handle('a material, such as terrainMaterial()', isMaterial),
    /** With none, `waterMaterial()`. */
    waterMaterial: /* @__PURE__ */ handle('a material, such as waterMaterial()', isMaterial),
    scatters: /* @__PURE__ */ handle<readonly ScatterRule[]>('a list of scatter rules', Array.isArray),
    /** Of the ground. Each scatter has its own. */
    castShadow: 'bool',
    /** The `Mesh.layers` of all that it draws. */
    layers: 'u32',
    /** The chunks that it may show anew in a frame. 256 placements count as one. */
    budget: 'f32',
    /** With 0, the main thread does their job. */
    workers: 'u8',
  },
  {
    defaults: {
      horizontalScale: 1000,
      heightScale: 100,
      cellSize: 1,
      chunkCells: 64,
      viewDistance: 1000,
      detail: 1,
      castShadow: true,
      layers: 1,
      budget: 8,
      workers: 2,
    },
    validate: (settings) => void describe(settings),
    plugin: terrainPlugin,
  },
)

/** The ground of an entity that has `Terrain`. It follows changes to the component, so it can be kept. */
export function groundOf(world: World, entity: Entity): Ground {
  // For its error, which says what is wrong with the entity.
  if (!world.has(entity, Terrain)) world.get(entity, Terrain)
  return world.resource(WorldSites).of(entity).ground
}
