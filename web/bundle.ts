// Puts the page, its worker and the compiled engine into one file: target/web/index.html.

import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const OUTPUT = "../target/web";

async function bundled(entry: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".yaml": "text" },
    legalComments: "eof",
  });
  // esbuild escapes `</script` and `</style`. A comment's opening could still confuse HTML's parser.
  return outputFiles.map(({ text }) => text.replaceAll("<!--", "\\x3C!--")).join("");
}

const parts: Record<string, string> = {
  script: await bundled("src/main.tsx"),
  style: await bundled("src/style.css"),
  worker: await bundled("src/engine/worker.ts"),
  engine: gzipSync(readFileSync(`${OUTPUT}/engine/engine_bg.wasm`)).toString("base64"),
};
const template = readFileSync("src/index.template", "utf8");
const page = template.replace(/\{\{([a-z-]+)\}\}/g, (_, name: string) => parts[name] ?? "");
writeFileSync(`${OUTPUT}/index.html`, page);
console.log(`target/web/index.html: ${(Buffer.byteLength(page) / 1e6).toFixed(1)} MB`);
