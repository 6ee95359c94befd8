import { show, suggest } from '../../ecs/errors.ts'
import { fail, type Line } from './line.ts'

/** The text of each define and loop variable. */
export type Scope = ReadonlyMap<string, string>

const MOST_TOKENS = 100

/** The text of a lone name, or else the value of an integer expression. */
export function evaluate(expression: string, scope: Scope, line: Line): string {
  return scope.get(expression.trim()) ?? `${calculate(expression, scope, line)}`
}

/** Integer arithmetic as in GLSL, by recursive descent: `+ - * / %` and brackets. */
export function calculate(expression: string, scope: Scope, line: Line): number {
  const tokens: string[] = expression.match(/\w+|\S/g) ?? []
  if (tokens.length > MOST_TOKENS) fail(line, `An expression has at most ${MOST_TOKENS} tokens.`, 'LIMIT_EXCEEDED')
  const take = (symbol: string) => tokens[0] === symbol && tokens.shift()

  // Whatever is malformed comes out as NaN.
  function factor(): number {
    if (take('-')) return -factor()
    if (take('(')) return sum() * (take(')') ? 1 : NaN)
    const token = tokens.shift() ?? ''
    if (/^[a-z_]/i.test(token) && !scope.has(token)) {
      fail(line, `${show(token)} is not a loop variable or in "defines". ${suggest(token, scope.keys())}`)
    }
    const digits = scope.get(token) ?? token
    return /^-?(0|[1-9]\d*)$/.test(digits) ? Number(digits) : NaN
  }
  function product(): number {
    for (let value = factor(); ; ) {
      if (take('*')) value *= factor()
      else if (take('/')) value = Math.trunc(value / factor())
      else if (take('%')) value %= factor()
      else return value
    }
  }
  function sum(): number {
    for (let value = product(); ; ) {
      if (take('+')) value += product()
      else if (take('-')) value -= product()
      else return value
    }
  }

  const value = sum()
  return tokens.length === 0 && Number.isSafeInteger(value)
    ? value
    : fail(line, `${show(expression)} is not an integer.`)
}
