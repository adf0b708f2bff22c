// The other end of bridge.py. Each line of input is a call, and each line of output its answer, both in JSON.

import { Console } from "node:console";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { document } from "./elements.js";

const ROOT = new URL("../../", import.meta.url);
const DOCS = new URL("docs/", ROOT);
const SITE = pathToFileURL(`${process.argv[2]}/`);

globalThis.document = document;
// The output holds the answers alone, so a script's messages go to the error stream.
globalThis.console = new Console(process.stderr);
// An address is relative to the site, or to a script, for which docs/ stands in the site's place.
globalThis.fetch = async (address) => {
  const text = await readFile(new URL(String(address).replace(DOCS.href, ""), SITE), "utf8");
  return { ok: true, text: async () => text, json: async () => JSON.parse(text) };
};

/** JSON has no typed arrays, and would turn a number that is not finite into null. */
function plain(_, value) {
  if (ArrayBuffer.isView(value)) return [...value];
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

async function answer({ module, name, args }) {
  try {
    const exported = await import(new URL(module, ROOT));
    return JSON.stringify({ value: await exported[name](...args) }, plain);
  } catch (error) {
    return JSON.stringify({ error: error.stack });
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  process.stdout.write(`${await answer(JSON.parse(line))}\n`);
}
