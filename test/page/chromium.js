/** Opens pages of the built command in the Chromium that is on PATH, or that CHROMIUM names. */
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { tcapDump } from "../support/cli.js";

const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function executable() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  const path = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (path === undefined) throw new Error("chromium is not on PATH; install it, or set CHROMIUM");
  return path;
}

export async function launch() {
  const browser = await chromium.launch({ executablePath: executable(), args: FLAGS });
  const directory = mkdtempSync(join(tmpdir(), "tcap-dump-page-"));
  let count = 0;
  return {
    directory,
    version: browser.version(),

    /** Runs `tcap-dump -T html`, and returns the file of its page. */
    write(args, input) {
      const file = join(directory, `${count++}.html`);
      const { status, stderr, octets } = tcapDump(["-T", "html", ...args], input);
      if (status !== 0) throw new Error(stderr);
      writeFileSync(file, octets);
      return file;
    },

    /** `troubles` gathers the page's errors, and every request but that for the page itself. */
    async open(file, options = {}) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
      const url = pathToFileURL(file).href;
      const troubles = [];
      page.on("pageerror", (error) => troubles.push(error.stack));
      page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
      page.on("request", (request) => request.url() !== url && troubles.push(`request for ${request.url()}`));
      await page.goto(url);
      await page.waitForSelector("body[data-view]");
      return { page, troubles };
    },

    async close() {
      await browser.close();
      rmSync(directory, { recursive: true });
    },
  };
}
