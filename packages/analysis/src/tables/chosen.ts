import {
  type Batch,
  type Column,
  type ColumnChoice,
  type ColumnData,
  FunError,
  type Handle,
  type RowsOptions,
  selectedCount,
  stridedOf,
} from "@funtools-ts/core";

export function requireTable(input: Handle, purpose: string): void {
  if (input.kind === "table") return;
  throw new FunError("BAD_ARGUMENT", `${purpose} needs a table, and this is not one`, { file: input.name });
}

export function chosenColumns(input: Handle, choices: readonly ColumnChoice[]): Column[] {
  return choices.map((choice) =>
    typeof choice === "number"
      ? input.columns[choice]
      : { name: choice.slice(1).toUpperCase(), type: "i32", repeat: 1 },
  );
}

export async function* chosenRows(
  input: Handle,
  choices: readonly ColumnChoice[],
  options: RowsOptions,
): AsyncGenerator<Batch> {
  const columns = choices.filter((choice) => typeof choice === "number");
  for await (const batch of input.scan({ ...options, columns, regions: choices.includes("$region") })) {
    const dataOf = (choice: ColumnChoice): ColumnData => {
      if (typeof choice === "number") return batch.columns[choice];
      const values = new Int32Array(batch.length);
      for (let i = 0, count = selectedCount(batch); i < count; i++) {
        const row = batch.selection ? batch.selection.rows[i] : i;
        values[row] = choice === "$n" ? batch.firstRow + row + 1 : (batch.selection?.regions?.[i] ?? -1);
      }
      return stridedOf(values);
    };
    yield { ...batch, columns: choices.map(dataOf) };
  }
}
