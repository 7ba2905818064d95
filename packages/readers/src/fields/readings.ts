/** A value of a file, and where it stands. */
export interface Cell {
  readonly line: number | undefined;
  readonly text: string;
}

/** A cell that two styles read differently, such as `1,234` or `3/5/2024`. */
export interface Dispute<Style> extends Cell {
  readonly styles: readonly [Style, Style];
  readonly values: readonly unknown[];
}

/** Which styles of writing a number or a date can read every cell of a column. */
export class Readings<Style extends string> {
  /** The styles that have read every cell so far, apart from the cells that none can. */
  styles: readonly Style[];
  /** The first cell that no style can read, or that ruled out the last of them. */
  misfit: Cell | undefined;
  /** How many cells some style could read. */
  count = 0;
  readonly #disputes: Dispute<Style>[] = [];

  constructor(styles: readonly Style[]) {
    this.styles = styles;
  }

  /** Takes what each style makes of `cell`, or `undefined` if none makes anything of it. */
  observe(cell: Cell, values: Partial<Record<Style, unknown>> | undefined): void {
    if (values) {
      this.count++;
      const fits = (style: Style): boolean => values[style] !== undefined;
      if (!this.styles.every(fits)) this.styles = this.styles.filter(fits);
    }
    if (!values || this.styles.length === 0) {
      this.misfit ??= cell;
      return;
    }
    for (const a of this.styles) {
      for (const b of this.styles) {
        if (a <= b || values[a] === values[b]) continue;
        if (!this.#disputes.some(({ styles }) => styles[0] === a && styles[1] === b))
          this.#disputes.push({ ...cell, styles: [a, b], values: [values[a], values[b]] });
      }
    }
  }

  /** The first cell on which two of the styles that are left disagree. Without one, any of them will do. */
  get dispute(): Dispute<Style> | undefined {
    return this.#disputes.find(({ styles }) => styles.every((style) => this.styles.includes(style)));
  }
}
