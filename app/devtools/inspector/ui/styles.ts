import type { Pane, TpPluginBundle } from 'tweakpane'

/** A content security policy allows a constructed sheet where it forbids a `<style>`. */
export function styleSheet(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(css)
  return sheet
}

/** A kind of Tweakpane whose style goes below the sheets of `root`, and not into the page, from where it cannot reach in. */
export function paneStyling(root: ShadowRoot, PaneClass: typeof Pane): typeof Pane {
  const adopted = new Set<string>()
  return class extends PaneClass {
    override registerPlugin({ css, ...bundle }: TpPluginBundle): void {
      if (css && !adopted.has(css)) {
        adopted.add(css)
        root.adoptedStyleSheets = [styleSheet(css), ...root.adoptedStyleSheets]
      }
      super.registerPlugin(bundle)
    }
  }
}
