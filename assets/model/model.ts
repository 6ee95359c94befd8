import { mat4 } from 'gl-matrix'
import { type ComponentInit, defineComponent } from '../../ecs/component.ts'
import { Entities } from '../../ecs/entities.ts'
import { ColonnadeError, messageOf, show } from '../../ecs/errors.ts'
import { Name } from '../../ecs/name.ts'
import { combine, type Prefab } from '../../ecs/prefab.ts'
import { handle } from '../../ecs/schema.ts'
import { Table } from '../../ecs/table.ts'
import type { World } from '../../ecs/world.ts'
import { Attachment, Deformed, Rigged } from '../../systems/animation/components.ts'
import { Rig } from '../../systems/animation/rig.ts'
import { Camera } from '../../systems/camera/components.ts'
import { Light } from '../../systems/light/components.ts'
import { Transform } from '../../systems/transform/components.ts'
import { decompose } from '../../systems/transform/pose.ts'
import { Mesh } from '../../systems/visibility/components.ts'
import { checkModel } from './check.ts'
import type { ModelData, ModelNode } from './data.ts'
import { type RestMesh, type RestPose, restPoseOf } from './rest-pose.ts'

/** The `node` of the entity that a model was spawned as, and that of the entities below it which only show a mesh. */
export const ROOT = -1
const NO_NODE = -2

/** On every entity that spawning a model makes. */
export const ModelPart = /* @__PURE__ */ defineComponent(
  'ModelPart',
  {
    model: handle('a model', (value): value is Model => value instanceof Model),
    /** An index into `model.data.nodes`; -1 for the entity that was spawned, and -2 for one that only shows a mesh. */
    node: 'i32',
  },
  { requires: [Transform] },
)

interface Branch extends Prefab {
  readonly components: ComponentInit[]
  readonly children: Prefab[]
}

/** A tree of meshes, lights and cameras. It is a prefab: `world.spawn(model)`. All its spawns share their data. */
export class Model implements Prefab {
  readonly data: ModelData
  /** Its joints, clips and morph targets; `null` if it has none. */
  readonly rig: Rig | null
  /** What was left out or made up while it was read. */
  warnings: readonly string[] = []
  readonly components: readonly ComponentInit[]
  readonly children: readonly Prefab[]
  /** @internal */
  readonly rest: RestPose

  /** @internal */
  constructor(data: ModelData) {
    checkModel(data)
    checkComponents(data.nodes)
    this.data = data
    this.rest = restPoseOf(data)
    this.rig = canMove(data) ? new Rig(data.nodes, data.skins, data.clips) : null
    const root = this.branch(ROOT, ...(this.rig ? [Rigged({ rig: this.rig })] : []))
    // A lone mesh needs no tree, and is as cheap as any plain entity.
    if (this.isLoneMesh()) root.components.push(meshOf(this.rest.meshes[0][0]))
    else this.grow(root)
    this.components = root.components
    this.children = root.children
  }

  /** @internal All that its entities hold, under names by which scene files and saves find them again. */
  namedParts(): ReadonlyMap<string, object> {
    const meshes = this.rest.meshes.flat()
    const materials = meshes.flatMap(({ material }) => material ?? [])
    const kinds = {
      geometry: meshes.map(({ geometry }) => geometry),
      material: materials,
      texture: materials.flatMap(({ pipeline }) => pipeline.textures.map(({ texture }) => texture)),
      rig: this.rig ? [this.rig] : [],
    }
    const named = Object.entries(kinds).flatMap(([kind, parts]) =>
      Array.from(new Set<object>(parts), (part, index) => [`${kind} ${index}`, part] as const),
    )
    return new Map(named)
  }

  private isLoneMesh(): boolean {
    const { nodes } = this.data
    if (nodes.length !== 1 || this.rig || this.rest.meshes[0].length !== 1) return false
    const [{ camera, light, instances }] = nodes
    return !camera && !light && !instances && mat4.exactEquals(this.rest.matrices[0], mat4.create())
  }

