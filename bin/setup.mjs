// Installs and builds a checkout, as far as that is needed. Every npm script that runs the tool starts with it.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const compiler = join(root, "node_modules/typescript/bin/tsc");
const built = join(root, "dist/command/main.cjs");

/** What it prints goes to standard error, since standard output may be the tool's. */
function run(command, args, env = process.env) {
  const { status } = spawnSync(command, args, {
    cwd: root,
    env,
    stdio: ["ignore", 2, 2],
    shell: command === "npm" && process.platform === "win32",
  });
  if (status !== 0) process.exit(status ?? 1);
}

function install() {
  // Under `npm install -g git+...`, these settings would send the packages to the global folder.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|prefix|dry_run)$/i.test(name),
  );
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], Object.fromEntries(inherited));
}

function isStale() {
  if (!existsSync(built)) return true;
  const sources = readdirSync(join(root, "src"), { recursive: true }).map((name) => join(root, "src", name));
  return [...sources, ...["tsconfig.json", "package.json", "bundle.config.js"].map((name) => join(root, name))].some(
    (path) => statSync(path).mtimeMs > statSync(built).mtimeMs,
  );
}

/** `npm install -g git+...` links the global folder to its temporary clone, and then unpacks the package through that link. */
function replaceGlobalLink() {
  const { npm_config_global: global, npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (global !== "true" || !/[\\/]git-clone[^\\/]*[\\/]?$/.test(root)) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(link) !== realpathSync(root))
    return;
  unlinkSync(link);
  mkdirSync(link);
}

// An installed package has no sources, and is built already.
if (!existsSync(join(root, "src"))) process.exit(0);
if (!existsSync(compiler)) install();
if (process.argv.includes("--force") || isStale()) {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  run(process.execPath, [compiler]);
  run(process.execPath, [compiler, "--project", "src/page/browser"]);
  run(process.execPath, ["bundle.config.js"]);
}
if (process.argv.includes("--prepare")) replaceGlobalLink();
