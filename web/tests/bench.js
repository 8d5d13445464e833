// How long the page takes to be ready, and to show a step. Each figure is a median.

import { launch, Tab } from "./browser.js";

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1].toFixed(0);
const browser = await launch();

async function opening() {
  const context = await browser.newContext();
  await context.addInitScript(() => {
    const note = () => document.body?.matches(".ready") && (window.readyAt ??= performance.now());
    new MutationObserver(note).observe(document, { subtree: true, attributes: true });
  });
  const time = await (await Tab.open(context)).page.evaluate(() => window.readyAt);
  await context.close();
  return time;
}

/** From a click on Next until the new step has been laid out. */
async function steps(problem) {
  const tab = await Tab.open(await browser.newContext({ viewport: { width: 1280, height: 720 } }));
  await tab.type(problem);
  return tab.page.evaluate(async () => {
    const [stage, slider] = ["stage", "slider"].map((id) => document.getElementById(id));
    const times = [];
    while (times.length < Math.min(40, slider.max)) {
      const start = performance.now();
      await new Promise((shown) => {
        new MutationObserver((_, observer) => shown(observer.disconnect())).observe(stage, { childList: true });
        document.querySelector("[data-move=next]").click();
      });
      stage.getBoundingClientRect();
      times.push(performance.now() - start);
    }
    return times;
  });
}

const openings = [];
while (openings.length < 9) openings.push(await opening());
console.log("| in Chromium | median | slowest | goal |\n| --- | --- | --- | --- |");
const row = (what, times, goal) => console.log(`| ${what} | ${median(times)} ms | ${Math.max(...times).toFixed(0)} ms | ${goal} ms |`);
row("ready, in a new profile", openings, 1000);
row("a step of U", await steps("f(x, g(a), g(z)) = f(g(y), g(y), g(g(x)))"), 50);
row("a step of Paterson and Wegman's example", await steps("A(B(v), C(u, v)) = A(B(w), C(w, D(x, y)))\nstart 10"), 50);
row("a step of `huet` on `doubling`, n = 8", await steps("algorithm huet\nfamily doubling 8"), 50);
await browser.close();
