const INTERVAL_MS = 1000;

/** Loads and shows something once a second, one request at a time, and not at all while the tab is hidden. */
export class Poll {
  #load;
  #show;
  #timer;
  #turn = 0;

  /** When the answer on show was asked for. */
  shownAt;

  /** When the request that is still unanswered was made. */
  askedAt;

  /** What the latest request failed with. */
  failure;

  constructor(load, show) {
    this.#load = load;
    this.#show = show;
  }

  /** Asks at once, and disregards any answer that is on its way. */
  async start() {
    const turn = this.stop();
    if (document.hidden) return;
    const askedAt = this.askedAt = new Date();
    try {
      const answer = await this.#load();
      if (turn !== this.#turn) return;
      this.#show(answer);
      [this.shownAt, this.failure] = [askedAt, undefined];
    } catch (failure) {
      if (turn !== this.#turn) return;
      this.failure = failure;
    }
    this.askedAt = undefined;
    this.#timer = setTimeout(() => this.start(), INTERVAL_MS);
    dispatchEvent(new Event('polled'));
  }

  stop() {
    clearTimeout(this.#timer);
    this.askedAt = undefined;
    return ++this.#turn;
  }
}
