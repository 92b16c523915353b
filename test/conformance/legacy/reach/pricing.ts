export function rate(): number {
  return 10;
}

export const discount = (): number => 1;

export const shipping = function (): number {
  return 5;
};

export default function surcharge(): number {
  return 2;
}

export function total(): number {
  return rate() - discount() + shipping() + surcharge();
}
