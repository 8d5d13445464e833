// The line at the bottom, with history on ↑ and ↓, and completion on Tab.

const LONGEST_REMEMBERED = 2000;
const MOST_COMPLETIONS = 20;

class Prompt {
  field = element("line", HTMLTextAreaElement);
  #offers = element("completions", HTMLElement);
  /** @type {string[]} */
  #completions = [];
  /** How far back in the history the field is, and what it held before. */
  #back = 0;
  #draft = "";
  #history;
  #shelf;
  #complete;
  #submit;

  /**
   * @param {Shelf} shelf
   * @param {(text: string) => Promise<string[]>} complete
   * @param {(text: string) => Promise<boolean>} submit says whether the line was taken
   */
  constructor(shelf, complete, submit) {
    this.#history = shelf.history();
    this.#shelf = shelf;
    this.#complete = complete;
    this.#submit = submit;
    this.field.addEventListener("keydown", (event) => this.#press(event));
    this.field.addEventListener("input", () => this.#offer());
    element("enter", HTMLElement).addEventListener("click", () => this.#enter());
  }

  /** @param {string} text */
  set(text) {
    this.field.value = text;
    this.#offer();
  }

  async #offer() {
    const text = this.field.value;
    const completions = text.trim() && text.length < 100 ? await this.#complete(text) : [];
    if (text !== this.field.value) return;
    this.#completions = completions;
    const offer = (/** @type {string} */ line) => {
      const button = actionButton(line.trim().split(" ").at(-1) ?? "", () => {
        this.set(line);
        this.field.focus();
      });
      button.tabIndex = -1;
      return button;
    };
    // One letter is far more often the start of a term.
    this.#offers.replaceChildren(...(text.length > 1 ? completions.slice(0, MOST_COMPLETIONS).map(offer) : []));
  }

  async #enter() {
    const text = this.field.value;
    this.set("");
    this.#back = 0;
    if (text.trim() && text.length < LONGEST_REMEMBERED && text !== this.#history.at(-1)) {
      this.#history.push(text);
      this.#shelf.remember(text);
    }
    // A refused line comes back to be mended, and the next key typed replaces it.
    if (!(await this.#submit(text)) && !this.field.value && !text.includes("\n")) {
      this.field.value = text;
      this.field.select();
    }
  }

  /** @param {number} by */
  #browse(by) {
    if (this.#back === 0) this.#draft = this.field.value;
    this.#back = Math.max(0, Math.min(this.#history.length, this.#back + by));
    this.set(this.#back === 0 ? this.#draft : this.#history[this.#history.length - this.#back]);
  }

  /** The start that all the completions share. */
  #common() {
    return this.#completions.reduce((shared, line) => {
      while (!line.startsWith(shared)) shared = shared.slice(0, -1);
      return shared;
    }, this.#completions[0] ?? "");
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { value, selectionStart } = this.field;
    if (event.isComposing || event.shiftKey) return;
    if (event.key === "Enter") this.#enter();
    else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) this.#browse(1);
    else if (event.key === "ArrowDown" && !value.slice(selectionStart).includes("\n")) this.#browse(-1);
    // With nothing to add, Tab moves on as it does everywhere.
    else if (event.key === "Tab" && value && this.#common().length > value.length) this.set(this.#common());
    else return;
    event.preventDefault();
  }
}

/**
 * @param {string} label
 * @param {() => void} action
 */
function actionButton(label, action) {
  const button = document.createElement("button");
  button.type = "button";
  button.textContent = label;
  button.addEventListener("click", action);
  return button;
}
