/** Remembers how far the reader has scrolled in each topic of a pane. */
export class ScrollMemory {
  private readonly wanted = new Map<string, number>();
  private topic = '';
  /** Where the last refill left the pane. That is short of what is wanted while an answer is being worked out again. */
  private reached = 0;

  constructor(private readonly pane: HTMLElement) {}

  keep(topic: string, refill: () => void): void {
    if (this.pane.scrollTop !== this.reached) this.wanted.set(this.topic, this.pane.scrollTop);
    refill();
    this.topic = topic;
    this.pane.scrollTop = this.wanted.get(topic) ?? 0;
    this.reached = this.pane.scrollTop;
  }
}
