import { encodeLatin1 } from "@funtools-ts/core";
import { reportLevel } from "@funtools-ts/core/internal";
import {
  ByteBuffer,
  type Conversion,
  compileFormat,
  type PrintFormat,
  type PrintfValue,
} from "@funtools-ts/core/printf";
import { type Call, errorAt } from "../../expression/syntax.js";
import type { Expression, Value } from "../../expression/tree.js";
import type { Expressions } from "../expressions.js";
import { Exit, located, type Machine, type TextStream } from "../machine.js";
import { fault, type Memory } from "../memory.js";
import type { Node } from "../nodes.js";
import {
  acting,
  type Builtin,
  type Builtins,
  checkArity,
  lastFirst,
  operandsOf,
  type Parameter,
  withoutWord,
} from "./builtin.js";

const STREAMS: readonly TextStream[] = ["stdout", "stderr"];
const MOST_FORMATS = 256;

/** A format that fits the arguments of one call. */
interface Fitted {
  readonly format: PrintFormat;
  /** For each argument, what turns it into the value to print, if anything must. */
  readonly changes: readonly (((value: never) => PrintfValue) | undefined)[];
}

function conversionsByArgument({ conversions }: PrintFormat): (Conversion | undefined)[] {
  return conversions.flatMap((one) => [
    ...new Array<undefined>(Number(one.widthFromArgument) + Number(one.precisionFromArgument)).fill(undefined),
    one,
  ]);
}

function compiled(byteText: string): PrintFormat {
  return compileFormat(new TextDecoder().decode(encodeLatin1(byteText)));
}

function fit(format: PrintFormat, operands: readonly Expression[], memory: Memory): Fitted {
  if (operands.length < format.arity) throw fault(`the format takes ${format.arity} values, not ${operands.length}`);
  const changes = conversionsByArgument(format).map((conversion, i) => {
    const { type } = operands[i];
    const { letter = "*", bits = 32 } = conversion ?? {};
    if ((letter === "s") !== (type === "string")) {
      throw fault(
        `%${letter} cannot print value ${i + 1}, which is ${type === "string" ? "a string or an array" : "a number"}`,
      );
    }
    if (letter === "s") return (text: number) => (text === 0 ? "(null)" : memory.stringAt(text));
    if (letter !== "d" && letter !== "i") return undefined;
    if (type === "u32" && bits === 32) return (value: number) => value | 0;
    return type === "u64" ? (value: bigint) => BigInt.asIntN(64, value) : undefined;
  });
  return { format, changes };
}

/** A function of the printf family. `deliver` gets the arguments before the format, and prints by calling `print`. */
function formatting(
  memory: Memory,
  before: readonly Parameter[],
  deliver: (print: (out: ByteBuffer) => number, values: readonly Value[]) => number,
): Builtin {
  return (call: Call<Node>, expressions: Expressions) => {
    const count = before.length + 1;
    checkArity(call, count, true);
    const head = operandsOf({ ...call, operands: call.operands.slice(0, count) }, [...before, "text"], expressions);
    const written = call.operands[count - 1];
    const literal =
      written.kind === "literal" && written.value.type === "string" ? String(written.value.value) : undefined;
    const format = literal === undefined ? undefined : located(written.at, () => compiled(literal.split("\0")[0]));
    const conversions = format && conversionsByArgument(format);
    const operands = call.operands.slice(count).map((operand, i) => {
      const value = expressions.check(operand);
      if (conversions?.[i]?.letter === "s") return expressions.asReference(value, "i8", operand.at, false);
      if (value.type === "string" && !/^.8$/.test(expressions.elementType(value))) {
        throw errorAt(operand.at, "an array cannot be printed whole: name an element", "BAD_ARGUMENT");
      }
      if (value.type === "string") return value;
      const { letter = "", bits = 32 } = conversions?.[i] ?? {};
      const isInt = (letter === "d" || letter === "i") && bits === 32 && value.type === "i32";
      return expressions.nulls.printable(isInt ? expressions.fitted(value, { type: "i32" }, operand.at) : value);
    });
    const fixed = format && located(written.at, () => fit(format, operands, memory));
    const seen = new Map<string, Fitted>();
    function fittedFor(text: string): Fitted {
      if (seen.size > MOST_FORMATS) seen.clear();
      const fitted = seen.get(text) ?? fit(compiled(text), operands, memory);
      seen.set(text, fitted);
      return fitted;
    }
    function print(out: ByteBuffer, values: readonly Value[]): number {
      const { format: chosen, changes } = fixed ?? fittedFor(memory.textAt(values[count - 1] as number));
      const start = out.length;
      chosen.print(
        out,
        changes.map((change, i) =>
          change && !Number.isNaN(values[count + i]) ? change(values[count + i] as never) : values[count + i],
        ),
      );
      return out.length - start;
    }
    const act = (values: Value[]): number => located(call.at, () => deliver((out) => print(out, values), values));
    return lastFirst("i32", act, [...head, ...operands]);
  };
}

export function printFunctions(machine: Machine): Builtins {
  const { memory } = machine;
  const scratch = new ByteBuffer();
  function printed(print: (out: ByteBuffer) => number): Uint8Array {
    scratch.length = 0;
    print(scratch);
    return scratch.view();
  }
  const printf = (stream: TextStream): Builtin => formatting(memory, [], (print) => print(machine.printer(stream)));
  const puts = (stream: TextStream, end = ""): Builtin =>
    acting("i32", ["text"], (text: number) => {
      const out = machine.printer(stream);
      out.addBytes(memory.stringAt(text));
      out.addText(end);
      return 1;
    });
  const putc = (stream: TextStream): Builtin =>
    acting("i32", ["u8"], (byte: number) => {
      machine.printer(stream).addByte(byte);
      return byte;
    });
  const report =
    (label: string, variable: string, status?: number) =>
    (stream: TextStream): Builtin =>
      formatting(memory, [], (print) => {
        const level = reportLevel(machine.host.env(variable));
        if (level === 0) return 0;
        machine.printer(stream).addText(label);
        print(machine.printer(stream));
        if (status !== undefined && level > 1) throw new Exit(status);
        return 0;
      });
  const onStream =
    (place: number, builtin: (stream: TextStream) => Builtin): Builtin =>
    (call, expressions) => {
      const [stream, rest] = withoutWord(call, STREAMS, place);
      return mayBlock(builtin(stream))(rest, expressions);
    };
  const mayBlock =
    (builtin: Builtin): Builtin =>
    (call, expressions) => {
      machine.mayStall = true;
      return builtin(call, expressions);
    };
  return {
    printf: mayBlock(printf("stdout")),
    fprintf: onStream(0, printf),
    gwarning: onStream(0, report("WARNING: ", "GWARNING")),
    gerror: onStream(0, report("ERROR: ", "GERROR", 2)),
    sprintf: formatting(memory, ["buffer"], (print, [to]) => {
      memory.putString(to as number, printed(print));
      return scratch.length;
    }),
    snprintf: formatting(memory, ["buffer", "u64"], (print, [to, size]) => {
      const text = printed(print);
      if (Number(size) > 0) memory.putString(to as number, text.subarray(0, Number(size) - 1));
      return text.length;
    }),
    puts: mayBlock(puts("stdout", "\n")),
    fputs: onStream(1, puts),
    putchar: mayBlock(putc("stdout")),
    putc: onStream(1, putc),
    fputc: onStream(1, putc),
    fflush: onStream(0, () =>
      acting("i32", [], () => {
        machine.flush();
        return 0;
      }),
    ),
  };
}
