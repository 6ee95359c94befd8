import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { preprocess } from '../../render/preprocessor/preprocess.ts'
import { defineShader } from '../../render/preprocessor/shader.ts'
import { expectError } from '../support/errors.ts'

function run(text, { includes, stage = 'fragment', ...options } = {}) {
  return preprocess(defineShader(text, { name: 'main.glsl', includes }), stage, options)
}

/** The lines that a compiler would keep, by a model of its `#ifdef`, `#ifndef`, `#else` and `#define`. */
function survivors({ code }) {
  const defined = new Set()
  const branches = []
  const kept = []
  for (const line of code.split('\n').map((text) => text.trim())) {
    const [word, name] = line.split(' ')
    if (word === '#ifdef' || word === '#ifndef') branches.push(defined.has(name) === (word === '#ifdef'))
    else if (word === '#else') branches.push(!branches.pop())
    else if (word === '#endif') branches.pop()
    else if (branches.includes(false)) continue
    else if (word === '#define') defined.add(name)
    else if (!['', '#version', 'precision'].includes(word)) kept.push(line)
  }
  return kept
}

const kept = (text, options) => survivors(run(text, options))

describe('defineShader', () => {
  test('gives a plain object, and text that is included sees the same paths', () => {
    expect(defineShader('x')).toEqual({ name: 'shader', text: 'x', includes: {}, version: 0 })
    const includes = { a: '#include "b"\na', b: defineShader('b') }
    expect(kept('#include "a"', { includes })).toEqual(['b', 'a'])
  })

  test('refuses bad arguments', () => {
    expectError(() => defineShader(undefined), 'INVALID_ARGUMENT', 'must be GLSL text')
    expectError(() => defineShader('', { name: '' }), 'INVALID_ARGUMENT', 'needs a name')
    expectError(() => defineShader('', { include: {} }), 'INVALID_ARGUMENT', '"includes"')
    expectError(() => defineShader('', { includes: ['a'] }), 'INVALID_ARGUMENT', 'includes')
    expectError(() => defineShader('', { includes: { a: null } }), 'INVALID_ARGUMENT', '"a"')
  })
})

describe('#include', () => {
  test('takes a file once, whether by path or from the library', () => {
    const a = defineShader('a')
    const result = run('#include "a"\n#include <lib>\n  #  include "a"\nmain', { includes: { a }, library: { lib: a } })
    expect(result.code.match(/^a$/gm)).toHaveLength(1)
    expect(survivors(result)).toEqual(['a', 'main'])
    expect([...result.files].map(({ name }) => name)).toEqual(['main.glsl', 'shader'])
  })

  test.each([true, false])('takes it once if the first include is in an #if that is %s', (ON) => {
    const text = '#ifdef ON\n#include "a"\n#endif\nmiddle\n#include "a"'
    expect(kept(text, { includes: { a: 'a' }, defines: { ON } })).toEqual(ON ? ['a', 'middle'] : ['middle', 'a'])
  })

  test('repeats it in each branch', () => {
    const text = '#if A\n#include "a"\n#elif B\n#include "a"\n#else\n#include "a"\n#endif'
    expect(run(text, { includes: { a: 'a' } }).code.match(/^a$/gm)).toHaveLength(3)
  })

  test('ends cycles', () => {
    const includes = { a: '#include "a"\n#include "b"\na', b: '#include "a"\nb' }
    expect(kept('#include "a"', { includes })).toEqual(['b', 'a'])
  })

  test('does not multiply files that are shared at each of 40 levels', () => {
    const includes = { 40: 'end' }
    for (let level = 0; level < 40; level++) includes[level] = `#include "${level + 1}"\n`.repeat(2)
    expect(kept('#ifndef X\n#include "0"\n#endif', { includes })).toEqual(['end'])
  })
})

describe('#stage', () => {
  const text = 'shared\n#stage vertex\nv\n#include "a"\n#stage fragment\nf\n#stage both\nend'
  const includes = { a: 'a\n#stage fragment\nnever' }

  test('parts the stages, file by file', () => {
    expect(kept(text, { includes, stage: 'vertex' })).toEqual(['shared', 'v', 'a', 'end'])
    expect(kept(text, { includes })).toEqual(['shared', 'f', 'end'])
    expect(kept('#include "a"\nafter', { includes, stage: 'vertex' })).toEqual(['a', 'after'])
  })

  test('counts a file for the stage that includes it', () => {
    expect(['vertex', 'fragment'].map((stage) => run(text, { includes, stage }).files.size)).toEqual([2, 1])
  })

  test('defines the stage', () => {
    const probe = '#ifdef VERTEX_STAGE\nv\n#endif\n#ifdef FRAGMENT_STAGE\nf\n#endif'
    expect([kept(probe, { stage: 'vertex' }), kept(probe)]).toEqual([['v'], ['f']])
  })
})

