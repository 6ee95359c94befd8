import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3, vec4 } from 'gl-matrix'
import type { AnyComponent } from '../../ecs/component.ts'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { frustumPlanes } from '../../geometry/frustum.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Camera } from './components.ts'
import { mainCamera } from './main-camera.ts'
import type { Partition } from './partition.ts'

/** A half-line in the world, as `View.rayThrough` gives it. */
export interface Ray {
  origin: Vec3
  /** Of unit length. */
  direction: Vec3
}

const ORTHOGRAPHIC = 1

/** V8 keeps whole numbers in another kind of array, and drops compiled code when the kind changes. */
function vector(x: number, y: number, z: number): Vec3 {
  return Object.assign<Vec3, Vec3>([0.5, 0.5, 0.5], [x, y, z])
}

/** What a camera saw in the latest frame. Screen points are CSS pixels from the canvas' top left corner. */
export class View {
  /** `null` while no camera is active. */
  camera: Entity | null = null
  /** Where it is on the canvas: all over, without a `Viewport`. A headless canvas is 1280 by 720 unless you set the size. */
  left = 0
  top = 0
  width = 1280
  height = 720
  readonly position: Vec3 = vector(0, 0, 0)
  /** Of unit length. */
  readonly forward: Vec3 = vector(0, 0, -1)
  readonly viewMatrix: ReadonlyMat4 = mat4.identity(new Float64Array(16))
  readonly projection: ReadonlyMat4 = mat4.identity(new Float64Array(16))
  readonly viewProjection: ReadonlyMat4 = mat4.identity(new Float64Array(16))
  /** @internal */
  readonly planes = new Float32Array(24)
  /** @internal With no camera it is 0, and so nothing is seen. */
  layers = 0
  /** @internal */
  readonly isShadow = false
  near = 0.1
  far = 1
  /** @internal */
  exposure = 1
  /** @internal */
  toneMapping = 0
  /** @internal Only in a world with sectors. */
  declare partition?: Partition
  /** True while a view other than the main one is culled and drawn. */
  declare isExtra?: boolean
  /** @internal Only in a world with viewports: the view that shows at a screen point. */
  declare viewAt?: (x: number, y: number) => View | null
  private readonly matrix = new Float64Array(16)
  private readonly up = vector(0, 1, 0)
  private readonly right = vector(1, 0, 0)
  private readonly point: vec4 = [0, 0, 0, 0]

  /** The ray through a screen point, starting on the near plane. */
  rayThrough(x: number, y: number, out: Ray = { origin: [0, 0, 0], direction: [0, 0, 0] }): Ray {
    const { origin, direction } = out
    mat4.invert(this.matrix, this.viewProjection)
    vec3.set(origin, ((x - this.left) / this.width) * 2 - 1, 1 - ((y - this.top) / this.height) * 2, -1)
    vec3.set(direction, origin[0], origin[1], 0)
    vec3.transformMat4(origin, origin, this.matrix)
    vec3.transformMat4(direction, direction, this.matrix)
    vec3.normalize(direction, vec3.subtract(direction, direction, origin))
    return out
  }

  /** Where a point of the world shows: screen x and y, and its depth in metres, which is negative behind the camera. */
  toScreen(position: ReadonlyVec3, out: Vec3 = [0, 0, 0]): Vec3 {
    const { point } = this
    const depth = vec3.dot(position, this.forward) - vec3.dot(this.position, this.forward)
    vec4.transformMat4(point, vec4.set(point, position[0], position[1], position[2], 1), this.viewProjection)
    out[0] = ((point[0] / point[3] + 1) / 2) * this.width + this.left
    out[1] = ((1 - point[1] / point[3]) / 2) * this.height + this.top
    out[2] = depth
    return out
  }

  /** @internal */
  update(world: World, alpha: number): void {
    this.camera = mainCamera(world)
    this.layers = 0
    if (this.camera !== null) this.look(world, this.camera, this.camera, alpha)
  }

  /** @internal Looks through the lens of `camera`, from where `holder` is. */
  look(world: World, camera: Entity, holder: Entity, alpha: number): void {
    const cameras = world.store(Camera)
    this.layers = cameras.layers[camera]
    this.near = cameras.near[camera]
    this.far = cameras.far[camera]
    this.exposure = cameras.exposure[camera]
    this.toneMapping = cameras.toneMapping[camera]
    this.aim(worldMatrix(world, holder, this.matrix, alpha))
    const projection = this.projection as mat4
    const aspect = this.width / this.height
    if (cameras.projection[camera] === ORTHOGRAPHIC) {
      const top = cameras.height[camera] / 2
      mat4.ortho(projection, -top * aspect, top * aspect, -top, top, this.near, this.far)
    } else {
      mat4.perspective(projection, cameras.fov[camera], aspect, this.near, this.far)
    }
    mat4.multiply(this.viewProjection as mat4, projection, this.viewMatrix)
    frustumPlanes(this.planes, this.viewProjection)
  }

  /** Takes position and heading from the camera's matrix, and leaves its scale, which would distort the picture. */
  private aim(matrix: mat4): void {
    const { position, forward, up, right } = this
    mat4.getTranslation(position, matrix)
    vec3.normalize(forward, vec3.set(forward, -matrix[8], -matrix[9], -matrix[10]))
    vec3.normalize(right, vec3.cross(right, forward, vec3.set(up, matrix[4], matrix[5], matrix[6])))
    vec3.cross(up, right, forward)
    const view = this.viewMatrix as mat4
    for (let axis = 0; axis < 3; axis++) {
      view[axis * 4] = right[axis]
      view[axis * 4 + 1] = up[axis]
      view[axis * 4 + 2] = -forward[axis]
    }
    for (let row = 0; row < 3; row++) {
      view[12 + row] = -(view[row] * position[0] + view[4 + row] * position[1] + view[8 + row] * position[2])
    }
  }
}

/** Whether there is a camera, and it has this component. */
export function cameraHas({ camera }: View, world: World, component: AnyComponent): boolean {
  return camera !== null && world.has(camera, component)
}
