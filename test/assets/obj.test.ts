import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { TripleSet } from '../../assets/obj/triple-set.ts'
import { measureModel, standardMaterial, unlitMaterial } from '../../index.ts'
import { CORPUS, expectMeasures, HAS_CORPUS, REFERENCE } from './corpus.ts'
import { createAssets, expectRejection, fileOf, lookOf } from './support.ts'

const CORNERS = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n'
const PIXEL = 'P3 1 1 255 1 2 3'
const SAMPLE = `# A sample
mtllib my looks.mtl
o café
v 0 0 0 1 0 0
v 2.5 0 0
v 2.5 1 0
v 0 1 -1e-1
vt 0 0.25
vn 0 0 1
usemtl crème
s 1
f 1/1/1 2/1/1 3/1/1 \\
  4/1/1
g edge
l -1 -2
`
const SAMPLE_MTL = 'newmtl crème\nKd 1 0.5 0\nNs 30\nd 0.5\nmap_Kd -s 2 2 -clamp on maps\\a b.ppm\n'

function load(obj, others = {}) {
  const { assets } = createAssets({ capacity: 16 })
  assets.mount(Object.entries({ 'a.obj': obj, ...others }).map(([name, content]) => fileOf(name, content)))
  return assets.loadModel('a.obj')
}

const meshesOf = (model) => model.data.nodes.flatMap((node) => node.meshes)
const geometryOf = async (obj) => meshesOf(await load(obj))[0].geometry
const near = (values) => values.map((value) => expect.closeTo(value, 5))
const atCorners = ({ indices }, values, size) =>
  [...indices].flatMap((at) => [...values.subarray(at * size, at * size + size)])

describe('shapes', () => {
  test('a concave face keeps its area', async () => {
    const model = await load('v 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nf 1 2 3 4 5 6')
    expect(measureModel(model)).toMatchObject({ triangles: 4, surfaceArea: 3 })
    expect(meshesOf(model)[0].geometry.vertexCount).toBe(6)
  })

  test.each([`${CORNERS}f -3 -2 -1\nv 9 9 9`, `f 1 2 3\n${CORNERS}`, `${CORNERS}f 1// 2// 3// # c`])(
    'indexes find their vertices in %j',
    async (obj) => expect([...(await geometryOf(obj)).positions]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 0]),
  )

  test('v runs down, and normals have unit length', async () => {
    const { uvs, normals } = await geometryOf(`${CORNERS}vt 0.5\nvt 1 0.25\nvt 0 1 0\nvn 0 3 4\nf 1/1/1 2/2/1 3/3/1`)
    expect([...uvs]).toEqual([0.5, 1, 1, 0.75, 0, 0])
    expect([...normals.subarray(0, 3)]).toEqual(near([0, 0.6, 0.8]))
  })

  test.each([
    ['s 1', 's 1', true],
    ['s 4294967295', 'g other', true],
    ['s 1', 's 2', false],
    ['s 1', 's off', false],
    ['', '', false],
  ])('after %j and %j, a fold is smooth: %s', async (before, between, isSmooth) => {
    const { normals } = await geometryOf(`${CORNERS}v 0 0 1\n${before}\nf 1 2 3\n${between}\nf 1 3 4`)
    expect([...normals.subarray(0, 6)]).toEqual(
      near([...(isSmooth ? [Math.SQRT1_2, 0, Math.SQRT1_2] : [0, 0, 1]), 0, 0, 1]),
    )
  })

  test('normals that are zero or not numbers are made anew', async () => {
    const model = await load(`${CORNERS}vn 0 0 0\nvn nan -1.#IND nan\nvn 1 0 0\nf 1//1 2//2 3//3`)
    expect([...meshesOf(model)[0].geometry.normals]).toEqual([0, 0, 1, 0, 0, 1, 1, 0, 0])
    expect(model.warnings).toEqual([expect.stringContaining('not finite')])
  })

  test.each(['1 0.5 0', '255 127.5 0 255'])('the vertex colour %j is sRGB, and others are white', async (color) => {
    const { colors } = await geometryOf(`v 0 0 0 1\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3`)
    expect([...colors]).toEqual(near([1, 1, 1, 1, 1, 0.214041, 0, 1, 1, 1, 1, 1]))
  })

  test('lines and points are unlit meshes of their own', async () => {
    const [lines, points] = meshesOf(await load(`${CORNERS}l 1 2 3\np 3 1`))
    expect([lines.geometry.topology, ...lines.geometry.indices]).toEqual(['lines', 0, 1, 1, 2])
    expect(atCorners(points.geometry, points.geometry.positions, 3)).toEqual([0, 1, 0, 0, 0, 0])
    expect(points.material).toEqual(unlitMaterial())
  })

  test('groups are children of their object, and may be taken up again', async () => {
    const names = ['', 'o empty\no car', 'g left door', 'g roof', 'g left door', 'o road']
    const { data } = await load(CORNERS + names.map((name) => `${name}\nf 1 2 3\n`).join(''))
    expect(data.nodes.map(({ name, parent, meshes }) => [name, parent, meshes[0].geometry.indices.length])).toEqual([
      [undefined, undefined, 3],
      ['car', undefined, 3],
      ['left door', 1, 6],
      ['roof', 1, 3],
      ['road', undefined, 3],
    ])
  })

  test('curves are left out with a warning', async () => {
    const { warnings } = await load(`${CORNERS}f 1 2 3\ncurv 0 1 1 2\ncurv 0 1 2 3`)
    expect(warnings).toEqual([expect.stringMatching(/"curv".*line 5/)])
  })

  test('triples are numbered as a Map would', () => {
    const part = fc.integer({ min: -1, max: 6 })
    const property = fc.property(fc.array(fc.tuple(part, part, part), { size: 'large' }), (triples) => {
      const set = new TripleSet()
      const distinct = [...new Set(triples.map(String))]
      expect(triples.map((triple) => set.add(...triple))).toEqual(
        triples.map((triple) => distinct.indexOf(`${triple}`)),
      )
    })
    fc.assert(property, { seed: 1 })
  })
})

