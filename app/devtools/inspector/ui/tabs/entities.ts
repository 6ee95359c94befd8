import type { EntityRef } from '../../../../../ecs/entities.ts'
import type { Entity } from '../../../../../ecs/schema.ts'
import { labelOf } from '../../entities/components.ts'
import { EntityTree } from '../../entities/tree.ts'
import { showCount } from '../../text.ts'
import type { Workbench } from '../../workbench.ts'
import { create, div, searchBox, setText } from '../dom.ts'
import type { Shell, Tab } from '../part.ts'
import { VirtualList } from '../virtual-list.ts'
import { createDetails } from './details.ts'

const MOVES: Readonly<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity }

/** The tree with its search, over the form of the selected entity. */
export function entitiesTab(workbench: Workbench, shell: Shell): Tab {
  const { world } = workbench.app
  const { selection } = workbench
  const tree = new EntityTree(world)
  const details = createDetails(workbench, shell)
  const count = create('output', { ariaLabel: 'Entities listed', ariaLive: 'off' })
  const refs = new WeakMap<Element, EntityRef | null>()
  let revealed: EntityRef | null = null

  const list = new VirtualList('Entities', {
    count: () => tree.count,
    createRow: () =>
      create(
        'div',
        { className: 'entity', role: 'option' },
        ...['fold', 'title', 'others', 'id'].map((name) => div(name)),
      ),
    fillRow: (row, index) => fillRow(row, tree.at(index)),
    bookmark(index) {
      const entity = tree.at(index)
      return () => tree.rowOf(entity)
    },
  })
  const search = searchBox('Search entities', 'name, #id, has:Component', (text) =>
    shell.attempt(() => {
      tree.setSearch(text)
      list.reveal(0)
    }),
  )

  function fillRow(row: HTMLElement, entity: Entity): void {
    // Scrolling draws rows between two updates of the tree.
    const isAlive = world.isAlive(entity)
    const { title, isNamed, others } = labelOf(world, entity)
    const fold = tree.canUnfold(entity) ? (tree.isUnfolded(entity) ? '▾' : '▸') : ''
    const texts = [fold, isAlive ? title : 'despawned', others.join(' · '), `#${entity}`]
    for (const [index, text] of texts.entries()) setText(row.children[index], text)
    refs.set(row, isAlive ? world.ref(entity) : null)
    row.style.paddingLeft = `${tree.indentOf(entity) * 12}px`
    row.classList.toggle('named', isNamed)
    row.ariaSelected = String(entity === selection.entity)
  }

  // In a busy world a row may show another entity by the time that the button comes up.
  let pressed: EntityRef | null | undefined
  list.element.onpointerdown = ({ target }) => {
    pressed = refs.get((target as Element).closest('.entity') ?? list.element)
  }
  list.element.onclick = ({ target }) => {
    const entity = pressed ? world.resolve(pressed) : null
    if (entity === null) return
    const folds = (target as Element).matches('.fold') && tree.canUnfold(entity)
    shell.attempt(() => (folds ? tree.setUnfolded(entity, !tree.isUnfolded(entity)) : selection.set(entity)))
  }
  list.element.onkeydown = (event) => {
    if (!(event.key in MOVES || event.key.startsWith('Arrow'))) return
    event.preventDefault()
    shell.attempt(() => navigate(event.key))
  }
  search.addEventListener('keydown', ({ key }) => key === 'Enter' && shell.attempt(() => navigate('Home')))

  function navigate(key: string): void {
    const { entity } = selection
    tree.update()
    if (key in MOVES) {
      const row = (entity === null ? -1 : tree.rowOf(entity)) + MOVES[key]
      if (tree.count > 0) selection.set(tree.at(Math.max(0, Math.min(row, tree.count - 1))))
    } else if (entity !== null) {
      const unfolds = key === 'ArrowRight'
      if (unfolds || tree.isUnfolded(entity)) tree.setUnfolded(entity, unfolds && tree.canUnfold(entity))
      else selection.set(world.parentOf(entity) ?? entity)
    }
  }

  return {
    title: 'Entities',
    element: div('tab entities', div('bar', search, count), list.element, details.element),
    refresh() {
      const fresh = selection.ref !== revealed ? selection.entity : null
      revealed = selection.ref
      // First, since the form takes room from the list.
      details.refresh()
      if (fresh !== null) tree.reveal(fresh)
      tree.update()
      list.refresh()
      if (fresh !== null && tree.rowOf(fresh) >= 0) list.reveal(tree.rowOf(fresh))
      setText(count, `${tree.isFlat ? `${showCount(tree.count)} of ` : ''}${showCount(world.count())}`)
    },
  }
}
