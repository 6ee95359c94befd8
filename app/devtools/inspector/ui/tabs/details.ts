import type { EntityRef } from '../../../../../ecs/entities.ts'
import { isSame } from '../../controls/control.ts'
import { entityControls, living, shapeOf } from '../../controls/entity.ts'
import { componentsFor, labelOf } from '../../entities/components.ts'
import type { Workbench } from '../../workbench.ts'
import { create, div, iconButton, setText, textButton } from '../dom.ts'
import type { Part, Shell } from '../part.ts'

/** The form of the selected entity. */
export function createDetails({ app: { world }, selection }: Workbench, { attempt, createForm }: Shell): Part {
  const form = createForm()
  const heading = create('h2')
  const adder = create('select', { ariaLabel: 'Add a component' })
  let ref: EntityRef | null = null
  let shape: unknown[] = []
  let offered: ReturnType<typeof componentsFor> = []
  const chosen = () => living(world, ref as EntityRef)
  const despawn = textButton('Despawn', () => attempt(() => world.despawn(chosen())))
  const deselect = iconButton('close', 'Select nothing', () => attempt(() => selection.set(null)))
  const element = div('details', div('bar', heading, adder, despawn, deselect), form.element)

  adder.onchange = () => {
    const component = offered[adder.selectedIndex - 1]
    adder.selectedIndex = 0
    attempt(() => world.add(chosen(), component))
  }

  function offer(components: typeof offered): void {
    if (isSame(components, offered)) return
    offered = components
    adder.replaceChildren(new Option('Add…'), ...components.map(({ name }) => new Option(name)))
  }

  return {
    element,
    refresh() {
      const { entity, placement } = selection
      ref = selection.ref
      element.hidden = ref === null
      adder.hidden = despawn.hidden = entity === null
      const shapeNow = entity === null ? [] : [ref, ...shapeOf(world, entity)]
      if (isSame(shapeNow, shape)) form.refresh()
      else form.show(ref && entity !== null ? entityControls(world, ref) : [])
      shape = shapeNow
      if (entity === null) return setText(heading, `#${ref?.entity} has been despawned`)
      setText(heading, `#${entity} ${labelOf(world, entity).title}${placement < 0 ? '' : ` [${placement}]`}`)
      offer(componentsFor(world, entity))
    },
  }
}
