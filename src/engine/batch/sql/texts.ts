// Text functions, patterns and lists.
import { SPAN_BYTES } from "../../../batch/span-batch.js";
import { FALSE, firstLane, stateTable, TRUE, UNSURE, WHERE_TRUE } from "../../../batch/vector.js";
import type { Address, Kernels, Vector } from "../../../kernels/kernels.js";
import { likeMatcher } from "../../../sql/like.js";
import { COMPARISONS, type Expression } from "../../../sql/tree.js";
import { spellingsFor } from "../../../values/booleans.js";
import { whole } from "../../../values/fraction.js";
import type { Matcher } from "../../../values/pattern.js";
import { type Builder, type Operand, smallWholeOf, type Translator } from "./builder.js";
import { comparerOf } from "./logic.js";

/** Past the end of any text. */
const FAR = 2 ** 30;

/** Answers for a vector of texts, from what `keep` leaves of a mask. */
function tested(
  texts: Operand,
  builder: Builder,
  keep: (spans: Address, mask: Vector, states: Vector, rows: number) => void,
): Operand {
  const { vectors } = builder;
  return builder.computed((out, rows) => {
    const given = texts();
    keep(firstLane(given, rows), vectors.fill(out, TRUE), given, rows);
    vectors.combine(out, given, out, WHERE_TRUE);
  });
}

export function listedIn(list: readonly string[], texts: Operand, builder: Builder): Operand {
  const table = builder.vectors.setOf(list);
  return tested(texts, builder, (spans, mask, _, rows) =>
    builder.vectors.kernels.keepListed(spans, SPAN_BYTES, rows, mask, table, true),
  );
}

/** The matcher must be exact, as those of SQL are. */
export function matchOf({ language }: Matcher, subject: Expression, builder: Builder): Operand {
  const pass = builder.vectors.languagePass([language]);
  return tested(builder.operand(subject, "text"), builder, (spans, mask, states) =>
    pass.run(spans, SPAN_BYTES, mask, states),
  );
}

const SPELT_TRUE_OR_FALSE = stateTable((isTrue, isFalse) => (isTrue === FALSE && isFalse === FALSE ? UNSURE : isTrue));

/** Texts as booleans. Only the usual spellings are sure. */
export function booleansIn(texts: Operand, builder: Builder): Operand {
  const [isTrue, isFalse] = [true, false].map((truth) => listedIn(spellingsFor(truth), texts, builder));
  return builder.computed((out) => builder.vectors.combine(out, isTrue!(), isFalse!(), SPELT_TRUE_OR_FALSE));
}

const like =
  (ignoresCase: boolean): Translator =>
  ([subject, ...rest], builder) => {
    const [pattern, escape] = rest.map((node) => builder.constantOf(node));
    if (typeof pattern !== "string" || typeof escape !== "string") return undefined;
    return matchOf(likeMatcher(pattern, escape, ignoresCase), subject!, builder);
  };

type Compute = (out: Vector, texts: [Vector, Vector, Vector], rows: number, kernels: Kernels) => void;

/** A translator for a function whose arguments are all texts. */
const ofTexts =
  (compute: Compute): Translator =>
  (args, builder) => {
    const operands = args.map((arg) => builder.operand(arg, "text"));
    return builder.computed((out, rows) =>
      compute(out, operands.map((operand) => operand()) as Parameters<Compute>[1], rows, builder.vectors.kernels),
    );
  };

const trimming =
  (fromStart: boolean, fromEnd: boolean): Translator =>
  (args, builder) =>
    args.length > 1
      ? undefined
      : ofTexts((out, [a], rows, kernels) => kernels.trimTexts(out, a, rows, fromStart, fromEnd))(args, builder);

type Slice = [from: number, isFromEnd: boolean, to: number, isToEnd: boolean];

/** A translator for a function that cuts a text at places given by constants. */
const slicing =
  (sliceFor: (...counts: number[]) => Slice): Translator =>
  ([text, ...rest], builder) => {
    const counts = rest.map((node) => smallWholeOf(builder.constantOf(node)));
    if (!counts.every((count) => count !== undefined)) return undefined;
    const slice = sliceFor(...counts);
    return ofTexts((out, [a], rows, kernels) => kernels.sliceTexts(out, a, rows, ...slice))([text!], builder);
  };

function substring(start: number, count = FAR): Slice {
  const from = start < 0 ? start : start - 1;
  return [Math.min(from, from + count), start < 0, Math.max(from, from + count), start < 0];
}

function concat(args: Expression[], builder: Builder): Operand {
  const { vectors } = builder;
  const empty = builder.constant("");
  const parts = args.map((arg) => builder.operand(arg, "text"));
  return () => {
    // A kernel must not write the vector that it reads.
    let [joined, spare] = [empty(), vectors.temporary()];
    for (const part of parts) {
      vectors.scoped((out) => vectors.kernels.joinTexts(out, joined, part(), vectors.batch.rows, true), spare);
      [joined, spare] = [spare, joined];
    }
    return joined;
  };
}

const strpos = ofTexts((out, [a, b], rows, kernels) => kernels.findTexts(out, a, b, rows));

function contains(args: Expression[], builder: Builder): Operand {
  const [places, zero] = [strpos(args, builder)!, builder.constant(whole(0))];
  const compare = comparerOf("number", COMPARISONS[">"]!, builder.vectors.kernels);
  return builder.computed((out, rows) => compare(out, places(), zero(), rows));
}

export const TEXT_FUNCTIONS: Record<string, Translator> = {
  "as text": ([node], builder) => builder.operand(node!, "text"),
  like: like(false),
  ilike: like(true),
  length: ofTexts((out, [a], rows, kernels) => kernels.textLengths(out, a, rows)),
  lower: ofTexts((out, [a], rows, kernels) => kernels.changeCase(out, a, rows, "A".charCodeAt(0))),
  upper: ofTexts((out, [a], rows, kernels) => kernels.changeCase(out, a, rows, "a".charCodeAt(0))),
  trim: trimming(true, true),
  ltrim: trimming(true, false),
  rtrim: trimming(false, true),
  left: slicing((count) => [0, false, count, count < 0]),
  right: slicing((count) => (count === 0 ? [0, false, 0, false] : [-count, count > 0, FAR, false])),
  substring: slicing(substring),
  "||": ofTexts((out, [a, b], rows, kernels) => kernels.joinTexts(out, a, b, rows, false)),
  concat,
  strpos,
  contains,
  starts_with: ofTexts((out, [a, b], rows, kernels) => kernels.matchEnds(out, a, b, rows, true)),
  ends_with: ofTexts((out, [a, b], rows, kernels) => kernels.matchEnds(out, a, b, rows, false)),
  replace: ofTexts((out, [a, b, c], rows, kernels) => kernels.replaceInTexts(out, a, b, c, rows)),
  split_part([text, separator, placeNode], builder) {
    const place = smallWholeOf(builder.constantOf(placeNode));
    if (place === undefined || place < 1) return undefined;
    return ofTexts((out, [a, b], rows, kernels) => kernels.splitTexts(out, a, b, rows, place))(
      [text!, separator!],
      builder,
    );
  },
};
