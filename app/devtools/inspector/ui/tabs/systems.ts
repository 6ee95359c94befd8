import { PHASES, type SystemStatus } from '../../../../../ecs/system.ts'
import { isSame } from '../../controls/control.ts'
import type { Report } from '../../profile.ts'
import { OWN_SYSTEM, type Workbench } from '../../workbench.ts'
import { create, div, searchBox, setText } from '../dom.ts'
import type { Shell, Tab } from '../part.ts'

interface Line {
  readonly element: HTMLElement
  refresh(report: Report, longest: number): void
}

/** Every system in running order under its phase, with a switch and its time. */
export function systemsTab({ app }: Workbench, { profile, attempt }: Shell): Tab {
  const table = div('scroll')
  const filter = searchBox('Filter systems', 'filter', () => attempt(() => {}))
  let listed: readonly SystemStatus[] = []
  let lines: Line[] = []

  function systemLine(system: SystemStatus): Line {
    const { name } = system
    const toggle = create('input', { type: 'checkbox', ariaLabel: name, disabled: name === OWN_SYSTEM })
    toggle.onchange = () => attempt(() => (toggle.checked ? app.systems.enable(name) : app.systems.disable(name)))
    const [share, mean, peak] = [div('share'), div('time'), div('time dim')]
    return {
      element: create('label', { className: 'system' }, toggle, div('title', name), div('gauge', share), mean, peak),
      refresh({ timings }, longest) {
        const timing = system.enabled ? timings.get(system) : undefined
        toggle.checked = system.enabled
        share.style.width = `${(100 * (timing?.mean ?? 0)) / longest}%`
        mean.classList.toggle('dim', !timing || timing.mean < 0.005)
        setText(mean, timing?.mean.toFixed(2) ?? '–')
        setText(peak, timing?.peak.toFixed(1) ?? '–')
      },
    }
  }

  function phaseLines(phase: string): Line[] {
    const members = listed.filter((system) => system.phase === phase)
    const total = div('time')
    const heading: Line = {
      element: div('system phase', div('title', phase), total, div('time')),
      refresh: ({ timings }) =>
        setText(total, members.reduce((sum, system) => sum + (timings.get(system)?.mean ?? 0), 0).toFixed(2)),
    }
    return members.length > 0 ? [heading, ...members.map(systemLine)] : []
  }

  return {
    title: 'Systems',
    element: div('tab systems', div('bar', filter, div('time dim', 'ms'), div('time dim', 'peak')), table),
    refresh() {
      const wanted = filter.value.trim().toLowerCase()
      const systems = app.systems.list().filter(({ name }) => name.toLowerCase().includes(wanted))
      if (!isSame(systems, listed)) {
        listed = systems
        lines = PHASES.flatMap(phaseLines)
        table.replaceChildren(...lines.map(({ element }) => element))
      }
      const { report } = profile
      const longest = Math.max(0.1, ...Array.from(report.timings.values(), ({ mean }) => mean))
      for (const line of lines) line.refresh(report, longest)
    },
  }
}
