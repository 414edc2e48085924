// Builds the page into dist/, which is all that a web space needs.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { prepareToolchain, run, WASM } from "./toolchain.ts";

process.chdir(join(import.meta.dirname, ".."));

const TARGET = resolve("../target/playground");
const BINDING = join(TARGET, "binding");

const cargo = (verb: string, ...rest: string[]): void =>
  run("cargo", verb, "--manifest-path", "core/Cargo.toml", "--target-dir", TARGET, ...rest);

const isNewer = (file: string, than: string): boolean =>
  !existsSync(than) || statSync(file).mtimeMs > statSync(than).mtimeMs;

/** Gives the size of the result. An interrupted build leaves no half of one. */
function pack(file: string, packed: string): number {
  if (isNewer(file, packed)) {
    writeFileSync(`${packed}.part`, gzipSync(readFileSync(file), { level: 9 }));
    renameSync(`${packed}.part`, packed);
  }
  return statSync(packed).size;
}

function buildCore(): void {
  prepareToolchain(resolve("../target/tools/rust-wasm"));
  // The compiler's own versions, to which Cargo adds the few that only this crate needs.
  if (isNewer("../Cargo.lock", "core/Cargo.lock")) writeFileSync("core/Cargo.lock", readFileSync("../Cargo.lock"));
  cargo("build", "--release", "--target", WASM);
  const compiled = join(TARGET, WASM, "release/kawa_playground.wasm");
  const bound = join(BINDING, "kawa_playground_bg.wasm");
  if (isNewer(compiled, bound)) cargo("run", "--package", "bindgen", "--", compiled, BINDING);
  pack(bound, "dist/core.wasm.gz");
}

function manifest(folder: string): { name: string; version: string; license: string } {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function packClang(): typeof CLANG {
  const source = "node_modules/@yowasp/clang";
  const folder = `clang-${manifest(source).version}`;
  mkdirSync(join("dist", folder), { recursive: true });
  const names = readdirSync(join(source, "gen")).filter((name) => !name.endsWith(".js"));
  const sizes = names.map((name) => pack(join(source, "gen", name), join("dist", folder, `${name}.gz`)));
  return { folder, bytes: sizes.reduce((a, b) => a + b) };
}

/** Those that are one file. */
function examples(): typeof EXAMPLES {
  const names = readdirSync("../examples").filter((name) => name.endsWith(".kwa"));
  const all = names.map((it) => ({ name: basename(it, ".kwa"), text: readFileSync(join("../examples", it), "utf8") }));
  return all.filter(({ text }) => !/^(import |module;)/m.test(text));
}

function licences(bundled: string[]): string {
  const folders = new Set(bundled.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = manifest(folder);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((it) => readFileSync(join(folder, it), "utf8"))].join(
      "\n\n",
    );
  });
  const llvm = "The C compiler is LLVM's (Apache-2.0 WITH LLVM-exception): https://llvm.org/LICENSE.txt";
  return [`kawa2c\n\n${readFileSync("../LICENSE", "utf8")}`, llvm, ...notices].join(`\n${"-".repeat(80)}\n`);
}

mkdirSync("dist", { recursive: true });
if (!process.argv.includes("--keep-core")) buildCore();
const { metafile } = await build({
  entryPoints: ["src/index.html", "src/style.css", "src/main.ts", "src/**/*.worker.ts"],
  entryNames: "[name]",
  outdir: "dist",
  bundle: true,
  minify: true,
  metafile: true,
  format: "esm",
  loader: { ".html": "copy" },
  external: ["node:*"],
  alias: { "kawa-core": join(BINDING, "kawa_playground.js") },
  define: { EXAMPLES: JSON.stringify(examples()), CLANG: JSON.stringify(packClang()) },
});
writeFileSync("dist/licences.txt", licences(Object.keys(metafile.inputs)));
