import { Brdf, response } from './brdf.as'
import { clearnessAlong } from './cast.as'
import { readImage } from './image.as'
import { atLeast, atMost, decay, onCircle, PI, saturate, shareOf, square } from './maths.as'
import { Image, job, sky, surroundings } from './records.as'
import { chanceOfEntry, draw, pickEntry, placeInEntry } from './sampler.as'
import { departure, Surface } from './surface.as'
import { all, dot, isBlack, lengthOf, mix, mul, scale, sub, wOf, xOf, yOf, zOf } from './vector.as'
import { SHADOW } from './visit.as'

const LINEAR_FOG: u32 = 1
const EXPONENTIAL_FOG: u32 = 2

/** The light that comes from afar, against a direction. */
export function lightFromAfar(direction: v128): v128 {
  return sky.image ? readPanorama(sky.image, placeOf(direction)) : surroundings.ambient
}

/** What the camera sees where there is nothing. */
export function backdrop(direction: v128): v128 {
  return surroundings.hasBackground ? surroundings.background : lightFromAfar(direction)
}

/** The light from afar as a surface of some roughness mirrors it. At 1, that is also what a matt one receives. */
export function blurredLight(direction: v128, roughness: f32): v128 {
  if (!sky.image) return surroundings.ambient
  const place = placeOf(direction)
  const level = atMost(floor(roughness * 4), 3)
  const pair = sky.blurs + u32(level) * 4
  return mix(readPanorama(load<usize>(pair), place), readPanorama(load<usize>(pair, 4), place), roughness * 4 - level)
}

/** What a surface sends to its viewer of the sky's light, judged by one direction in which that is bright. */
export function skyLight(s: Surface, b: Brdf): v128 {
  const random = draw()
  const row = pickEntry(sky.cells, sky.rows, yOf(random))
  const column = pickEntry(cellsOf(row), sky.columns, xOf(random))
  const u = (f32(column) + placeInEntry(cellsOf(row), column, xOf(random))) / f32(sky.columns)
  const v = (f32(row) + placeInEntry(sky.cells, row, yOf(random))) / f32(sky.rows)
  const around = onCircle(u - 0.5)
  const down = onCircle(v * 0.5)
  const towards = f32x4(yOf(down) * yOf(around), xOf(down), -yOf(down) * xOf(around), 0)
  if (dot(towards, s.face) <= 0) return all(0)

  const density = densityIn(row, column, yOf(down))
  const reflected = response(b, towards, 0)
  const radiance = readImage(changetype<Image>(sky.image), u, v)
  const light = scale(mul(reflected, radiance), shareOf(density, wOf(reflected)) / density)
  return isBlack(light) ? all(0) : mul(light, clearnessAlong(departure(s, towards), towards, Infinity, SHADOW))
}

/** The share of the light from afar that `skyLight` leaves to a ray which was sampled with some density. */
export function lightLeftFromAfar(direction: v128, density: f32): v128 {
  if (!sky.cells) return lightFromAfar(direction)
  const place = placeOf(direction)
  const row = min(u32(yOf(place) * f32(sky.rows)), sky.rows - 1)
  const column = min(u32(xOf(place) * f32(sky.columns)), sky.columns - 1)
  return scale(readPanorama(sky.image, place), shareOf(density, densityIn(row, column, zOf(place))))
}

/** The share of a point's own light that reaches the camera, as in shaders/library/fog.glsl. */
export function fogClearness(position: v128): f32 {
  if (surroundings.fog === 0) return 1
  const shape = surroundings.fogShape
  const range = lengthOf(sub(position, job.eye))
  if (surroundings.fog === LINEAR_FOG) return saturate((yOf(shape) - range) / (yOf(shape) - xOf(shape)))
  const thickness = range * zOf(shape)
  return xOf(decay(all(surroundings.fog === EXPONENTIAL_FOG ? thickness : square(thickness))))
}

/** A direction's u and v in a panorama, and the sine of its angle from the top. */
function placeOf(direction: v128): v128 {
  const sine = sqrt(square(xOf(direction)) + square(zOf(direction)))
  const u = Mathf.atan2(xOf(direction), -zOf(direction)) / (2 * PI) + 0.5
  return f32x4(u, Mathf.atan2(sine, yOf(direction)) / PI, sine, 0)
}

// @inline
function readPanorama(image: usize, place: v128): v128 {
  return readImage(changetype<Image>(image), xOf(place), yOf(place))
}

// @inline
function cellsOf(row: u32): usize {
  return sky.cells + (sky.rows + 1 + row * (sky.columns + 1)) * 4
}

// @inline
function densityIn(row: u32, column: u32, sine: f32): f32 {
  const chance = chanceOfEntry(sky.cells, row) * chanceOfEntry(cellsOf(row), column)
  return (chance * f32(sky.rows * sky.columns)) / (2 * PI * PI * atLeast(sine, 1e-6))
}
