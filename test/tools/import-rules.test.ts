import { expect, test } from 'vitest'
import { findViolations } from '../../tools/import-rules.ts'

const check = (sources) => findViolations(new Map(Object.entries(sources)))

test('imports that point down are allowed', () => {
  const sources = {
    'app/a.ts': "import '../systems/b.ts'; document.title",
    'systems/b.ts': "import '../render/c.ts'; import type { D } from './d.ts'; const pane = { window: 1 }",
    'systems/d.ts': "import './b.ts'",
    'assets/e.ts': 'const read = (document) => document.root',
    'render/c.ts': "import '../ecs/errors.ts'",
    'demos/game/main.ts': "import 'colonnade'; import './rules.ts'",
  }
  expect(check(sources)).toEqual([])
})

test.each([
  ['ecs/a.ts', "import type { B } from '../render/b.ts'", 'render is not below ecs'],
  ['noise/a.ts', "export * from '../audio/b.ts'", 'audio is not below noise'],
  ['systems/a.ts', "await import('../app/b.ts')", 'app is not below systems'],
  ['systems/a.ts', "import 'colonnade'", 'index.ts is not below systems'],
  ['render/a.ts', "import '../ecs/world.ts'", 'knows nothing of entities'],
  ['demos/game/a.ts', "import '../../ecs/world.ts'", 'as users do'],
  ['systems/a.ts', 'window.alert(1)', 'uses window'],
])('%s may not say %s', (file, text, reason) => {
  expect(check({ [file]: text })).toEqual([expect.stringContaining(reason)])
})

test('a cycle is printed', () => {
  expect(check({ 'ecs/a.ts': "import './b.ts'", 'ecs/b.ts': "import './a.ts'" })).toEqual([
    'import cycle: ecs/a.ts -> ecs/b.ts -> ecs/a.ts',
  ])
})
