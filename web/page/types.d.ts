// What crosses between the script and `src/page`.

type Move = "first" | "back" | "next" | "last" | number;

interface Work {
  session: string;
  name?: string | null;
  talk?: unknown;
}

type Message =
  | { kind: "restore"; work: Work }
  | { kind: "type" | "complete"; text: string }
  | { kind: "move"; to: Move }
  | { kind: "open"; name: string }
  | { kind: "link"; lines: string };

interface View {
  menus: string;
  stage: string;
  reply: string;
  tools: string;
  spoken: string;
  prompt: string;
  place: { at: number; first: number; last: number | null } | null;
  failed: boolean;
  work: Work;
  title: string;
  link: string;
  downloads: { name: string; text: string }[];
}

/** Work in the browser's storage. */
interface Kept {
  key: string;
  session: string;
  name?: string | null;
  title: string;
  time: number;
}

/** What wasm-bindgen writes, ahead of the worker's script. */
declare const wasm_bindgen: {
  initSync(options: { module: WebAssembly.Module }): void;
  answer(message: string, bytes: Uint8Array): string;
};
