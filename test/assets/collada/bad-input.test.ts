import fc from 'fast-check'
import { expect, test } from 'vitest'
import { measureModel } from '../../../assets/model/measure.ts'
import { createAssets, expectRejection, fileOf } from '../support.ts'
import { animation, dae, load, SAMPLE } from './build.ts'

const summarize = (model) => [
  measureModel(model),
  model.data.nodes.map(({ name }) => name),
  model.data.clips,
  model.warnings,
]
const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length
const mentionOf = (line) => new RegExp(`model\\.dae\\D{1,12}${line}\\b`)

test.each([
  ['a byte-order mark', `\ufeff${SAMPLE}`],
  ['UTF-16', Buffer.from(`\ufeff${SAMPLE}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(SAMPLE, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(SAMPLE.replace('utf-8', 'ISO-8859-1'), 'latin1')],
  ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
  ['tabs', SAMPLE.replaceAll(' ', '\t')],
  ['a blank first line', `\n${SAMPLE}`],
])('%s gives what the clean file does', async (_, content) => {
  expect(summarize(await load(content))).toEqual(summarize(await load(SAMPLE)))
})

test.each([
  ['<p>0 1 2 3', '<p>0 1 2 4', 'has the index 4, but the source "p" has 4 items'],
  ['<p>0 1 2 3', '<p>0 1 2 -1', 'has the index -1'],
  ['<p>0 1 2 3', '<p>0 1 2 2.5', '"2.5", which is not a whole number'],
  ['<vcount>4', '<vcount>2000000000', 'counts 2000000000 corners, but there are 4'],
  ['<polylist count="1"', '<polylist count="4000000000"', 'holds only 1 polygons'],
  ['"p-a" count="12"', '"p-a" count="1e12"', 'holds only 12 numbers'],
  ['"#p-a" count="4"', '"#p-a" count="1000000000"', 'reads 3000000000 values from an array of 12'],
  ['<translate>1 2 3', '<translate>1,5 2 3', 'write decimals with a point'],
  ['<translate>1 2 3', '<translate>1 2', 'must hold 3 numbers'],
  ['<translate>1 2 3', '<scale>1e30 1 1</scale><translate>1e30 2 3', 'more than a number can hold'],
  ['url="#prop"', 'url="#gone"', 'refers to "#gone", but no <node> has that id'],
  ['target="#paint"', 'target="#gone"', 'no <material> has that id'],
  ['<skeleton>#bone', '<skeleton>#gone', 'the scene has no such node'],
  ['<v>0 0', '<v>7 0', 'the joint index 7', '<vertex_weights'],
  ['>bone</Name', '>gone</Name', 'has the joint "gone"', '<skin'],
  ['count="2">0 1<', 'count="2">1 0<', 'out of order: 0 follows 1'],
  ['turn.ANGLE', 'turn(9)', 'drives value 9 of a <rotate>'],
  ['<instance_light url="#l"/>', '<instance_node url="#bone"/>', '"Fémur" > "prop" > "Fémur"', '<node id="bone"'],
  ['Z_UP', 'W_UP', 'must be X_UP, Y_UP or Z_UP'],
  ['meter="0.5"', 'meter="0"', 'above 0 metres'],
])('%s changed to %s is an error with file, line and cause', async (from, to, cause, where = to) => {
  const text = SAMPLE.replace(from, to)
  const { message } = await expectRejection(load(text), 'INVALID_ASSET', cause)
  expect(message).toMatch(mentionOf(lineOf(text, where)))
})

function chain(length, copies) {
  const link = (_, at) => `<node id="n${at}">${`<instance_node url="#n${at + 1}"/>`.repeat(copies)}</node>`
  return dae(
    `<library_nodes>${Array.from({ length }, link).join('')}<node id="n${length}"/></library_nodes>`,
    '<instance_node url="#n0"/>',
  )
}

test.each([
  ['nodes that double at each level', chain(60, 2), 'more than 500000 nodes'],
  ['a long chain of instances', chain(5000, 1), 'more than 1000 deep'],
  [
    'a billion turns',
    dae(animation('a', 'n/r.ANGLE', [0, 1], [0, 360e9]), '<node id="n"><rotate sid="r">0 1 0 0</rotate></node>'),
    'far more data',
  ],
])('%s: refused before anything is made', async (_, text, cause) => {
  await expectRejection(load(text), 'LIMIT_EXCEEDED', 'model.dae', cause)
})

test('every truncation is an error of the file', async () => {
  const { assets } = createAssets()
  const { bytes } = fileOf('model.dae', SAMPLE)
  for (let length = 0; length < bytes.length; length++) {
    const cause = length > SAMPLE.indexOf('<asset>') ? 'cut short' : ''
    await expectRejection(
      assets.loadModel(fileOf('model.dae', bytes.subarray(0, length))),
      'INVALID_ASSET',
      'model.dae',
      cause,
    )
  }
}, 60_000)

test('a mutated file gives a model that can be spawned, or an error of the file', async () => {
  const { assets, world } = createAssets()
  // Whole values and empty elements, so that most files are still XML and get as far as the reader.
  const sites = [
    ...SAMPLE.matchAll(/(?<=")[^"<>=]*(?="[ />])|(?<=[> ])[\w.#]+(?=[< ])(?![^<]*>)|<[^<>]*\/>|<(\w+)>[^<]*<\/\1>/g),
  ]
  const words = [
    '',
    '0',
    '1',
    '-1',
    '2',
    '0.5',
    '16',
    '1e38',
    '1e-44',
    '4294967296',
    'NaN',
    '#bone',
    '#c',
    '#p',
    '#j',
    'STEP',
    '__proto__',
    '%',
    '<',
  ]
  const edits = fc.array(fc.tuple(fc.constantFrom(...sites), fc.constantFrom(...words)), { minLength: 1, maxLength: 3 })
  const property = fc.asyncProperty(edits, async (list) => {
    let text = SAMPLE
    for (const [site, word] of list.toSorted(([a], [b]) => b.index - a.index)) {
      text = text.slice(0, site.index) + word + text.slice(site.index + site[0].length)
    }
    const result = await assets.loadModel(fileOf('model.dae', text)).catch((error) => error)
    if (!(result instanceof Error)) return void world.despawn(world.spawn(result))
    expect(result.name).toBe('ColonnadeError')
    expect(result.message).toContain('model.dae')
    expect(['TypeError', 'RangeError']).not.toContain(result.cause?.name)
  })
  await fc.assert(property, { seed: 1, numRuns: 1000 })
}, 60_000)
