import type { ReadonlyMat4, ReadonlyVec3 } from 'gl-matrix'
import type { ColorInput } from '../../../ecs/color.ts'
import { ColonnadeError, checkNumber, checkOptions, show } from '../../../ecs/errors.ts'
import { checkSwitch } from '../../../render/check-switch.ts'
import type { FreeCamera } from './free-camera.ts'
import type { Lines } from './lines.ts'
import type { Shapes } from './shapes.ts'
import type { DebugSwitches } from './switches.ts'

/** How long a debug line stays, and whether things hide it. */
export interface DebugDrawOptions {
  /** The seconds of game time for which it stays. Default 0: one frame or, from `fixedUpdate`, one step. */
  duration?: number
  /** Whether it shows even where something is in front of it. Default false. */
  throughWalls?: boolean
}

const WHITE = '#fff'
const AXIS_COLORS = ['#f33', '#3f3', '#38f']
const OPTIONS = ['duration', 'throughWalls']
const NO_OPTIONS: DebugDrawOptions = {}
const NOT_NEGATIVE = { min: 0 }

/** Draws lines over the picture. Points are in the world, and are copied. */
export class DebugDraw {
  readonly switches: DebugSwitches
  /** How many lines the latest frame showed, those of the switches too. */
  lineCount = 0
  /** @internal */
  readonly freeCamera: FreeCamera
  private readonly shapes: Shapes
  private readonly lines: Lines
  private readonly from = new Float64Array(3)
  private readonly to = new Float64Array(3)

  /** @internal */
  constructor(shapes: Shapes, switches: DebugSwitches, freeCamera: FreeCamera) {
    this.freeCamera = freeCamera
    this.shapes = shapes
    this.lines = shapes.lines
    this.switches = switches
  }

  line(from: ReadonlyVec3, to: ReadonlyVec3, color: ColorInput = WHITE, options = NO_OPTIONS): void {
    checkLength('debug.line: "from"', from, 3)
    checkLength('debug.line: "to"', to, 3)
    this.dip(color, options)
    this.lines.add(from, to)
  }

  /** A line with a head at `to`. */
  arrow(from: ReadonlyVec3, to: ReadonlyVec3, color: ColorInput = WHITE, options = NO_OPTIONS): void {
    checkLength('debug.arrow: "from"', from, 3)
    checkLength('debug.arrow: "to"', to, 3)
    this.dip(color, options)
    this.shapes.arrow(from, to)
  }

  /** An arrow as long as `direction`. */
  ray(origin: ReadonlyVec3, direction: ReadonlyVec3, color: ColorInput = WHITE, options = NO_OPTIONS): void {
    checkLength('debug.ray: "origin"', origin, 3)
    checkLength('debug.ray: "direction"', direction, 3)
    this.dip(color, options)
    for (let axis = 0; axis < 3; axis++) this.to[axis] = origin[axis] + direction[axis]
    this.shapes.arrow(origin, this.to)
  }

  /** Along the axes of the world. */
  box(min: ReadonlyVec3, max: ReadonlyVec3, color: ColorInput = WHITE, options = NO_OPTIONS): void {
    checkLength('debug.box: "min"', min, 3)
    checkLength('debug.box: "max"', max, 3)
    this.dip(color, options)
    this.shapes.box(min, max)
  }

  sphere(center: ReadonlyVec3, radius: number, color: ColorInput = WHITE, options = NO_OPTIONS): void {
    checkLength('debug.sphere: "center"', center, 3)
    checkNumber('debug.sphere: "radius"', radius, NOT_NEGATIVE)
    this.dip(color, options)
    this.shapes.sphere(center, radius)
  }

  /** The X, Y and Z of a pose, such as `worldMatrix` gives, as red, green and blue arrows `size` times their length. */
  axes(matrix: ReadonlyMat4, size = 1, options = NO_OPTIONS): void {
    const { from, to } = this
    checkLength('debug.axes: "matrix"', matrix, 16)
    checkNumber('debug.axes: "size"', size, NOT_NEGATIVE)
    for (let column = 0; column < 3; column++) {
      this.dip(AXIS_COLORS[column], options)
      for (let axis = 0; axis < 3; axis++) {
        from[axis] = matrix[12 + axis]
        to[axis] = from[axis] + matrix[column * 4 + axis] * size
      }
      this.shapes.arrow(from, to)
    }
  }

  /** The edges of what a matrix such as `app.view.viewProjection` sees. */
  frustum(viewProjection: ReadonlyMat4, color: ColorInput = WHITE, options = NO_OPTIONS): void {
    checkLength('debug.frustum: "viewProjection"', viewProjection, 16)
    this.dip(color, options)
    this.shapes.frustum(viewProjection)
  }

  /** Takes back all that has been drawn, whatever time it has left. */
  clear(): void {
    this.lines.clear()
  }

  private dip(color: ColorInput, options: DebugDrawOptions): void {
    checkOptions('A debug drawing', options, OPTIONS)
    const { duration = 0, throughWalls = false } = options
    checkNumber('The "duration" of a debug drawing', duration, NOT_NEGATIVE)
    this.lines.dip(color, checkSwitch('"throughWalls"', throughWalls), duration)
  }
}

function checkLength(label: string, numbers: ArrayLike<number>, length: number): void {
  if (typeof numbers === 'object' && numbers?.length >= length) return
  throw new ColonnadeError('INVALID_ARGUMENT', `${label} must be a list of ${length} numbers; got ${show(numbers)}.`)
}
