import { describe, expect, test } from 'vitest'
import { Bloom, Camera, Environment, Light, standardMaterial, unlitMaterial } from '../../index.ts'
import { BLACK, createStage, expectColor, settle, toBytes } from '../support/stage.ts'
import { FULL, PATHS, QUARTERS, quartered, quartersOf, sheet } from '../support/swatches.ts'

const times = (rows, vector) => rows.map((row) => row.reduce((sum, part, at) => sum + part * vector[at], 0))

const CURVES = {
  none: (light) => light,
  faithful(light) {
    const peak = Math.max(1, ...light)
    return light.map((part) => 1 - (1 - part / peak) / (0.7 + 0.3 * peak))
  },
  neutral(light) {
    const [start, desaturation, least] = [0.8 - 0.04, 0.15, Math.min(...light)]
    const lowered = light.map((part) => part - (least < 0.08 ? least - least ** 2 / 0.16 : 0.04))
    const peak = Math.max(...lowered)
    if (peak < start) return lowered
    const mapped = 1 - (1 - start) ** 2 / (peak + 1 - 2 * start)
    const kept = 1 / (desaturation * (peak - mapped) + 1)
    return lowered.map((part) => part * (mapped / peak) * kept + mapped * (1 - kept))
  },
  aces(light) {
    // biome-ignore format: two matrices
    const [into, back] = [
      [[0.59719, 0.35458, 0.04823], [0.076, 0.90834, 0.01566], [0.0284, 0.13383, 0.83777]],
      [[1.60475, -0.53108, -0.07367], [-0.10208, 1.10813, -0.00605], [-0.00327, -0.07276, 1.07602]],
    ]
    const fit = (x) => (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081)
    return times(
      back,
      times(into, light).map((part) => fit(part / 0.6)),
    )
  },
}

test.each(PATHS)('$name, meshes and the background follow exposure and each tone curve', ({ quality }) => {
  const { world, camera, add, draw } = createStage({ quality })
  const material = unlitMaterial()
  add({ material })
  for (const [toneMapping, curve] of Object.entries(CURVES)) {
    for (const [exposure, ...color] of [
      [1, 0.5, 0.2, 0.03],
      [0.25, 2, 1, 0.6],
      [3, 1, 0.3, 0.1],
    ]) {
      material.set({ color })
      world.set(camera, Camera, { toneMapping, exposure })
      world.set(camera, Environment, { background: color })
      const expected = toBytes(...curve(color.map((part) => part * exposure)).map((part) => Math.min(1, part)))
      const { at } = draw()
      expectColor([...at(0, 0), ...at(3, 3)], [...expected, ...expected], 1, `${toneMapping} at ${exposure}`)
    }
  }
})

test('bloom spreads only the exposed light above its threshold, evenly, and fades with distance', () => {
  const { app, world, camera, show } = createStage({ quality: { antialias: 'none' } })
  world.add(camera, Bloom)
  function around(red, { exposure = 1, ...fields } = {}) {
    world.set(camera, Camera, { exposure })
    world.set(camera, Bloom, { strength: 0.5, threshold: 1, ...fields })
    return show({ color: [red, 0, 0] })
  }
  const dark = 64 * 64 - 64
  expect(around(1).count(BLACK)).toBe(dark)
  expect(around(4, { threshold: 4 }).count(BLACK)).toBe(dark)
  expect(around(4, { exposure: 0.25 }).count(BLACK)).toBe(dark)
  expect(around(4, { strength: 0 }).count(BLACK)).toBe(dark)

  const { pixel } = around(4)
  const [near, far] = [pixel(38, 32), pixel(44, 32)]
  expect(near[0]).toBeGreaterThan(far[0])
  expect(far[0]).toBeGreaterThan(5)
  for (const side of [pixel(25, 32), pixel(32, 38), pixel(32, 25)]) expectColor(side, [near[0], 0, 0])
  expectColor(around(1, { exposure: 4 }).pixel(38, 32), near)

  // Where all is equally bright, blurring changes nothing, and the sum is known.
  around(0, { threshold: 0.1 })
  expectColor(show({ scale: FULL, color: [0.5, 0, 0] }).at(1, 1), toBytes(0.5 + 0.5 * 0.4, 0, 0))
  app.renderer.setQuality({ bloom: false, antialias: 'none' })
  expect(around(4).count(BLACK)).toBe(dark)
})