describe('materials', () => {
  async function loadMaterial(statements) {
    const images = { 'a.ppm': PIXEL, 'b.ppm': PIXEL, 'wall_normal.ppm': PIXEL }
    const model = await load(`mtllib a.mtl\n${CORNERS}usemtl m\nf 1 2 3`, {
      'a.mtl': `newmtl m\n${statements}`,
      ...images,
    })
    return { material: meshesOf(model)[0].material, warnings: model.warnings }
  }

  test.each([
    ['Kd 1 0.5 0\nKa 1 1 1\nNi 1.5', { color: [1, 0.214041, 0] }],
    ['Kd 0.5', { color: [0.214041, 0.214041, 0.214041] }],
    ['Ns 30\nKs 1 1 1', { roughness: 0.5 }],
    ['Ns 30\nKs 0 0 0', {}],
    ['Ns 30\nPr 0.2\nPm 7', { roughness: 0.2, metallic: 1 }],
    ['Ke 4 0 0', { emissive: [1, 0, 0], emissiveStrength: 4 }],
    ['d 0.25\nTr 0.5', { color: [1, 1, 1, 0.25], blend: 'alpha' }],
    ['Tr 0.25', { color: [1, 1, 1, 0.75], blend: 'alpha' }],
    ['Tr 1\nmap_Kd', {}],
  ])('%j is %j', async (statements, options) => {
    const { material, warnings } = await loadMaterial(statements)
    const expected = standardMaterial({ roughness: 1, ...options })
    expect([...material.row]).toEqual(near([...expected.row]))
    expect([material.pipeline, warnings]).toEqual([expected.pipeline, []])
  })

  test.each([
    ['map_Kd a.ppm\nmap_Ke b.ppm', ['colorMap', 'emissiveMap'], 0],
    ['norm a.ppm\nbump b.ppm', ['normalMap'], 0],
    ['map_Bump -bm 2 wall_normal.ppm', ['normalMap'], 0],
    ['bump wall_normal.ppm -bm 0.5', ['normalMap'], 0],
    ['bump -bm 2 a.ppm', [], 1],
    ['map_Pr a.ppm\nmap_Pm a.ppm', ['metalRoughMap'], 0],
    ['map_Pr a.ppm\nmap_Pm b.ppm\nPm 1', [], 2],
    ['map_Kd gone.png\nnorm lost.png', ['colorMap'], 2],
  ])('%j gives the maps %j and %i warnings', async (statements, samplers, count) => {
    const { material, warnings } = await loadMaterial(statements)
    expect(material.pipeline.textures.map(({ sampler }) => sampler)).toEqual(samplers)
    expect(warnings).toHaveLength(count)
  })

  test('the options of a map apply to a v that runs up', async () => {
    const { material } = await loadMaterial(
      'Kd 0 0 0\nmap_Kd -blendu off -s 2 3 1 -o 0.5 0.25 -clamp on a.ppm\nmap_d a.ppm',
    )
    const [{ texture }] = material.pipeline.textures
    // The bottom, v = 1 for us, is a quarter of the way up the image: 3 * 1 - 2.25.
    const colorMap = { texture, transform: { scale: [2, 3], offset: [0.5, -2.25] } }
    expect(lookOf(material)).toEqual(lookOf(standardMaterial({ colorMap, roughness: 1, alphaTest: true })))
    expect(texture.wrap[0]).toBe('clamp')
  })

  test('come from several libraries, with paths from each', async () => {
    const obj = `mtllib my a.mtl sub\\b.mtl\n${CORNERS}usemtl Material #1\nf 1 2 3\nusemtl B\nf 1 2 3\ng lid\nf 1 2 3`
    const model = await load(obj, {
      'my a.mtl': 'newmtl Material #2\nnewmtl Material #1\nKd 1 0 0',
      'sub/b.mtl': 'newmtl b\nmap_Kd -s 1 1 2024\\old wall.ppm',
      'sub/2024/old wall.ppm': PIXEL,
    })
    const [first, second, third] = meshesOf(model).map(({ material }) => material)
    expect([model.warnings, [...first.row.subarray(0, 3)]]).toEqual([[], [1, 0, 0]])
    expect(second.pipeline.textures[0].texture.width).toBe(1)
    expect(third).toBe(second)
  })

  test.each([
    ['mtllib gone.mtl', 'gone.mtl'],
    ['', '"paint"'],
  ])('that are missing after %j are magenta', async (library, name) => {
    const model = await load(`${library}\n${CORNERS}usemtl paint\nf 1 2 3`)
    expect(meshesOf(model)[0].material).toEqual(standardMaterial({ color: '#f0f' }))
    expect(model.warnings).toEqual([expect.stringContaining(name)])
  })

  test.each(['Kd 0,5 0,5 0,5', 'Kd 1 1', 'Ns', 'map_Kd -s a.ppm'])('%j is an error in the MTL file', (statement) =>
    expectRejection(loadMaterial(statement), 'INVALID_ASSET', 'a.mtl', 'line 2'),
  )
})

