import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { assetsPlugin, createApp, defineShader } from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { preprocess } from '../../render/preprocessor/preprocess.ts'
import { ROOT } from '../../tools/entries.ts'
import { readExamples } from '../../tools/examples-plugin.ts'
import { readBlocks } from '../../tools/manual.ts'
import { compileErrors } from '../support/compile.ts'
import { testExamples } from './run-examples.ts'

const blocks = readBlocks()
const blocksIn = (language) => blocks.filter((block) => block.language === language)

testExamples(false, (run) => run())

test('the examples type-check', () => {
  const examples = new Map(readExamples().map(({ file, code }) => [file, code]))
  const roots = [...examples.keys(), join(ROOT, 'tools/modules.d.ts')]
  expect(examples.size).toBeGreaterThan(10)
  expect(compileErrors(roots, { noUnusedLocals: false, allowJs: true }, examples)).toBe('')
})

test('no block is in a language that escapes these tests', () => {
  const tested = ['ts', 'js', 'html', 'json', 'glsl']
  // Commands, and diagrams or formulas.
  const untested = ['sh', 'text']
  expect(blocks.filter(({ language }) => ![...tested, ...untested].includes(language))).toEqual([])
})

test.each(blocksIn('json'))('$page:$line is a scene file or a manifest', async ({ code }) => {
  const app = createApp().use(assetsPlugin)
  onTestFinished(() => app.dispose())
  const assets = app.service(assetsPlugin)
  const content = JSON.parse(code)
  if (!content.entities) return assets.addManifest(content)
  const probes = join(ROOT, 'test/formats/hall-v1.probes')
  assets.mount([new File([code], 'example.scene.json'), { name: 'hall.probes', bytes: readFileSync(probes) }])
  expect((await assets.load('example.scene.json')).spawn(app).roots).toHaveLength(content.entities.length)
})

test.each(blocksIn('glsl'))('$page:$line goes through the preprocessor', ({ code }) => {
  const shader = defineShader(code, { includes: { 'noise.glsl': '' } })
  for (const stage of ['vertex', 'fragment']) {
    expect(preprocess(shader, stage, { defines: { WAVES: 2 } }).code).not.toMatch(/\$\(|#for|#stage/)
  }
})
