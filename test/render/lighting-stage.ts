import { vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { Camera, Light, lookRotation, standardMaterial, Transform } from '../../index.ts'
import { createStage, square, toBytes } from '../support/stage.ts'

export const PERSPECTIVE = { projection: 'perspective' }
export const ORTHOGRAPHIC = { projection: 'orthographic' }

/** Rough white, which sends back lux / π to within a step of the canvas. */
export const MATT = standardMaterial({ roughness: 1 })

// The software rasteriser rounds corners to a sixteenth of a pixel, which tilts a triangle that reaches far away.
const TILES = square(24)

export const unit = (vector) => vec3.normalize([], vector)
export const along = (from, direction, metres) => vec3.scaleAndAdd([], from, direction, metres)
export const facing = (direction) => lookRotation([], direction)
export const radians = (degrees) => (degrees * Math.PI) / 180

/** A stage with no tone mapping, whose pictures can be held against what a ray through each pixel should find. */
export function createLightStage(quality = {}) {
  const stage = createStage({ capacity: 1200, quality: { preset: 'low', shadowAtlas: 1024, ...quality } })
  const { app, world, camera } = stage
  world.set(camera, Camera, { toneMapping: 'none' })

  /** A wall of 48 metres square at z = 0. */
  const addWall = (material = MATT) => stage.add({ geometry: TILES, material, scale: [48, 48, 1] })

  function look(position, target, lens = {}) {
    world.set(camera, Transform, { position, rotation: facing(vec3.subtract([], target, position)) })
    world.set(camera, Camera, lens)
  }

  const addLight = (fields, position = [0, 0, 0], direction = [0, 0, -1]) =>
    world.spawn(Transform({ position, rotation: facing(direction) }), Light(fields))

  function dropLights() {
    for (const light of [...world.query(Light)]) world.despawn(light)
  }

  /** Draws, and lists every `step`th pixel each way with its ray. */
  function pixels(step = 1) {
    const { width, height, pixel } = stage.draw()
    const list = []
    for (let row = step >> 1; row < height; row += step) {
      for (let column = step >> 1; column < width; column += step) {
        const ray = app.view.rayThrough(column + 0.5, height - row - 0.5)
        list.push({ column, row, color: pixel(column, row), ...ray })
      }
    }
    return list
  }

  /** `lightOf` gives a pixel's linear light, grey or coloured, or nothing where it has no answer. */
  function expectPicture(label, lightOf, { step = 1, tolerance = 1 } = {}) {
    const known = pixels(step).flatMap((pixel) => {
      const light = lightOf(pixel)
      if (light === undefined) return []
      const expected = toBytes(...(light.length ? light : [light, light, light]).map((part) => Math.min(part, 1)))
      const error = Math.max(...expected.map((part, c) => Math.abs(part - pixel.color[c])))
      return [{ error, text: `at ${pixel.column},${pixel.row}: ${pixel.color} for ${expected}` }]
    })
    const worst = known.reduce((a, b) => (b.error <= a.error ? a : b))
    expect.soft(worst.error, `${label} ${worst.text}`).toBeLessThanOrEqual(tolerance)
  }

  return { ...stage, addWall, look, addLight, dropLights, pixels, expectPicture }
}

/** Where a ray meets the plane z = 0. */
export const onWall = ({ origin, direction }) => along(origin, direction, -origin[2] / direction[2])

/** How far a ray passes from a point; with `length`, only that much of it counts. */
export function missBy({ origin, direction }, point, length = Number.POSITIVE_INFINITY) {
  const nearest = vec3.dot(vec3.subtract([], point, origin), direction)
  return vec3.distance(along(origin, direction, Math.min(Math.max(nearest, 0), length)), point)
}

/** `count` unit vectors, spread evenly over the sphere. */
export function evenDirections(count) {
  return Array.from({ length: count }, (_, index) => {
    const z = 1 - (2 * index + 1) / count
    const turn = index * Math.PI * (3 - Math.sqrt(5))
    return [Math.sqrt(1 - z * z) * Math.cos(turn), Math.sqrt(1 - z * z) * Math.sin(turn), z]
  })
}

export function ggx(cosHalfway, roughness) {
  return roughness ** 4 / (Math.PI * (cosHalfway ** 2 * (roughness ** 4 - 1) + 1) ** 2)
}

/** Appendix B of the glTF specification for a grey surface that faces +Z, times the cosine of the light. */
export function gltfReflectance({ grey, metallic, roughness }, view, light) {
  if (light[2] <= 0) return 0
  const halfway = unit(vec3.add([], view, light))
  const masking = (cosine) => Math.sqrt(roughness ** 4 + (1 - roughness ** 4) * cosine ** 2)
  const specular = (ggx(halfway[2], roughness) * 0.5) / (light[2] * masking(view[2]) + view[2] * masking(light[2]))
  const fresnel = (f0) => f0 + (1 - f0) * (1 - vec3.dot(view, halfway)) ** 5
  const dielectric = ((1 - fresnel(0.04)) * grey) / Math.PI + fresnel(0.04) * specular
  return (metallic * fresnel(grey) * specular + (1 - metallic) * dielectric) * light[2]
}
