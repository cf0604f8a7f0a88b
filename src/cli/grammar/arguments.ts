import { InvalidArgumentError } from "commander";

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

export function byteSize(text: string): number {
  const [, count, unit = ""] = /^(\d+(?:\.\d+)?) ?([KMG])i?B?$/i.exec(text) ?? [];
  if (!(Number(count) > 0)) throw new InvalidArgumentError("Give a size like 256MB or 2GB.");
  return Number(count) * 1024 ** (1 + "KMG".indexOf(unit.toUpperCase()));
}
