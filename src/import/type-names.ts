// What the type names of databases, data contracts and Spark say about a cell.

const KINDS = {
  string: /^(string|(n|ci|tiny|medium|long)?text|n?(var)?char2?|character( varying)?|bpchar)$/,
  uuid: /^(uuid|uniqueidentifier)$/,
  integer: /^(u?(tiny|small|medium|big|huge|byte)?int(eger)?\d*|(small|big)?serial|long|short|byte)$/,
  number: /^(number|(big)?(numeric|decimal)|dec|float\d*|double( precision)?|real)$/,
  boolean: /^(bool(ean)?|bit)$/,
  date: /^date$/,
  datetime: /^(timestamp|(small)?datetime)[\w -]*$/,
  time: /^time( without time zone)?$/,
  zonedTime: /^time(tz| with)/,
  array: /^(array|list)$|\[\]$/,
  object: /^(object|record|struct|map)$/,
  anything: /^(bytes|binary|blob|bytea|variant|jsonb?|null)$/,
};

export type TypeKind = keyof typeof KINDS;

/** Nothing for a name that is not known. The brackets of `varchar(20)`, `map<a,b>` or `timestamp[ns]` make no difference. */
export function kindOfType(written: string): TypeKind | undefined {
  const name = written
    .toLowerCase()
    .replace(/\s*([(<].*[)>]|\[[a-z].*\])/s, "")
    .trim();
  return (Object.keys(KINDS) as TypeKind[]).find((kind) => KINDS[kind].test(name));
}
