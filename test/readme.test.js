import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT, scratch, tcapDump } from "./support/cli.js";

const read = (page) => readFileSync(join(ROOT, page), "utf8");

test("the README shows the real output of its commands", () => {
  const examples = [...read("README.md").matchAll(/^(?:npm start -s --|tcap-dump) (.*)\n```\n\n```\n([^`]*)```/gm)];
  assert.equal(examples.length, 2);
  for (const [, args, shown] of examples) assert.equal(tcapDump(args.split(" ")).stdout.trimEnd(), shown.trimEnd());
});

test("every link between the pages leads to a page and a heading", () => {
  const anchors = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const page of ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => join("docs", name))]) {
    for (const [, path, anchor] of read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
      const target = path === "" ? page : join(dirname(page), path);
      assert.ok(existsSync(join(ROOT, target)), `${page} links to ${target}`);
      assert.ok(anchor === undefined || anchors(target).includes(anchor), `${page} links to ${target}#${anchor}`);
    }
  }
});

test("every command of the README works on the samples", (t) => {
  const path = scratch(t);
  const commands = [...read("README.md").matchAll(/^tcap-dump (.*?)(?: +[#>] .*)?$/gm)].map(([, args]) => args);
  assert.ok(commands.length > 5);
  for (const command of commands) {
    const args = command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
    const { status, stderr } = tcapDump(args.map((word, i) => (args[i - 1] === "-w" ? path(word) : word)));
    assert.equal(status, /^(check|diff)/.test(command) ? 1 : 0, `${command}: ${stderr}`);
  }
});

test("the README installs the tarball of this version", () => {
  assert.ok(read("README.md").includes(`./tcap-dump-${JSON.parse(read("package.json")).version}.tgz`));
});
