import { describe, test } from 'vitest'
import { unlitMaterial } from '../../index.ts'
import { BLACK, BLUE, createStage, expectColor, GREEN, RED, square } from '../support/stage.ts'
import { PATHS } from '../support/swatches.ts'

const BEHIND = [0.3, 0.1, 0.05]
const FRONT = [0.04, 0.2, 0.15]
const ALPHA = 0.25

const FACTORS = {
  zero: () => 0,
  one: () => 1,
  'src-color': (source) => source,
  'one-minus-src-color': (source) => 1 - source,
  'src-alpha': () => ALPHA,
  'one-minus-src-alpha': () => 1 - ALPHA,
  'dst-color': (_, destination) => destination,
  'one-minus-dst-color': (_, destination) => 1 - destination,
}

describe.each(PATHS)('$name,', ({ quality, hold, show: develop }) => {
  const toByte = (held) => Math.round(255 * Math.min(1, develop(held)))
  const layer = (z, color, options = {}) => ({ position: [0, 0, z], material: unlitMaterial({ color, ...options }) })

  /** `formula` takes one channel of the linear light in front, and of what the target holds behind. */
  function expectBlend(show, blend, formula, front = FRONT) {
    const { at } = show(layer(1, [...front, ALPHA], { blend }), layer(0, BEHIND))
    const expected = front.map((light, c) => toByte(formula(light, hold(BEHIND[c]))))
    expectColor(at(0, 0), expected, 1, JSON.stringify(blend))
  }

  test('each preset follows its formula', () => {
    const { show } = createStage({ quality })
    expectBlend(show, 'opaque', (light) => hold(light))
    expectBlend(show, 'alpha', (light, behind) => hold(light) * ALPHA + behind * (1 - ALPHA))
    expectBlend(show, 'premultiplied', (light, behind) => hold(light) + behind * (1 - ALPHA))
    expectBlend(show, 'add', (light, behind) => hold(light) + behind)
    expectBlend(show, 'alpha-add', (light, behind) => hold(light * ALPHA) + behind)
    expectBlend(show, 'multiply', (light, behind) => hold(light) * behind)
    expectBlend(show, 'double-multiply', (light, behind) => hold(2 * light) * behind, [0.1, 0.5, 1])
  })

  test('each factor works as the source and as the destination', () => {
    const { show } = createStage({ quality })
    const names = Object.keys(FACTORS)
    for (const [index, source] of names.entries()) {
      const destination = names[(index + 3) % names.length]
      expectBlend(show, { source, destination }, (light, behind) => {
        const front = hold(light)
        return front * FACTORS[source](front, behind) + behind * FACTORS[destination](front, behind)
      })
    }
  })

  test('blended things are laid from back to front, whatever their geometry, unless `order` differs', () => {
    const { show } = createStage({ quality })
    const glass = (z, color, order = 0) => layer(z, [...color, 0.5], { blend: 'alpha', order })
    const green = { ...glass(2, [0, 1, 0]), geometry: square(2) }
    const shares = (...parts) => parts.map((share) => toByte(share * hold(1)))
    expectColor(show(glass(3, [1, 0, 0]), glass(1, [0, 0, 1]), green).at(0, 0), shares(0.5, 0.25, 0.125))
    expectColor(show(glass(3, [1, 0, 0]), glass(1, [0, 0, 1], 1), green).at(0, 0), shares(0.25, 0.125, 0.5))
  })

  test('each depth mode tests and writes as it says', () => {
    const { show } = createStage({ quality })
    // Green is behind, level with and in front of red. Then blue comes from just behind green, and shows if it may.
    const modes = {
      none: { seen: [GREEN, GREEN, GREEN], thenBlue: [GREEN, GREEN, BLUE] },
      write: { seen: [GREEN, GREEN, GREEN], thenBlue: [GREEN, GREEN, GREEN] },
      test: { seen: [RED, GREEN, GREEN], thenBlue: [RED, GREEN, BLUE] },
      both: { seen: [RED, GREEN, GREEN], thenBlue: [RED, GREEN, GREEN] },
      equal: { seen: [RED, GREEN, RED], thenBlue: [RED, GREEN, BLUE] },
      inverted: { seen: [GREEN, RED, RED], thenBlue: [GREEN, RED, BLUE] },
    }
    const row = (color, zOf, options) =>
      [-1, 0, 1].map((step) => ({ ...layer(0, color, options), position: [2 * step, 0, zOf(step)] }))
    for (const [depth, { seen, thenBlue }] of Object.entries(modes)) {
      const scene = [...row('#0f0', (step) => step, { depth, order: 1 }), ...row('#f00', () => 0, {})]
      const blue = row('#00f', (step) => step - 0.5, { order: 2 })
      const read = ({ at }) => [-2, 0, 2].flatMap((x) => at(x, 0))
      expectColor(read(show(...scene)), seen.flat(), 0, depth)
      expectColor(read(show(...scene, ...blue)), thenBlue.flat(), 0, `${depth}, then blue`)
    }
  })

  test('modes that read depth come after those that write it, with no `order`', () => {
    const { show } = createStage({ quality })
    const xRay = { ...layer(-1, '#0f0', { depth: 'inverted' }), scale: [4, 1, 1] }
    const { at } = show(xRay, layer(0, '#f00'))
    expectColor([...at(0, 0), ...at(1.5, 0)], [...GREEN, ...BLACK], 0)
  })
})
