import { Camera, createApp, Transform } from '../../index.ts'
import { drawPlugin } from '../../systems/draw/plugin.ts'

/** A headless app whose camera, one more entity than `capacity`, looks down -Z and has everything in view. */
export function createAllSeeingApp({ capacity = 64, ...options } = {}) {
  const app = createApp({ capacity: capacity + 1, ...options })
  app.world.spawn(Transform(), Camera({ projection: 'orthographic', height: 1e9, near: -1e9, far: 1e9 }))
  return app
}

function fromHalf(bits) {
  const exponent = bits >> 10
  const fraction = (bits & 1023) / 1024
  return exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15)
}

/** The latest frame's batches, with their instances read from the rows as a shader would. */
export function batchesOf(app) {
  const { drawList, catalog } = app.service(drawPlugin)
  const { rows } = drawList
  const floats = new Float32Array(rows.buffer, rows.byteOffset, rows.length)
  const instanceAt = (start) => ({
    matrix: [0, 1, 2, 3].flatMap((column) => [
      ...[0, 4, 8].map((row) => floats[start + row + column]),
      column === 3 ? 1 : 0,
    ]),
    color: [rows[start + 12], rows[start + 13]].flatMap((pair) => [fromHalf(pair & 0xffff), fromHalf(pair >>> 16)]),
    material: catalog.materials[rows[start + 14]],
    entity: rows[start + 15] & 0xffffff,
    receivesShadow: rows[start + 15] >>> 24 === 1,
  })
  return drawList.batches.slice(0, drawList.batchCount).map((batch) => ({
    ...batch,
    instances: Array.from({ length: batch.count }, (_, index) => instanceAt((batch.first + index) * 16)),
  }))
}

/** Runs a frame, and gives what it draws, in order. */
export function drawn(app, seconds?) {
  app.step(seconds)
  return batchesOf(app).flatMap(({ instances, ...batch }) => instances.map((instance) => ({ ...batch, ...instance })))
}

export const drawnEntities = (app) => drawn(app).map(({ entity }) => entity)

export const ascending = (numbers) => [...numbers].sort((a, b) => a - b)