describe('defines', () => {
  test('become macros', () => {
    const { code } = run('', { defines: { ON: true, OFF: false, ZERO: 0, HALF: -0.5, EMPTY: '', UP: 'vec2(0, 1)' } })
    expect(code).toContain('#define ON 1\n#define ZERO 0\n#define HALF -0.5\n#define EMPTY \n#define UP vec2(0, 1)\n')
    expect(code).not.toContain('OFF')
  })

  test.each(['', '2D', 'A B', 'A\nB', 'GL_ES', 'gl_x'])('cannot be named %j', (name) => {
    expectError(() => run('', { defines: { [name]: 1 } }), 'SHADER_FAILED', 'main.glsl', JSON.stringify(name))
  })

  test.each([NaN, Infinity, null, undefined, {}, 'a\nb', 'a\rb', 'a\\', '/*', 'a // b'])('cannot be %j', (A) => {
    expectError(() => run('', { defines: { A } }), 'SHADER_FAILED', 'main.glsl', '"A"')
  })
})

describe('loops', () => {
  test.each([
    ['(int i = 0; i < N; ++i)', ['0', '1', '2']],
    ['( int i=-1;i<=N-2;i++ )', ['-1', '0', '1']],
    ['(int i = N; i < 0; ++i)', []],
  ])('#for %s', (header, lines) => {
    expect(kept(`#for ${header}\n$(i)\n#endfor`, { defines: { N: 3 } })).toEqual(lines)
  })

  test.each([
    ['1 + 2 * 3', '7'],
    ['(1 + 2) * N', '9'],
    ['10 - N - 2', '5'],
    ['-7 / 2', '-3'],
    ['17 % 5 * 2', '4'],
    ['TEXT + 1', '5'],
    [' NAME ', 'x.y'],
  ])('$(%s) is %s', (expression, value) => {
    expect(kept(`f($(${expression}))`, { defines: { N: 3, TEXT: '4', NAME: 'x.y' } })).toEqual([`f(${value})`])
  })

  test('#foreach takes single values or tuples, and keeps brackets whole', () => {
    expect(kept('#foreach A in x, f(y, z)\n$(A);\n#endforeach')).toEqual(['x;', 'f(y, z);'])
    expect(kept('#foreach (A, B) in (x, g(1, 2)), (z, w)\n$(A)=$(B)\n#endforeach')).toEqual(['x=g(1, 2)', 'z=w'])
  })

  test('nest, and an inner variable hides an outer one until its loop ends', () => {
    const text = '#foreach n in 1, 2\n#for (int n = 0; n < n; ++n)\ninner$(n)\n#endfor\nouter$(n)\n#endforeach'
    expect(kept(text)).toEqual(['inner0', 'outer1', 'inner0', 'inner1', 'outer2'])
  })

  test('substitute in directives', () => {
    const text = '#foreach A in X, Y\n#ifdef $(A)_MAP\n#include <$(A)>\n#endif\n#endforeach'
    const library = { X: defineShader('x'), Y: defineShader('y') }
    expect(kept(text, { library, defines: { Y_MAP: true } })).toEqual(['y'])
  })

  test('keep their variables from the files that they include', () => {
    const text = '#foreach A in x\n#include "a"\n#endforeach'
    expectError(() => run(text, { includes: { a: '\n$(A)' } }), 'SHADER_FAILED', 'a:2')
  })
})

describe('#expect', () => {
  test('is met by a define or an earlier #define', () => {
    expect(kept('#define B\n#expect A "see https://a"\n#expect B\nok', { defines: { A: 0 } })).toEqual(['ok'])
  })

  test('is left to the compiler within a condition', () => {
    const text = '#ifdef ON\n#expect A "why"\n#endif'
    expect(kept(text)).toEqual([])
    expect(kept(text, { defines: { ON: true } })).toEqual(['#error A is not defined'])
  })
})

