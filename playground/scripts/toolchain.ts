import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const WASM = "wasm32-unknown-unknown";
const CONDA_RUST_VERSION = "1.96";

function giveUp(reason: string): never {
  console.error(reason);
  process.exit(1);
}

export function run(command: string, ...rest: string[]): void {
  if (spawnSync(command, rest, { stdio: "inherit" }).status !== 0) giveUp(`\`${command} ${rest.join(" ")}\` failed.`);
}

/** Empty if the command fails or is missing. */
function outputOf(command: string, ...rest: string[]): string {
  const { status, stdout } = spawnSync(command, rest, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : "";
}

const rustHasTarget = (): boolean => existsSync(outputOf("rustc", "--print", "target-libdir", "--target", WASM));

/** Leaves a Rust that builds WebAssembly first on the path. A second Rust, if it takes one, goes into `spareFolder`. */
export function prepareToolchain(spareFolder: string): void {
  if (!outputOf("clang", "--print-targets").includes("wasm32")) {
    giveUp("The grammar needs a `clang` that builds WebAssembly. Apple's does not: use Homebrew's `llvm`.");
  }
  if (rustHasTarget()) return;
  process.env.PATH = join(spareFolder, "bin") + delimiter + process.env.PATH;
  if (rustHasTarget()) return;
  if (outputOf("micromamba", "--version")) {
    const packages = ["rust", `rust-std-${WASM}`].map((name) => `${name}=${CONDA_RUST_VERSION}`);
    console.log(`Installing a Rust for WebAssembly into ${spareFolder}`);
    run("micromamba", "create", "--yes", "--quiet", "--prefix", spareFolder, "--channel", "conda-forge", ...packages);
  } else {
    run("rustup", "target", "add", WASM);
  }
}
