// The playground as a user meets it.

import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { runProgram, toolPath } from "../support/run.js";

export type Point = readonly [x: number, y: number];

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
  const [tool] = command.split(" ");
  const env = { TOOL: toolPath(tool) };
  const result = runProgram("/bin/sh", ["-c", `${tool}() { node "$TOOL" "$@"; }; ${command}`], { cwd, env });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

/** The rows of numbers in the first table that a tool printed. */
export function firstTable(text: string) {
  const [table] = text.split(/^[- ]*-[- ]*\n/m)[1].split(/\n\s*(?:\n|$)/);
  return table.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
}

export async function download(page: Page, format: string, path: string) {
  await page.selectOption("#format", format);
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  writeFileSync(path, readFileSync(await file.path()));
  return join(dirname(path), file.suggestedFilename());
}
