/** Rows beyond each edge, so that scrolling uncovers no gap. */
const MARGIN = 12;

export interface RowSource {
  /** In pixels. */
  readonly rowHeight: number;
  make(row: number): HTMLElement;
  /** Brings a row up to date with what is chosen. */
  mark(element: HTMLElement, row: number): void;
}

/** Any number of rows of one height, of which only those in sight exist. `body` scrolls below a fixed heading. */
export class VirtualRows {
  private readonly drawn = new Map<number, HTMLElement>();
  private count = 0;

  constructor(
    private readonly pane: HTMLElement,
    private readonly body: HTMLElement,
    private readonly source: RowSource,
  ) {
    pane.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(pane);
  }

  get top(): number {
    return Math.max(0, Math.floor(this.pane.scrollTop / this.source.rowHeight));
  }

  /** How many whole rows are in sight. */
  get page(): number {
    return Math.max(1, Math.floor(this.room / this.source.rowHeight));
  }

  private get room(): number {
    return this.pane.clientHeight - this.body.offsetTop;
  }

  reset(count: number): void {
    this.count = count;
    this.drawn.clear();
    this.body.replaceChildren();
    this.body.style.height = `${count * this.source.rowHeight}px`;
    this.draw();
  }

  /** Marks the rows anew, and brings `row` into sight: at the edge if it is near, or else in the middle. */
  update(row: number | undefined): void {
    const { pane, source } = this;
    if (row !== undefined && row >= 0) {
      const top = row * source.rowHeight;
      const nearest = Math.min(top, Math.max(pane.scrollTop, top + source.rowHeight - this.room));
      const isNear = Math.abs(nearest - pane.scrollTop) <= source.rowHeight + 1;
      pane.scrollTop = isNear ? nearest : (row - (this.page >> 1)) * source.rowHeight;
    }
    for (const [each, element] of this.drawn) source.mark(element, each);
    this.draw();
  }

  private draw(): void {
    const { drawn, source, top, page } = this;
    const first = Math.max(0, top - MARGIN);
    const end = Math.min(this.count, top + page + MARGIN);
    for (const [row, element] of drawn) {
      if (row >= first && row < end) continue;
      element.remove();
      drawn.delete(row);
    }
    // From the last, so that the document has them in order for copying and for screen readers.
    for (let row = end - 1; row >= first; row--) {
      if (drawn.has(row)) continue;
      const element = source.make(row);
      element.style.top = `${row * source.rowHeight}px`;
      element.style.height = `${source.rowHeight}px`;
      source.mark(element, row);
      this.body.insertBefore(element, drawn.get(row + 1) ?? null);
      drawn.set(row, element);
    }
  }
}