test('FXAA and MSAA bring a slanted edge nearer to its true coverage, and leave flat colour alone', () => {
  const { app, world, camera, add, draw } = createStage()
  const angle = 0.7
  world.set(camera, Environment, { background: '#333' })
  // Its top edge runs through the middle of the picture.
  const position = [10 * Math.sin(angle), -10 * Math.cos(angle), 0]
  add({ position, rotation: [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)], scale: [20, 20, 1], color: '#ccc' })
  function errorWith(antialias) {
    app.renderer.setQuality({ antialias })
    const { pixel } = draw()
    let error = 0
    for (let column = 4; column < 60; column++) {
      const edge = 32 + (column + 0.5 - 32) * Math.tan(angle)
      for (let row = 0; row < 64; row++) {
        const covered = Math.min(1, Math.max(0, edge - row))
        const [seen] = pixel(column, row)
        if (Math.abs(edge - row) > 3) expect(seen).toBe(covered ? 0xcc : 0x33)
        error += (seen - (0x33 + covered * 0x99)) ** 2
      }
    }
    return error
  }
  const jagged = errorWith('none')
  expect(errorWith('fxaa')).toBeLessThan(jagged / 2)
  expect(errorWith('msaa')).toBeLessThan(jagged / 2)
})

test('passes that are off make no draws and hold no memory', () => {
  const { app, world, camera, add, draw } = createStage()
  add()
  world.add(camera, Bloom)
  function cost(quality, strength) {
    app.renderer.setQuality(quality)
    world.set(camera, Bloom, { strength })
    draw()
    const { bytes, framebuffers } = app.renderer.countResources()
    return { bytes, framebuffers, draws: app.renderer.work.fullscreenDraws }
  }
  const bare = cost('low', 1)
  expect(bare).toMatchObject({ framebuffers: 0, draws: 0 })
  expect(app.renderer.countResources().programs).toBe(1)
  const pixels = 64 * 64
  const hdr = { bytes: bare.bytes + pixels * 12, framebuffers: 1, draws: 1 }
  expect(cost({ antialias: 'none' }, 1)).toMatchObject({ draws: 7 })
  expect(cost({ antialias: 'none' }, 0)).toEqual(hdr)
  expect(cost({ antialias: 'none', bloom: false }, 1)).toEqual(hdr)
  expect(cost('medium', 0)).toEqual({ bytes: hdr.bytes + pixels * 4, framebuffers: 2, draws: 2 })
  expect(cost('high', 0)).toEqual({ bytes: bare.bytes + pixels * (8 + 4 * 12), framebuffers: 2, draws: 1 })
  expect(cost('low', 1)).toEqual(bare)
})

describe.each(['low', 'medium', 'high'])('at %s quality,', (preset) => {
  test('the picture is the same after a resize, a time with no size, and a lost context', async () => {
    const stage = createStage({ quality: { preset, shadowAtlas: 512 } })
    const { app, world, camera, canvas, add, draw } = stage
    world.add(camera, Bloom({ strength: 0.01 }))
    world.spawn(Light({ shadows: true }))
    add({ geometry: sheet(), scale: FULL, material: unlitMaterial({ colorMap: quartered() }) })
    const material = standardMaterial({ colorMap: quartered(), emissive: [1.5, 0, 0] })
    add({ geometry: sheet({ cells: 8 }), position: [0, 0, 1], rotation: [0, 0, 0.2, 1], material })
    const state = () => ({ bytes: draw().bytes.join(), resources: app.renderer.countResources() })
    async function resize(width, height) {
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` })
      await settle()
      return draw()
    }
    const first = state()

    const wide = await resize(101, 37)
    expect([wide.width, wide.height]).toEqual([101, 37])
    expectColor(quartersOf(wide).flat(), QUARTERS.flat())
    await resize(1, 1)
    await resize(0, 0)
    await resize(64, 64)
    expect(state()).toEqual(first)
    await stage.loseAndRestore()
    expect(state()).toEqual(first)
  })
})

test('automatic quality shrinks the buffer when frames are slow, and a chosen one never does', () => {
  const { app, show } = createStage({ quality: 'auto' })
  const crawl = () => Array.from({ length: 50 }, () => app.renderer.observeFrame(0.25))
  crawl()
  const picture = show({ geometry: sheet(), scale: FULL, material: unlitMaterial({ colorMap: quartered() }) })
  expect([picture.width, app.view.width, app.renderer.quality.resolution]).toEqual([32, 64, 0.5])
  expect(quartersOf(picture)).toEqual(QUARTERS)
  app.renderer.setQuality('low')
  crawl()
  expect(show().width).toBe(64)
})
