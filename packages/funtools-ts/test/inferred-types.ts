// Never run: inferred-types.test.ts has the compiler check it.
import { type NumericArray, type Handle, batchReader, type Output } from "funtools-ts";
import * as F from "funtools-ts/classic";
import { expectTypeOf } from "vitest";

export async function modern(events: Handle) {
  const requests = {
    x: "f32",
    id: "i64",
    phas: "i16[]",
    part: { type: "f64", count: 2 },
    list: "u8[][]",
    name: "string",
    ok: "bool",
  } as const;
  for await (const { columns } of events.batches(requests)) {
    expectTypeOf(columns).toEqualTypeOf<{
      x: Float32Array;
      id: BigInt64Array;
      phas: Int16Array;
      part: Float64Array;
      list: Uint8Array[];
      name: string[];
      ok: boolean[];
    }>();
  }
  for await (const row of events.rows(requests)) {
    expectTypeOf(row).toEqualTypeOf<{
      x: number;
      id: bigint;
      phas: Int16Array;
      part: Float64Array;
      list: Uint8Array;
      name: string;
      ok: boolean;
    }>();
    // @ts-expect-error: y was not asked for.
    void row.y;
  }
  for await (const row of events.rows())
    expectTypeOf(row.anything).toEqualTypeOf<number | bigint | string | string[] | boolean | NumericArray>();
  for await (const batch of events.scan())
    expectTypeOf(batchReader(events.columns, { $region: "i32" })(batch).$region).toEqualTypeOf<Int32Array>();
  // @ts-expect-error: there is no such type.
  events.batches({ x: "float" });
  expectTypeOf((await events.image({ type: "f32" })).data).toEqualTypeOf<Float32Array>();
  expectTypeOf(events.header.number("EXPOSURE", 0)).toEqualTypeOf<number>();
  expectTypeOf(events.header.number("EXPOSURE")).toEqualTypeOf<number | undefined>();
}

export async function classic(fun: F.Fun) {
  expectTypeOf(await F.FunImageGet(fun, null, "mask=all,bitpix=-64")).toEqualTypeOf<Float64Array>();
  expectTypeOf(await F.FunImageRowGet(fun, null, 1, 1)).toEqualTypeOf<F.Pixels>();
  expectTypeOf(F.FunInfoGet(fun, F.FUN_SECT_DIM1, F.FUN_FNAME, F.FUN_IFUN)).toEqualTypeOf<
    [number, string, F.Fun | null]
  >();
  expectTypeOf(F.FunParamGets(fun, "OBJECT", 0, null).value).toEqualTypeOf<string | null>();
  expectTypeOf(F.handleOf(fun)).toEqualTypeOf<Handle>();
  expectTypeOf(F.handleOf<Output>(fun)).toEqualTypeOf<Output>();
  // @ts-expect-error: this key cannot be set.
  F.FunInfoPut(fun, F.FUN_NROWS, 1);
  // @ts-expect-error: this key takes a boolean.
  F.FunInfoPut(fun, F.FUN_RAWPARAM, 1);
}
