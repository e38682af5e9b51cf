// The page imports this file, so it imports nothing that needs Node.

/**
 * A typed number of 0 or more, or NaN. A comma may part thousands or decimals. `1,000` is a thousand, unless the
 * number should lie `near` another, as a price does: then the nearer of its two readings counts.
 */
export function parseAmount(text: string, near?: number): number {
  const plain = text.replace(/[\s'’]/g, '');
  const numberOf = (digits: string): number =>
    /^(\d{1,15}\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : NaN;
  if (/^[1-9]\d{0,2}(\.\d{3})+,\d+$/.test(plain))
    return numberOf(plain.replaceAll('.', '').replace(',', '.'));
  const asDecimal = numberOf(plain.replace(',', '.'));
  if (!/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain)) return asDecimal;
  const asThousands = numberOf(plain.replaceAll(',', ''));
  const distance = (amount: number): number => Math.abs(Math.log(amount / (near ?? asThousands)));
  return distance(asDecimal) < distance(asThousands) ? asDecimal : asThousands;
}

/** An amount, or a share such as `1%` of the balance. */
export function parseRisk(text: string, balance: number): number {
  const share = /^(.*)%$/.exec(text.trim())?.[1];
  if (share === undefined) return parseAmount(text);
  const percent = parseAmount(share, 1);
  return percent <= 100 ? (percent / 100) * balance : NaN;
}
