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

function instanceAt(rows, start, materials) {
  const floats = new Float32Array(rows.buffer, rows.byteOffset + start * 4, 12)
  return {
    matrix: [0, 1, 2, 3].flatMap((column) => [...[0, 4, 8].map((row) => floats[row + column]), column === 3 ? 1 : 0]),
    color: [rows[start + 12], rows[start + 13]].flatMap((pair) => [fromHalf(pair & 0xffff), fromHalf(pair >>> 16)]),
    material: materials[rows[start + 14]],
    entity: rows[start + 15] & 0xffffff,
    receivesShadow: rows[start + 15] >>> 24 === 1,
  }
}

/** The batches of the latest frame, or of a shadow view, with their instances read from the rows as a shader would. */
export function batchesOf(app, drawList = app.service(drawPlugin).drawList) {
  const { materials } = app.service(drawPlugin).catalog
  return drawList.batches.slice(0, drawList.batchCount).map(({ list, ...batch }) => ({
    ...batch,
    isResident: list !== null,
    // Particles have no rows.
    instances: Array.from({ length: list && !list.rows ? 0 : batch.count }, (_, index) =>
      list
        ? instanceAt(list.rows.words, list.numbers()[batch.first + index] * 16, materials)
        : instanceAt(drawList.rows, (batch.first + index) * 16, materials),
    ),
  }))
}

const flatten = (batches) =>
  batches.flatMap(({ instances, ...batch }) => instances.map((each) => ({ ...batch, ...each })))

/** What would be drawn into the shadow map of a light that saw what the camera does. */
export function castersOf(app) {
  return flatten(batchesOf(app, app.service(drawPlugin).casters(app.view.planes, app.view.layers)))
}

/** Runs a frame, and gives what it draws, in order. */
export function drawn(app, seconds?) {
  app.step(seconds)
  return flatten(batchesOf(app))
}

export const drawnEntities = (app) => drawn(app).map(({ entity }) => entity)

export const ascending = (numbers) => [...numbers].sort((a, b) => a - b)
