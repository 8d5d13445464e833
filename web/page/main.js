// Shows what the interpreter answers, and turns clicks, keys, links and files into its messages.

/** Milliseconds of work after which Stop is offered. */
const PATIENCE = 250;
/** Of a larger file only so much is read, which is enough to be refused. */
const MOST_READ = 4 << 20;
const NOT_KEPT = "This browser does not let the page keep your work. Use Save before you leave.";
const LINK = "#run=";
/** @type {Record<string, Move>} */
const KEYS = { ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", Home: "first", End: "last" };

const part = (/** @type {string} */ id) => element(id, HTMLElement);
const slider = element("slider", HTMLInputElement);
const shelf = new Shelf();
const loading = Engine.load();
const entry = new Prompt(shelf, complete, (text) => send({ kind: "type", text }));
/** @type {View | undefined} */
let shown;
let isKept = true;
let unanswered = 0;

/**
 * Says something about the page itself, until the next message.
 * @param {...(string | Node)} parts
 */
function notice(...parts) {
  const paragraph = document.createElement("p");
  paragraph.append(...parts);
  part("notices").append(paragraph);
}

/** @param {{ name: string, text: string }} file */
function download({ name, text }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** On a touch screen the prompt would open the keys. */
function focusPrompt() {
  (matchMedia("(pointer: coarse)").matches ? part("stage") : entry.field).focus({ preventScroll: true });
}

/** @param {View} view whose HTML has every user's text escaped */
function show(view) {
  const focused = document.activeElement;
  for (const id of /** @type {const} */ (["menus", "stage", "reply", "tools"])) {
    if (view[id] !== shown?.[id]) part(id).innerHTML = view[id];
  }
  if (view.title !== shown?.title) part("stage").scrollTop = 0;
  part("reply").scrollTop = 0;
  part("spoken").textContent = view.spoken;
  part("prompt").textContent = view.prompt;
  part("moves").hidden = !view.place;
  part("stage").classList.toggle("asking", !view.place && view.tools !== "");
  if (view.place) {
    const { at, first, last } = view.place;
    Object.assign(slider, { min: first, max: last ?? at + 100, value: at });
    part("place").textContent = `${at} / ${last ?? "?"}`;
  }
  // A button that is gone must not take the keyboard's place with it.
  if (focused instanceof HTMLElement && !(focused.isConnected && focused.checkVisibility?.() !== false)) focusPrompt();
  shown = view;
  view.downloads.forEach(download);
}

/** @param {View} view */
function keep(view) {
  const wasKept = isKept;
  isKept = shelf.keep(view);
  if (wasKept && !isKept) notice(NOT_KEPT);
}

/**
 * Says whether the message was taken.
 * @param {Message} message
 * @param {Uint8Array<ArrayBuffer>} [bytes]
 * @returns {Promise<boolean>}
 */
async function send(message, bytes) {
  const engine = await loading;
  const busy = (/** @type {boolean} */ is) => {
    part("stop").hidden = !is;
    document.body.classList.toggle("busy", is);
  };
  const timer = setTimeout(() => busy(true), PATIENCE);
  if (message.kind !== "restore") part("notices").replaceChildren();
  unanswered++;
  part("stage").ariaBusy = "true";
  try {
    /** @type {View} */
    const view = await engine.ask(message, bytes);
    show(view);
    keep(view);
    return !view.failed;
  } catch (error) {
    // Of the messages that were waiting, the last brings the session back.
    if (unanswered === 1) recover(error, message);
    return false;
  } finally {
    clearTimeout(timer);
    if (--unanswered === 0) busy(false);
    part("stage").ariaBusy = String(unanswered > 0);
  }
}

/**
 * @param {unknown} error
 * @param {Message} lost
 */
function recover(error, lost) {
  const reason = error instanceof Error ? error.message : String(error);
  if (lost.kind !== "restore") {
    notice(`${reason} Your work is as it was before.`);
    send({ kind: "restore", work: shown?.work ?? { session: "" } });
  } else if (lost.work.session) {
    notice(`${reason} That work could not be opened.`, actionButton("Save it", () => download({ name: "session.mgu", text: lost.work.session })));
    send({ kind: "restore", work: { session: "" } });
  } else {
    notice("mgu cannot start in this browser, or this site forbids its worker.");
  }
}

/** @param {string} text */
async function complete(text) {
  if (unanswered > 0) return [];
  /** @type {Message} */
  const message = { kind: "complete", text };
  try {
    return await (await loading).ask(message);
  } catch (error) {
    // The session went with the worker. If another message was waiting, that one brings it back.
    if (unanswered === 0) recover(error, message);
    return [];
  }
}

/**
 * Begins other work. The present work stays under Earlier work.
 * @param {Message} message
 * @param {Uint8Array<ArrayBuffer>} [bytes]
 */
async function begin(message, bytes) {
  const wouldLose = !isKept && shown && !isBlank(shown.work.session);
  if (wouldLose && !confirm("This browser does not keep your work, and you have some here. Replace it?")) return;
  if (!(await send(message, bytes)) || !shown || isBlank(shown.work.session)) return;
  const { session } = shown.work;
  const further = shelf.all().find((work) => work.session.length > session.length && work.session.startsWith(session));
  if (further) notice("You have gone further with this before.", actionButton("Go on from there", () => resume(further)));
}

/** @param {Kept} work */
function resume({ session, name }) {
  part("notices").replaceChildren();
  return begin({ kind: "restore", work: { session, name } });
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  const bytes = await file.slice(0, MOST_READ).arrayBuffer().catch(() => notice(`${file.name} cannot be read.`));
  if (bytes) await begin({ kind: "open", name: file.name }, new Uint8Array(bytes));
  focusPrompt();
}

/** Opens the link in the address, and takes it out, so that a reload keeps what is done afterwards. */
async function followLink() {
  if (!location.hash.startsWith(LINK)) return;
  const encoded = location.hash.slice(LINK.length);
  try {
    history.replaceState(null, "", location.href.split("#")[0]);
  } catch {
    // A sandboxed frame has no history.
  }
  let lines;
  try {
    lines = decodeURIComponent(encoded);
  } catch {
    return notice("This link is damaged: it may have been cut short.");
  }
  await begin({ kind: "link", lines });
}

async function share() {
  const field = document.createElement("input");
  // Mail and Markdown end a link at a bracket or a quote.
  const encoded = encodeURIComponent(shown?.link ?? "").replace(/[()'!*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  Object.assign(field, { readOnly: true, ariaLabel: "The link", value: location.href.split("#")[0] + LINK + encoded });
  const isCopied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  part("notices").replaceChildren();
  notice(`This link has all your steps so far. ${isCopied ? "It is copied:" : "Copy it:"}`, field);
  if (location.protocol === "file:") notice("It names a file of this computer. For others, share from the page on a site.");
  field.select();
}

function listEarlierWork() {
  const row = (/** @type {Kept} */ work) => {
    const open = actionButton(work.title || "Settings", () => resume(work));
    const details = `${new Date(work.time).toLocaleString()}, ${work.session.split("\n").length - 2} lines${work.session === shown?.work.session ? ", open here" : ""}`;
    open.append(Object.assign(document.createElement("small"), { textContent: details }));
    const both = document.createElement("div");
    const forget = actionButton("Forget", () => confirm(`Forget ${work.title}?`) && shelf.forget(work));
    forget.ariaLabel = `Forget ${work.title}`;
    both.append(open, forget);
    return both;
  };
  part("works").replaceChildren(actionButton("Start afresh", () => begin({ kind: "restore", work: { session: "" } })), ...shelf.all().map(row));
}

/** @param {Element | null} except */
function closeMenus(except) {
  for (const menu of document.querySelectorAll("details")) {
    if (menu === except || !menu.open) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  }
}

/** @param {MouseEvent} event */
function click({ target, detail }) {
  // The second click of a double one would fall on the next step.
  if (!(target instanceof Element) || (detail > 1 && target.closest("[data-line], [data-link]"))) return;
  if (target.closest(".menu button")) focusPrompt();
  closeMenus(target.closest("button") ? null : target.closest("details"));
  const button = target.closest("button");
  const chosen = document.querySelector("input[name=equation]:checked");
  const node = target.closest(".asking [data-node]")?.getAttribute("data-node");
  if (button?.dataset.line) {
    const number = button.matches(".rule") && chosen instanceof HTMLInputElement ? ` ${chosen.value}` : "";
    send({ kind: "type", text: button.dataset.line + number });
  } else if (button?.dataset.link) {
    begin({ kind: "link", lines: button.dataset.link });
  } else if (button?.dataset.move) {
    send({ kind: "move", to: /** @type {Move} */ (button.dataset.move) });
  } else if (node) {
    entry.set(`${entry.field.value} ${node}`.trim());
  } else if (!target.closest("label")) {
    const radio = target.closest("tr")?.querySelector("input");
    if (radio) radio.checked = true;
  }
}

/**
 * Lights a node and its row together.
 * @param {PointerEvent} event
 */
function point({ target }) {
  const pointed = target instanceof Element ? target.closest("[data-node], [data-nodes]") : null;
  const nodesOf = (/** @type {Element | null} */ one) => (one?.getAttribute("data-node") ?? one?.getAttribute("data-nodes"))?.split(" ") ?? [];
  const wanted = nodesOf(pointed);
  for (const one of document.querySelectorAll("[data-node], [data-nodes]")) {
    one.classList.toggle("lit", nodesOf(one).some((node) => wanted.includes(node)));
  }
}

/** @param {KeyboardEvent} event */
function press(event) {
  const isTyping = event.target === entry.field ? entry.field.value !== "" : event.target instanceof HTMLInputElement;
  if (event.key === "Escape") {
    closeMenus(null);
    if (!part("stop").hidden) part("stop").click();
  } else if (Object.hasOwn(KEYS, event.key) && shown?.place && !isTyping && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    if (unanswered < 3) send({ kind: "move", to: KEYS[event.key] });
  }
}

/** While the slider is dragged, only its latest place is asked for. */
async function slide() {
  if (unanswered > 0) return void (slider.dataset.wanted = slider.value);
  await send({ kind: "move", to: Number(slider.value) });
  const { wanted } = slider.dataset;
  delete slider.dataset.wanted;
  if (wanted) {
    slider.value = wanted;
    slide();
  }
}

async function start() {
  const engine = await loading;
  const file = element("file", HTMLInputElement);
  part("stop").addEventListener("click", () => engine.stop("Stopped."));
  part("open").addEventListener("click", () => file.click());
  part("share").addEventListener("click", share);
  part("earlier").addEventListener("toggle", listEarlierWork);
  file.addEventListener("change", () => openFile(file.files?.[0]).then(() => (file.value = "")));
  slider.addEventListener("input", slide);
  addEventListener("click", click);
  addEventListener("pointerover", point);
  addEventListener("keydown", press);
  addEventListener("hashchange", followLink);
  addEventListener("storage", ({ oldValue, newValue }) => {
    const hasGoneOn = newValue === null && shown && JSON.parse(oldValue ?? "{}").session === shown.work.session;
    if (hasGoneOn) notice("Another tab has changed this work. Earlier work has that version; steps taken here make a second one.");
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
  addEventListener("beforeunload", (event) => {
    if (!isKept && shown && !isBlank(shown.work.session)) event.preventDefault();
  });
  const earlier = location.hash.startsWith(LINK) ? undefined : (shelf.ofThisTab() ?? shelf.all()[0]);
  await send({ kind: "restore", work: earlier ?? { session: "" } });
  await followLink();
  if (!isKept && !part("notices").hasChildNodes()) notice(NOT_KEPT);
  if (self === top) focusPrompt();
  document.body.classList.add("ready");
}

start().catch(() => notice("mgu cannot start: it needs a browser of 2023 or later, and a site that allows WebAssembly."));
