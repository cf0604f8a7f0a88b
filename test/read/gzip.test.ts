import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { read } from "../support/check.js";

const ROWS = [{ a: "1", b: "2" }];
const packed = gzipSync("a,b\n1,2\n");

test.each(["a,b\n1,2\n", "a\tb\n1\t2", '{"a":1,"b":2}', '[{"a":1,"b":2}]'])(
  "%j is recognised inside gzip",
  async (text) => {
    expect(await read(gzipSync(text), { chunkSize: 1 })).toEqual(ROWS);
  },
);

test("several members and zero padding are one file", async () => {
  const data = Buffer.concat([gzipSync("a,b\n1"), gzipSync(",2\n"), Buffer.alloc(50)]);
  for (const chunkSize of [5, Infinity]) expect(await read(data, { chunkSize })).toEqual(ROWS);
});

test("a file cut off anywhere gives no verdict", async () => {
  for (let length = 2; length < packed.length; length++) {
    await expect(read(packed.subarray(0, length))).rejects.toThrow(/gzip data is cut off or damaged/);
  }
});

test.each([
  ["a wrong checksum", Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)])],
  ["text after it", Buffer.concat([packed, Buffer.from("3,4\n")])],
  ["a member after a hole of zeros", Buffer.concat([packed, Buffer.alloc(40), packed])],
])("gzip with %s gives no verdict", async (_, data) => {
  for (const chunkSize of [4, packed.length, Infinity])
    await expect(read(data, { chunkSize })).rejects.toThrow(/damaged/);
});
