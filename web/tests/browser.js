// The built page in Chromium, and the native program beside it.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";

export const PAGE = new URL("../dist/index.html", import.meta.url).href;
export const ROOT = new URL("../../", import.meta.url).pathname;
export const scratch = mkdtempSync(join(tmpdir(), "mgu-"));

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}

export function mgu(args, input = "") {
  const env = { ...process.env, XDG_STATE_HOME: scratch, XDG_DATA_HOME: scratch };
  return execFileSync(process.env.MGU ?? join(ROOT, "target/debug/mgu"), args, { cwd: scratch, env, input, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A tab with the page in it. `faults` gathers its errors, and every request but for the page itself. */
export class Tab {
  static async open(context, hash = "") {
    const tab = Object.assign(new Tab(), { page: await context.newPage(), faults: [] });
    tab.page.setDefaultTimeout(30_000);
    tab.page.on("pageerror", (error) => tab.faults.push(error.message));
    tab.page.on("console", (message) => tab.faults.push(message.text()));
    tab.page.on("request", (request) => /^(blob:|data:|file:.*index.html)/.test(request.url()) || tab.faults.push(request.url()));
    await tab.page.goto(PAGE + hash);
    return tab.ready();
  }

  async ready() {
    await this.page.waitForSelector("body.ready");
    return this;
  }

  async settled() {
    await this.page.locator("main[aria-busy=false]").waitFor();
  }

  async type(...lines) {
    for (const line of lines) {
      await this.page.fill("#line", line);
      await this.press("Enter");
    }
  }

  async press(key) {
    await this.page.keyboard.press(key);
    await this.settled();
  }

  async click(name) {
    await this.page.locator("button, summary").filter({ hasText: name, visible: true }).first().click();
    await this.settled();
  }

  async choose(path) {
    await this.page.setInputFiles("#file", path);
    await this.page.waitForFunction(() => document.getElementById("file").value === "");
  }

  text(id) {
    return this.page.innerText(`#${id}`);
  }

  /** The path and the text of the file that an action downloads. */
  async download(action) {
    // Chromium silently drops the eleventh download within a second.
    await this.page.waitForTimeout(110);
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const path = join(scratch, download.suggestedFilename());
    await download.saveAs(path);
    return { path, text: readFileSync(path, "utf8") };
  }

  async saved() {
    return (await this.download(() => this.click("Save"))).text;
  }
}