describe('bad input', () => {
  const loadSample = (obj, mtl) => load(obj, { 'my looks.mtl': mtl, 'maps/a b.ppm': PIXEL })
  const outcome = (promise) =>
    promise.then(
      () => 'model',
      (error) => error.code ?? error,
    )

  test.each(
    Object.entries({
      'a byte-order mark': (text) => `\ufeff${text}`,
      'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
      'Latin-1': (text) => Buffer.from(text, 'latin1'),
      'decomposed accents': (text) => text.normalize('NFD'),
      CRLF: (text) => text.replaceAll('\n', '\r\n'),
      'bare CR': (text) => text.replaceAll('\n', '\r'),
      tabs: (text) => text.replace(/^(\S+) /gm, '\t$1\t').replaceAll('\n', '\t\n'),
    }),
  )('%s changes nothing', async (_, save) => {
    const { data, warnings } = await loadSample(save(SAMPLE), save(SAMPLE_MTL))
    expect(data).toEqual((await loadSample(SAMPLE, SAMPLE_MTL)).data)
    expect([data.nodes[0].name, warnings]).toEqual(['café', []])
  })

  test.each([
    ['f 1 2 4', '"v" index 4 is out of range: there are 3'],
    ['f 1 2 -4', 'index -4 is out of range'],
    ['f 0 1 2', 'count from 1'],
    ['f 1 2 4294967297', 'out of range'],
    ['f 1/1 2/1 3/1', '"vt" index 1'],
    ['f 1 2 2.5', '"2.5"'],
    ['f 1 2', 'ends'],
    ['f 1//1 2//1 3/', 'cut short'],
    ['v 1 2\nf 1 2 3', 'the line ends'],
    ['v 1,5 2,5 0', 'not a comma'],
    ['v 1 2 x', '"x"'],
    ['v 1 2 nan', 'finite'],
    ['v 1 2 1e39', 'finite'],
    ['vn 1 2 3 4', 'the end of the line'],
    ['# nothing more', 'no faces'],
  ])('%j is an error', (line, cause) =>
    expectRejection(load(CORNERS + line), 'INVALID_ASSET', 'a.obj', 'line 4', cause),
  )

  test('every truncation is a model or our error', async () => {
    const outcomes = new Set()
    for (let length = 1; length < SAMPLE.length; length++) {
      outcomes.add(await outcome(loadSample(SAMPLE.slice(0, length), SAMPLE_MTL)))
      if (length < SAMPLE_MTL.length) outcomes.add(await outcome(loadSample(SAMPLE, SAMPLE_MTL.slice(0, length))))
    }
    expect(outcomes).toEqual(new Set(['model', 'INVALID_ASSET']))
  })

  test('every mutation is a model or an error with a line', async () => {
    const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...'-/\\\n #.0197é\0', 'e38', 'nan', ''))
    const mutate = (text, [place, removed, added]) =>
      text.slice(0, place % text.length) + added + text.slice((place % text.length) + removed)
    const edits = fc.array(edit, { maxLength: 3 })
    const property = fc.asyncProperty(edits, edits, async (inObj, inMtl) => {
      const loading = loadSample(inObj.reduce(mutate, SAMPLE), inMtl.reduce(mutate, SAMPLE_MTL))
      expect(await loading.then(() => 'model', String)).toMatch(/^model$|^ColonnadeError.*line \d/)
    })
    await fc.assert(property, { seed: 2, numRuns: 200 })
  })
})

test.skipIf(!HAS_CORPUS)("the corpus' OBJ files measure as they do in three.js", async () => {
  const names = Object.keys(REFERENCE).filter((name) => name.endsWith('.obj'))
  expect(names).not.toEqual([])
  for (const name of names) {
    const measures = measureModel(await createAssets().assets.loadModel(`${CORPUS}/${name}`))
    expect(measures.triangles, name).toBe(REFERENCE[name].triangles)
    // The reference has no area for OBJ files.
    expectMeasures(measures, { ...measures, ...REFERENCE[name] })
  }
})