  /** Nodes that stay put keep their tree. Those that move are rows of a pose, and get an entity only to show something. */
  private grow(root: Branch): void {
    const { rig } = this
    const branches: Branch[] = []
    let parts = 0
    this.data.nodes.forEach((node, index) => {
      const branch = this.branch(index, ...componentsOf(node))
      branches.push(branch)
      const meshes = this.rest.meshes[index]
      meshes.forEach((mesh, each) => {
        const part = rig?.parts[parts]
        const isPart = part?.node === index && part.mesh === node.meshes?.[each]
        const shown = [meshOf(mesh), ...(isPart ? [Deformed({ part: parts++ })] : [])]
        if (mesh.isSkinned) root.children.push(this.branch(NO_NODE, ...shown))
        else if (meshes.length === 1 && !node.instances) branch.components.push(...shown)
        else
          for (const pose of node.instances ?? [{}])
            branch.children.push(this.branch(NO_NODE, Transform(pose), ...shown))
      })

      if (!rig?.moves[index]) {
        const parent = node.parent === undefined ? root : branches[node.parent]
        parent.children.push(branch)
      } else if (node.camera || node.light || meshes.some((mesh) => !mesh.isSkinned)) {
        const atRest = Transform(decompose(this.rest.matrices[index]))
        root.children.push(combine([branch, atRest, Attachment({ joint: rig.names[index] })]))
      }
    })
  }

  private branch(node: number, ...components: ComponentInit[]): Branch {
    return { components: [ModelPart({ model: this, node }), ...components], children: [] }
  }
}

/** Makes a model from what a reader has found, which it checks. */
export function createModel(data: ModelData): Model {
  return new Model(data)
}

/** Turns every spawn of one model into the other. Its own components stay, and the children that the game gave it. */
export function respawn(world: World, previous: Model, next: Model): void {
  const { model, node } = world.store(ModelPart)
  for (const root of world.query(ModelPart).filter((part) => model.get(part) === previous && node[part] === ROOT)) {
    if (!world.isAlive(root)) continue
    for (const child of world.childrenOf(root)) {
      if (model.get(child) === previous && node[child] !== ROOT) world.despawn(child)
    }
    if (previous.children.length === 0) world.remove(root, Mesh)
    world.remove(root, Rigged)
    world.add(root, next)
  }
}

function canMove({ nodes, skins = [], clips = [] }: ModelData): boolean {
  const morphs = nodes.some(({ meshes = [] }) => meshes.some(({ morphTargets }) => morphTargets?.length))
  return morphs || skins.length + clips.length > 0
}

function meshOf({ geometry, material }: RestMesh): ComponentInit {
  return Mesh({ geometry, material })
}

function componentsOf({ name, pose, camera, light }: ModelNode): ComponentInit[] {
  return [
    Transform(pose),
    ...(name ? [Name({ value: name })] : []),
    ...(camera ? [Camera({ ...camera, active: false })] : []),
    ...(light ? [Light(light)] : []),
  ]
}

/** By the rules that `spawn` has, so that a bad value is an error of the file and not of the game. */
function checkComponents(nodes: readonly ModelNode[]): void {
  const tables = new Map(
    [Transform, Name, Camera, Light].map((each) => [
      each.name,
      new Table(each, [], new Entities(1), (Type) => new Type(1)),
    ]),
  )
  nodes.forEach((node, index) => {
    try {
      for (const { component, data } of [
        ...componentsOf(node),
        ...(node.instances ?? []).map((pose) => Transform(pose)),
      ]) {
        tables.get(component.name)?.checkFields(data)
        tables.get(component.name)?.checkRule(data, null)
      }
    } catch (cause) {
      throw new ColonnadeError('INVALID_ASSET', `In node ${node.name ? show(node.name) : index}: ${messageOf(cause)}`, {
        cause,
      })
    }
  })
}
