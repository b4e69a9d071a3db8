/** Exact integer helpers that `bigint` lacks. */

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return abs(a);
}

export function lcm(a: bigint, b: bigint): bigint {
  return abs(a * b) / gcd(a, b);
}

/** The quotient rounded down. The divisor is positive. */
export function floorDivide(a: bigint, divisor: bigint): bigint {
  return a % divisor < 0n ? a / divisor - 1n : a / divisor;
}

/** The quotient rounded up. The divisor is positive. */
export function ceilDivide(a: bigint, divisor: bigint): bigint {
  return -floorDivide(-a, divisor);
}

export function larger(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function smaller(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function total(values: Iterable<bigint>): bigint {
  let result = 0n;
  for (const value of values) result += value;
  return result;
}
