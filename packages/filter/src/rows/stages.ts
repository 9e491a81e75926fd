import { CodeWriter, isCompilable } from "../expression/generate.js";
import { interpret } from "../expression/interpret.js";
import { junction } from "../expression/logic.js";
import type { Expression } from "../expression/tree.js";
import type { Cursor } from "./cursor.js";

/** Writes those of the first `count` rows that pass to `into`, which may be `rows`, and gives their number. */
export type Stage = (rows: Uint32Array, count: number, into: Uint32Array) => number;

/** Set while a row is tested, if the test cannot be done. The row then fails. */
export interface Faults {
  pending: boolean;
}

const MOST_STAGES = 8;

/** One loop for each operand of the outermost `&&`, so that each reads its columns only in the rows that are left. */
export function stagesOf(test: Expression, cursor: Cursor, faults: Faults): Stage[] {
  const tests = test.kind === "and" ? test.operands : [test];
  const rest = tests.length > MOST_STAGES ? [junction("and", tests.slice(MOST_STAGES))] : [];
  return [...tests.slice(0, MOST_STAGES), ...rest].map(
    (one) => generated(one, faults) ?? interpreted(one, cursor, faults),
  );
}

function generated(test: Expression, faults: Faults): Stage | undefined {
  if (!isCompilable(test)) return undefined;
  const writer = new CodeWriter();
  const pending = `${writer.bind(faults)}.pending`;
  const check = test.effects ? `if(${pending}){${pending}=false;continue}` : "";
  const step = `const row=rows[i]|0,passes=${writer.code(test)};${check}into[kept]=row;kept=kept+passes|0`;
  const body = `let kept=0;for(let i=0;i<count;i++){${step}}return kept`;
  return writer.finish(["rows", "count", "into"], body) as Stage | undefined;
}

function interpreted(test: Expression, cursor: Cursor, faults: Faults): Stage {
  const passes = interpret(test);
  return (rows, count, into) => {
    let kept = 0;
    for (let i = 0; i < count; i++) {
      cursor.row = rows[i];
      if (passes() && !faults.pending) into[kept++] = cursor.row;
      faults.pending = false;
    }
    return kept;
  };
}
