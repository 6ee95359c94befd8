import { createModel, createTexture, plane, unlitMaterial } from '../../../index.ts'

/**
 * Readers of three tiny formats, so that these tests depend on no real one. `reads` collects the files that they get.
 * - `.note` is any text.
 * - `.dot` is `dot`, a side and a colour: `dot 2 255 0 0`.
 * - `.toy` is JSON: a mesh for each of `textures`, or one plain mesh; and `sides`, other files to read.
 */
export function addToyReaders(assets) {
  const reads = []
  const add = (extension, read, recognizes?) =>
    assets.addReader({
      extensions: [extension],
      recognizes,
      read(file) {
        reads.push(file.name)
        return read(file)
      },
    })
  add('note', (file) => ({ text: file.text() }))
  add('dot', readDot, (bytes) => String.fromCharCode(...bytes.subarray(0, 4)) === 'dot ')
  add('toy', readToy)
  return reads
}

function readDot(file) {
  const [magic, side, ...color] = file.text().split(' ')
  if (magic !== 'dot') throw file.error('It is no dot', { line: 1 })
  const source = Uint8Array.from({ length: side * side * 4 }, (_, at) => color[at % 4] ?? 255)
  return createTexture({ ...file.imageOptions, source, width: Number(side), height: Number(side) })
}

async function readToy(file) {
  const { textures = [null], sides = [], name } = JSON.parse(file.text())
  const [maps] = await Promise.all([
    Promise.all(textures.map((texture) => (texture ? file.texture(texture) : undefined))),
    ...sides.map((side) => file.sideFile(side)),
  ])
  const geometry = plane()
  const rotation = [Math.SQRT1_2, 0, 0, Math.SQRT1_2]
  const meshes = maps.map((colorMap) => ({ geometry, material: unlitMaterial({ colorMap }) }))
  return createModel({ nodes: [{ name, pose: { rotation }, meshes }] })
}

export const toy = (...textures) => JSON.stringify({ textures })

export const texturesOf = (model) =>
  model.data.nodes[0].meshes.map(({ material }) => material.pipeline.textures[0].texture)

/** Adds a reader of `.slow` files, which all wait until `finish` is called. */
export function addSlowReader(assets) {
  const slow = { finish() {} }
  const finished = new Promise((resolve) => Object.assign(slow, { finish: resolve }))
  assets.addReader({ extensions: ['slow'], read: () => finished.then(() => ({})) })
  return slow
}
