import { FunError, type Handle, type Header, type Output } from "@funtools-ts/core";

/**
 * Makes an output describe the time that the inputs' filters keep. It gets the good-time intervals within each filter's
 * condition on time, united over the inputs, and ONTIME, LIVETIME and EXPOSURE with their forms for each chip. Call it
 * before writing, with the output's reference as the first input. It gives the cards that it set.
 */
export async function updateGoodTimes(inputs: Handle | readonly Handle[], output: Output): Promise<Header> {
  const all = "header" in inputs ? [inputs] : inputs;
  if (all.length === 0) throw new FunError("BAD_ARGUMENT", "there is no table to take good times from");
  if (output.writing) {
    throw new FunError("BAD_STATE", "good times are updated before the data are written", { file: output.name });
  }
  const { cards, primaryCards, tables } = await (await import("./plan.js")).planUpdate(all);
  for (const card of cards.cards) output.header.put(card);
  for (const card of primaryCards.cards) output.primaryHeader.put(card);
  for (const table of tables) output.attach(table);
  return cards;
}
