const DIGIT = /\p{Nd}/u;

/** The value of a decimal digit of any script, or -1. Unicode lays each script's out in order, from zero. */
function digitValue(unit: number): number {
  if (unit < 0x80) return unit >= 0x30 && unit <= 0x39 ? unit - 0x30 : -1;
  let value = -1;
  while (DIGIT.test(String.fromCharCode(unit - value - 1))) value++;
  return value % 10;
}

export function passesLuhn(text: string): boolean {
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = digitValue(text.charCodeAt(text.length - 1 - place));
    if (digit < 0) return false;
    sum += place % 2 === 0 ? digit : digit * 2 - (digit > 4 ? 9 : 0);
  }
  return text !== '' && sum % 10 === 0;
}
