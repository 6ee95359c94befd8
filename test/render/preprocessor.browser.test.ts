import { expect, test } from 'vitest'
import { preprocess } from '../../render/preprocessor/preprocess.ts'
import { defineShader } from '../../render/preprocessor/shader.ts'

const gl = new OffscreenCanvas(1, 1).getContext('webgl2')

function compile(shader, stage, defines) {
  const { code, explain } = preprocess(shader, stage, { defines })
  const handle = gl.createShader(stage === 'vertex' ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER)
  gl.shaderSource(handle, code)
  gl.compileShader(handle)
  return { handle, log: explain(gl.getShaderInfoLog(handle)) }
}

const PROGRAM = `// Both stages.
#version 300 es
#expect COUNT "how many terms to add"
#if EARLY_VALUE
#include "twice.glsl"
#endif
#include "twice.glsl"
#stage vertex
void main() {
  gl_Position = vec4(0, 0, 0, 1);
  gl_PointSize = twice(1.0);
}
#stage fragment
#foreach TYPE in sampler3D, usampler2DArray, isamplerCube, sampler2DShadow, sampler2DArrayShadow
uniform $(TYPE) unused_$(TYPE);
#endforeach
out vec4 color;
void main() {
  color = vec4(0, 0, 0, 255);
#for (int i = 1; i <= COUNT; ++i)
#foreach (CHANNEL, TERM) in (r, $(i * i).0), (g, twice($(i).0))
  color.$(CHANNEL) += $(TERM);
#endforeach
#endfor
  color /= 255.0;
}`

test.each([0, 1])('WebGL2 compiles and runs the output, with the first include in #if %i', (EARLY_VALUE) => {
  const includes = { 'twice.glsl': '#define TWO \\\n  2.0\nfloat twice(float x) { return TWO * x; }' }
  const program = gl.createProgram()
  for (const stage of ['vertex', 'fragment']) {
    const { handle, log } = compile(defineShader(PROGRAM, { includes }), stage, { COUNT: 4, EARLY_VALUE })
    expect(log).toBe('')
    gl.attachShader(program, handle)
  }
  gl.linkProgram(program)
  gl.useProgram(program)
  gl.clear(gl.COLOR_BUFFER_BIT)
  gl.drawArrays(gl.POINTS, 0, 1)
  const pixel = new Uint8Array(4)
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel)
  expect([...pixel]).toEqual([1 + 4 + 9 + 16, 2 * (1 + 2 + 3 + 4), 0, 255])
})

test('an error in a nested include is explained by its file and line', () => {
  const includes = {
    'outer.glsl': '#define LONG \\\n  1\n#include "inner.glsl"',
    'inner.glsl': '/* two\r\nlines */\r\nfloat f() { return missing; }',
  }
  const { log } = compile(defineShader('#include "outer.glsl"\nvoid main() {}', { includes }), 'fragment')
  expect(log).toContain("ERROR: inner.glsl:3: 'missing' : undeclared identifier\n    float f() { return missing; }")
})

test('errors in and after a #for are explained by their lines', () => {
  const text = 'void main() {\n  float x0, x1;\n#for (int i = 0; i < 3; ++i)\n  x$(i) = 1.0;\n#endfor\n  y = 1.0;\n}'
  const { log } = compile(defineShader(text, { name: 'loop.glsl' }), 'vertex')
  expect(log).toContain("ERROR: loop.glsl:4: 'x2' : undeclared identifier\n    x$(i) = 1.0;")
  expect(log).toContain("ERROR: loop.glsl:6: 'y' : undeclared identifier")
})

test('an #expect in a condition fails only if the compiler takes that branch', () => {
  const shader = defineShader('#ifdef WAVES\n#expect COUNT "how many waves"\n#endif\nvoid main() {}')
  expect(compile(shader, 'vertex').log).toBe('')
  expect(compile(shader, 'vertex', { WAVES: true }).log).toMatch(/shader:2: .*COUNT is not defined\n.*how many waves/)
})

test('an include of a missing file fails only where its condition holds', () => {
  const shader = defineShader('#ifdef WANTED\n#include <absent>\n#endif\nvoid main() {}', { name: 'a.glsl' })
  expect(compile(shader, 'vertex', {}).log).toBe('')
  expect(compile(shader, 'vertex', { WANTED: true }).log).toMatch(/a.glsl:2: .*No such file\s+#include <absent>/)
})
