/** The longest row that is comfortable to read. */
const MEASURE = 72;
/** A gap, the footer, and the row that Ink keeps under what it draws. */
const RESERVED_ROWS = 3;

/** The transcript: rows that are finished, and how many of them the player may not have read. */
export class Page {
  private fresh: string[] = [];
  private unread = 0;
  private hasRows = false;
  /** Blank rows wait for the row that follows them, so that the transcript never ends in one. */
  private blanks = 1;

  constructor(private readonly terminal: { readonly columns: number; readonly rows: number }) {}

  get columns(): number {
    return this.terminal.columns || 80;
  }

  get margin(): string {
    return this.columns >= 60 ? "  " : "";
  }

  /** All that a row can hold. The last column stays empty, where some terminals would wrap. */
  get fullWidth(): number {
    return Math.max(4, this.columns - this.margin.length - 1);
  }

  get measure(): number {
    return Math.min(MEASURE, this.fullWidth);
  }

  /** How many rows there are above the footer. */
  get height(): number {
    return Math.max(1, (this.terminal.rows || 24) - RESERVED_ROWS);
  }

  /** How many more can be shown before an unread one scrolls away. */
  get room(): number {
    return this.height - this.unread - this.blanks;
  }

  /** The blank rows that go before whatever comes next. */
  get lead(): string[] {
    return Array<string>(Math.min(this.blanks, this.height - 1)).fill("");
  }

  hasRoomFor(rows: number): boolean {
    return this.unread === 0 || this.room >= rows;
  }

  add(row: string): void {
    if (row === "") {
      if (this.hasRows) this.blanks++;
      return;
    }
    this.fresh.push(...this.lead, this.margin + row);
    this.unread += this.unread === 0 ? 1 : this.blanks + 1;
    this.blanks = 0;
    this.hasRows = true;
  }

  gap(): void {
    this.blanks = 1;
  }

  markRead(): void {
    this.unread = 0;
  }

  /** The rows that were finished since this was last called. */
  takeFresh(): string[] {
    return this.fresh.splice(0);
  }
}
