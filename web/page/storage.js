// Keeps the visitor's work. A session only ever grows, so work is removed only when other work begins
// with it. Each visit writes under keys of its own, and so no tab can overwrite another's.

class Shelf {
  /** Two courses on one site each have their own. */
  #prefix = `mgu:${location.pathname}:`;
  #key = "";
  #session = "";

  /**
   * @param {() => Storage} storage
   * @param {string} name
   */
  #read(storage, name) {
    try {
      return JSON.parse(storage().getItem(this.#prefix + name) ?? "null");
    } catch {
      return null;
    }
  }

  /**
   * Says whether the browser took it.
   * @param {() => Storage} storage
   * @param {string} name
   * @param {unknown} value
   */
  #write(storage, name, value) {
    try {
      storage().setItem(this.#prefix + name, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }

  /** @returns {Kept[]} the latest first */
  all() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${this.#prefix}work:`));
      const works = keys.map((key) => ({ ...this.#read(() => localStorage, key.slice(this.#prefix.length)), key }));
      return works.filter((work) => typeof work.session === "string").sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  /** @returns {Work | undefined} what this tab had before a reload */
  ofThisTab() {
    return this.#read(() => sessionStorage, "tab") ?? undefined;
  }

  /**
   * Says whether the work will outlast the tab.
   * @param {View} view
   */
  keep({ work, title }) {
    this.#write(() => sessionStorage, "tab", work);
    const { session, name } = work;
    if (!this.#key || !session.startsWith(this.#session)) this.#key = `work:${Date.now()}-${Math.random().toString(36).slice(2)}`;
    this.#session = session;
    if (isBlank(session)) return this.#write(() => localStorage, "visited", true);
    const others = this.all();
    if (others.some((other) => other.session.startsWith(session))) return true;
    if (!this.#write(() => localStorage, this.#key, { session, name, title, time: Date.now() })) return false;
    for (const other of others) {
      if (other.key !== this.#prefix + this.#key && session.startsWith(other.session)) this.forget(other);
    }
    return true;
  }

  /** @param {Kept} work */
  forget(work) {
    localStorage.removeItem(work.key);
  }

  /** @returns {string[]} */
  history() {
    const lines = this.#read(() => localStorage, "history");
    return Array.isArray(lines) ? lines.map(String) : [];
  }

  /** @param {string} line */
  remember(line) {
    this.#write(() => localStorage, "history", [...this.history(), line].slice(-200));
  }
}

/** @param {string} session whose first line is its header */
function isBlank(session) {
  return !session.trim().includes("\n");
}