describe('the top of the output', () => {
  test('has a version, extensions, then a precision for each of the 17 types', () => {
    const lines = run('x\n#include "a"', { includes: { a: '#extension E : enable' } }).code.split('\n')
    expect(lines.slice(0, 3)).toEqual(['#version 300 es', '#extension E : enable', 'precision highp float;'])
    expect(new Set(lines.filter((line) => line.startsWith('precision highp'))).size).toBe(17)
  })

  test('has the first #version alone', () => {
    const { code } = run('\n#version 310 es\n#version 300 es')
    expect(code.startsWith('#version 310 es\n')).toBe(true)
    expect(code.match(/#version/g)).toHaveLength(1)
  })
})

describe('text', () => {
  test('in comments is ignored', () => {
    const text = '// #include "x" $(\n/*\n#stage vertex\n*/ a /* // */ b\n// /* \\\n#endfor\n#include "p//q" // c'
    expect(kept(text, { includes: { 'p//q': 'q' } })).toEqual(['a   b', 'q'])
  })

  test.each(['\r\n', '\r'])('may have a byte-order mark and %j', (end) => {
    const text = '#version 300 es\n#for (int i = 0; i < 2; ++i)\n$(i) // c\n#endfor\n'
    expect(run(`\uFEFF${text.replaceAll('\n', end)}`).code).toBe(run(text).code)
  })
})

test.each([
  ['#include "nosie.glsl"', 'Did you mean "noise.glsl"?'],
  ['#include <lihgts>', 'Did you mean "lights"?'],
  ['#include "constructor"', 'No such file'],
  ['#include noise.glsl', 'Write #include'],
  ['#inclde "noise.glsl"', 'Did you mean "include"?'],
  ['#line 5', 'No such directive'],
  ['#stage vertx', 'Did you mean "vertex"?'],
  ['#expect CUONT "how many waves"', 'Did you mean "COUNT"?'],
  ['#expect', 'Write #expect'],
  ['#for (int i = 0; j < 2; ++i)\n#endfor', 'Write #for'],
  ['#for (int i = 0; i < CONT; ++i)\n#endfor', 'Did you mean "COUNT"?'],
  ['#for (int i = 0; i < 2; ++i)', 'no #endfor'],
  ['#foreach A in x', 'no #endforeach'],
  ['#ifdef A', 'no #endif'],
  ['#endfor', 'no #for'],
  ['#else', 'no #if'],
  ['#foreach A x\n#endforeach', 'Write #foreach'],
  ['#foreach (A, B) in (x, y), (z)\n#endforeach', '2 values'],
  ['#foreach A in f(x\n#endforeach', 'brackets'],
  ['$(COUNT', 'Write $('],
  ['$(1 / 0)', 'not an integer'],
  ['$(1.5)', 'not an integer'],
  ['$(1 +)', 'not an integer'],
  ['$()', 'not an integer'],
  ['/*', 'never ends'],
])('%j is refused by file and line', (text, words) => {
  const options = { includes: { 'noise.glsl': '' }, library: { lights: defineShader('') }, defines: { COUNT: 2 } }
  expectError(() => run(`/*\n*/\n${text}`, options), 'SHADER_FAILED', 'main.glsl:3: ', words, text.split('\n')[0])
})

test('blocks cannot overlap, or end in another file', () => {
  expectError(() => run('#foreach A in x\n#if 1\n#endforeach\n#endif'), 'SHADER_FAILED', 'main.glsl:3')
  expectError(() => run('#if 1\n#include "a"\n#endif', { includes: { a: '#endif' } }), 'SHADER_FAILED', 'a:1')
})

describe('limits', () => {
  const nested = (header, depth) => `${`#foreach ${header}\n`.repeat(depth)}x\n${'#endforeach\n'.repeat(depth)}`

  test('allow 64 levels', () => {
    expect(kept(nested('A in x', 64))).toEqual(['x'])
  })

  test.each([
    ['65 levels', nested('A in x', 65), '64 deep'],
    ['a long empty loop', '#for (int i = 0; i < 9999999999; ++i)\n#endfor', 'characters'],
    ['loops that multiply', nested('A in x, y', 60), 'characters'],
    ['a value that doubles', nested('A in $(A)$(A)', 60), 'characters'],
    ['a long expression', `$(${'-'.repeat(100_000)}1)`, '100 tokens'],
    ['a long line', `$(${'x'.repeat(10_000_000)})`, 'characters'],
  ])('stop %s', (_, text, words) => {
    expectError(() => run(text, { defines: { A: 'x' } }), 'LIMIT_EXCEEDED', 'main.glsl:', words)
  })

  test('stop conditional includes that multiply', () => {
    const includes = { 40: '' }
    for (let level = 0; level < 40; level++) includes[level] = `#if X\n#include "${level + 1}"\n#endif\n`.repeat(2)
    expectError(() => run('#include "0"', { includes }), 'LIMIT_EXCEEDED', 'characters')
  })
})

test('explain shows the line as written, and leaves alone what it cannot place', () => {
  const { code, explain } = run('\n#foreach A in x\n  bad $(A); // why\n#endforeach')
  const number = code.split('\n').findIndex((line) => line.includes('bad')) + 1
  const rest = 'ERROR: 0:999: far\nERROR: too many errors'
  expect(explain(`WARNING: 0:${number}: 'x' : odd\n${rest}`)).toBe(
    `WARNING: main.glsl:3: 'x' : odd\n    bad $(A);\n${rest}`,
  )
})

describe('random projects', () => {
  const NAMES = ['a', 'b', 'c', 'd']
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie('item'), { maxLength: 4 }).map((items) => items.flat()),
    item: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(['@'], ['@ // c'], ['/* c', '#endif */ @'], [''], ['#extension @']),
      fc.constantFrom(...NAMES).map((name) => [`#include "${name}"`]),
      fc.tuple(fc.constantFrom('ON', 'OFF'), tie('block'), tie('block')).map(([name, yes, no]) => {
        return [`#ifdef ${name}`, ...yes, '#else', ...no, '#endif']
      }),
      tie('block').map((body) => ['#for (int i = 0; i < 2; ++i)', '@ $(i + 1)', ...body, '#endfor']),
      tie('block').map((body) => ['#foreach (A, B) in (x, y)', '@ $(B)', ...body, '#endforeach']),
      fc.constant(['#stage vertex', '@', '#stage both']),
    ),
  }))
  // Each `@` is given its own file and line, so the output says where it came from.
  const projects = fc.tuple(...NAMES.map(() => block)).map((files) => {
    const label = (lines, name) => lines.map((line, index) => line.replace('@', `@${name}:${index + 1}`)).join('\n')
    return Object.fromEntries(NAMES.map((name, index) => [name, label(files[index], name)]))
  })
  const options = { defines: { ON: true } }

  test('every line maps back to its origin', () => {
    let checked = 0
    const property = fc.property(projects, (includes) => {
      const { code, explain } = run('#include "a"', { includes, ...options })
      for (const [index, line] of code.slice(0, -1).split('\n').entries()) {
        const [, place] = /^ERROR: (\S+): m\n/.exec(explain(`ERROR: 0:${index + 1}: m`))
        expect(place).toMatch(/^(main\.glsl(:1)?|[a-d]:\d+)$/)
        if (!line.includes('@')) continue
        expect(place).toBe(/@(\S+)/.exec(line)[1])
        checked++
      }
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
    expect(checked).toBeGreaterThan(1000)
  })

  test('the compiler keeps what a preprocessor that evaluates conditions would', () => {
    function model(files, name, seen = new Set()) {
      if (seen.has(name)) return []
      seen.add(name)
      const branches = []
      return files[name].split('\n').flatMap((line) => {
        if (line.startsWith('#ifdef')) branches.push(line.endsWith('ON'))
        if (line === '#else') branches.push(!branches.pop())
        if (line === '#endif') branches.pop()
        if (branches.includes(false)) return []
        return line.startsWith('#include') ? model(files, line.at(-2), seen) : (line.match(/@\S+/) ?? [])
      })
    }
    const property = fc.property(projects, (project) => {
      const withoutLoops = (text) => text.replace(/^#(for|endfor|stage|extension).*|\$\(.*| \/\/ c/gm, '')
      const includes = Object.fromEntries(NAMES.map((name) => [name, withoutLoops(project[name])]))
      expect(kept('#include "a"', { includes, ...options })).toEqual(model(includes, 'a'))
    })
    fc.assert(property, { seed: 2, numRuns: 500 })
  })

  test('damaged text gives a result or our error', () => {
    const scrap = fc.constantFrom(
      '',
      '\n',
      '#',
      '$(',
      '(',
      ')',
      '"',
      '/*',
      '\\',
      ',',
      '99999',
      '\0',
      '\u2028',
      '#endif',
    )
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scrap), { minLength: 1, maxLength: 4 })
    const outcomes = new Set()
    const property = fc.property(projects, edits, (project, changes) => {
      let { a } = project
      for (const [position, length, text] of changes) {
        const at = position % (a.length + 1)
        a = a.slice(0, at) + text + a.slice(at + length)
      }
      try {
        outcomes.add(typeof run('#include "a"', { includes: { ...project, a } }).code)
      } catch (error) {
        expect(error).toMatchObject({ name: 'ColonnadeError', message: expect.stringMatching(/^[a-d]:\d+: /) })
        outcomes.add(error.code)
      }
    })
    fc.assert(property, { seed: 3, numRuns: 2000 })
    expect([...outcomes]).toEqual(expect.arrayContaining(['string', 'SHADER_FAILED']))
  })
})
