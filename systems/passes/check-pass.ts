import { ColonnadeError, checkChoice, checkName, checkNumber, checkOptions, show } from '../../ecs/errors.ts'
import { checkNames } from '../../ecs/order.ts'
import { checkNumbers } from '../../geometry/checks.ts'
import { checkSwitch } from '../../render/check-switch.ts'
import { type Pass, TARGET_FORMATS, type TargetOptions } from '../../render/graph/pass.ts'
import { checkTargetName } from '../../render/graph/pass-shader.ts'
import { isFilterable } from '../../render/graph/target-pool.ts'

const LISTS = ['before', 'after', 'reads', 'writes'] as const
const FUNCTIONS = ['takes', 'runIf', 'needs', 'prepare', 'run'] as const

/** Checks all that does not depend on other passes. */
export function checkPass(pass: Pass): void {
  checkOptions('A pass', pass, ['name', 'targets', ...LISTS, ...FUNCTIONS])
  const owner = `The pass ${show(checkName('A pass', pass.name))}`
  for (const list of LISTS) checkNames(`${owner}: "${list}"`, pass[list])
  for (const name of FUNCTIONS) {
    if (typeof pass[name] === 'function' || (name !== 'run' && pass[name] === undefined)) continue
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner}: "${name}" must be a function; got ${show(pass[name])}.`)
  }
  const { writes = [], targets = {} } = pass
  if (new Set(writes).size < writes.length) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner} writes a target twice: ${show(writes)}.`)
  }
  checkOptions(`${owner}: "targets"`, targets, Object.keys(Object(targets)))
  for (const [name, options] of Object.entries(targets)) checkTarget(checkTargetName(name), options)
}

function checkTarget(name: string, options: TargetOptions): void {
  const owner = `The target ${show(name)}`
  checkOptions(owner, options, ['format', 'scale', 'clear', 'mips'])
  const { format = 'rgba16f', scale = 1, clear = [0, 0, 0, 0], mips = false } = options
  checkChoice(`${owner}: "format"`, format, TARGET_FORMATS)
  checkNumber(`${owner}: "scale"`, scale, { above: 0, max: 1 })
  checkNumbers(`${owner}: "clear"`, clear, [4], '[r, g, b, a]')
  if (checkSwitch(`${owner}: "mips"`, mips) && !isFilterable(format)) {
    throw new ColonnadeError('INVALID_ARGUMENT', `${owner} cannot have mips, since ${format} cannot be filtered.`)
  }
}
