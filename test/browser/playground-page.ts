// The playground as a user meets it.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Browser, BrowserContextOptions, Download, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { ROOT, runProgram, tempFolder, toolPath } from "../support/run.js";
import { launch, serve } from "./support.js";

export type Point = readonly [x: number, y: number];

export const SLOW = 300_000;

/** Builds and serves the page for a file of tests. Gives a function that visits it. */
export function usePlayground() {
  const site = tempFolder();
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serve>>;
  let page: Page;
  let [requests, problems]: string[][] = [[], []];

  beforeAll(async () => {
    const built = runProgram(process.execPath, [join(ROOT, "apps/playground/build.mjs"), site]);
    expect(built).toMatchObject({ status: 0, stderr: "" });
    server = await serve(site, "/manual/playground/");
    browser = await launch();
  }, SLOW);

  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  // Whatever was done, the page has asked for nothing but its own files, and has raised no error.
  afterEach(async () => {
    await page.close();
    expect(requests).toContain(`GET ${server.url}worker.js`);
    expect(requests.filter((request) => !request.startsWith(`GET ${server.url}`))).toEqual([]);
    expect(server.log.filter(({ status }) => status !== 200)).toEqual([]);
    expect(problems).toEqual([]);
  });

  return async (options: BrowserContextOptions = {}) => {
    [requests, problems] = [[], []];
    const permissions = ["clipboard-read", "clipboard-write"];
    page = await browser.newPage({ viewport: { width: 1300, height: 950 }, permissions, ...options });
    page.setDefaultTimeout(110_000);
    page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => problems.push(message.text()));
    await page.goto(server.url);
    return page;
  };
}

/** Waits until every question has its answer. */
export async function settle(page: Page) {
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
}

export async function drop(page: Page, path: string, name: string) {
  const dataTransfer = await page.evaluateHandle(
    ([base64, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
      return transfer;
    },
    [readFileSync(path, "base64"), name],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await settle(page);
}

/** Where a pixel of a square image lies on the screen while the stage shows all of it. */
export async function onScreen(page: Page, side: number, [x, y]: Point) {
  await page.locator("#stage").scrollIntoViewIfNeeded();
  const box = await page.locator("#stage").evaluate((stage) => stage.getBoundingClientRect().toJSON());
  return { x: box.x + ((x - 0.5) / side) * box.width, y: box.y + (1 - (y - 0.5) / side) * box.height };
}

export async function drag(page: Page, side: number, from: Point, to: Point) {
  const [start, end] = [await onScreen(page, side, from), await onScreen(page, side, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 2 });
  await page.mouse.up();
  await settle(page);
}

export async function type(page: Page, fields: Record<string, string | number>) {
  for (const [selector, value] of Object.entries(fields)) await page.fill(selector, String(value));
  await settle(page);
}

export async function numbers(page: Page, selector: string) {
  return (await page.locator(selector).allTextContents()).map((text) => Number(text.replaceAll(",", "")));
}

export const regions = (page: Page) => page.locator("#regions button").allTextContents();
export const counts = (page: Page) => numbers(page, "#counts td:nth-child(2)");
export const passed = async (page: Page) => (await numbers(page, "#passed"))[0];

/** Copies a command with its button, and runs it in a shell in which the tools are ours. */
export async function runCopied(page: Page, name: string, cwd: string) {
  await page.click(`#copy-${name}`);
  const command = await page.evaluate(() => navigator.clipboard.readText());
  expect(command).toBe(await page.textContent(`#command-${name}`));
  const tools = ["fun", "funcnts", "fundisp", "funhist", "funimage", "funtable"];
  const env = Object.fromEntries(tools.map((tool) => [`${tool}_path`, toolPath(tool)]));
  const defined = tools.map((tool) => `${tool}() { node "$${tool}_path" "$@"; }; `).join("");
  const result = runProgram("/bin/bash", ["-c", defined + command], { cwd, env });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

/** The rows of numbers in the first table that a tool printed. */
export function firstTable(text: string) {
  const [table] = text.split(/^[- ]*-[- ]*\n/m)[1].split(/\n\s*(?:\n|$)/);
  return table.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
}

/** Clicks a button, and saves the files that it gives in a folder, by their own names. */
export async function saved(page: Page, button: string, folder: string, count = 1) {
  const files: Download[] = [];
  const all = page.waitForEvent("download", (file) => files.push(file) === count);
  await Promise.all([all, page.click(button)]);
  for (const file of files) await file.saveAs(join(folder, file.suggestedFilename()));
  return files.map((file) => file.suggestedFilename()).sort();
}

export async function download(page: Page, format: string, path: string) {
  await page.selectOption("#format", format);
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  writeFileSync(path, readFileSync(await file.path()));
  return join(dirname(path), file.suggestedFilename());
}
